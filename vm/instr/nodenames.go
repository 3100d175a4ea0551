package instr

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// NodeNames gives names to nodes of a setup's list, by their indexes.
// It is immutable and comparable, and its zero value names none.
type NodeNames struct {
	spelled string // a line such as "3 dx" for each name, in the order of the indexes
}

// All yields each index that has a name, in order, with the name.
func (n NodeNames) All() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for line := range strings.Lines(n.spelled) {
			digits, name, _ := strings.Cut(strings.TrimSpace(line), " ")
			index, _ := strconv.Atoi(digits) // With wrote it
			if !yield(index, name) {
				return
			}
		}
	}
}

// IsZero reports whether no node has a name.
func (n NodeNames) IsZero() bool { return n.spelled == "" }

// At returns the name of a node, or "".
func (n NodeNames) At(index int) string {
	for i, name := range n.All() {
		if i == index {
			return name
		}
	}
	return ""
}

// Index returns the index of the node that has a name.
func (n NodeNames) Index(name string) (index int, found bool) {
	for i, other := range n.All() {
		if other == name {
			return i, true
		}
	}
	return 0, false
}

// With returns the names with one node's changed. "" takes its name away.
// Any other name must pass [CheckValueName].
func (n NodeNames) With(index int, name string) NodeNames {
	names := maps.Collect(n.All())
	names[index] = name
	var spelled strings.Builder
	for _, i := range slices.Sorted(maps.Keys(names)) {
		if names[i] != "" {
			fmt.Fprintln(&spelled, i, names[i])
		}
	}
	return NodeNames{spelled.String()}
}
