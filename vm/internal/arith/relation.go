package arith

import (
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Relation is the set of orders for which a comparison holds.
type Relation uint8

// The three orders.
const (
	Less Relation = 1 << iota
	Same
	Greater
)

// Apply is the comparison as a [Calculation].
func (r Relation) Apply(a, b word.Word) (word.Word, *Fault) {
	switch {
	case word.Comparable(a, b):
		return word.Flag(r>>(word.Compare(a, b)+1)&1 == 1), nil
	case r == Same || r == Less|Greater:
		return word.Flag(r != Same), nil
	}
	return word.Word{}, refuse(Type, phrase.New("it cannot order a string and a number: %s and %s", Brief(a), Brief(b)))
}

func logical(f func(a, b bool) bool) Calculation {
	return func(a, b word.Word) (word.Word, *Fault) { return word.Flag(f(a.Truthy(), b.Truthy())), nil }
}
