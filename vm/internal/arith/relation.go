package arith

import (
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Relation is the set of orders for which a comparison holds. For example, <= is
// Less|Same, and != is Less|Greater.
type Relation uint8

// The three orders.
const (
	Less Relation = 1 << iota
	Same
	Greater
)

// Apply is the comparison as a [Calculation].
func (r Relation) Apply(a, b word.Word) (word.Word, *Fault) {
	if word.Comparable(a, b) {
		bit := word.Compare(a, b) + 1 // 0 for Less, 1 for Same and 2 for Greater
		return word.Flag(r>>bit&1 == 1), nil
	}

	// A string and a number are unequal, but have no order.
	switch r {
	case Same:
		return word.Flag(false), nil
	case Less | Greater:
		return word.Flag(true), nil
	}
	cause := phrase.New("it cannot order a string and a number: %s and %s", Brief(a), Brief(b))
	return word.Word{}, refuse(Type, cause)
}

// logical makes and, or and not, which take any values and give 1 or 0.
func logical(f func(a, b bool) bool) Calculation {
	return func(a, b word.Word) (word.Word, *Fault) {
		return word.Flag(f(a.Truthy(), b.Truthy())), nil
	}
}
