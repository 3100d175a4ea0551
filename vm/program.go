package vm

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Program is a grid and the one setting that changes its meaning.
type Program struct {
	Grid      Grid
	UntilPops bool // U pops its condition, as the paper's linear search needs
}

// A Setup is the input of a run. The zero Setup is a list of one 0 under all
// three pointers, and an empty data stack.
type Setup struct {
	List     []Value
	Stack    []Value // bottom first
	Pointers [3]int  // the node index of each Pointer
}

// Check reports why a machine cannot start from s, if it cannot.
func (s Setup) Check() error {
	if len(s.List) > MaxEntries || len(s.Stack) > MaxEntries {
		return phrase.New("there are more than 10,000,000 values")
	}
	for _, p := range Pointers() {
		if err := s.CheckPointer(p); err != nil {
			return err
		}
	}
	return nil
}

// CheckPointer returns an error if p names a node that the list lacks.
func (s Setup) CheckPointer(p Pointer) error {
	index := s.Pointers[p]
	last := max(len(s.List)-1, 0) // an empty list stands for one node
	if index < 0 || index > last {
		return phrase.New("%s is %d, but the list's nodes are numbered 0 to %d", p, index, last)
	}
	return nil
}

// Equal reports whether two setups are written alike.
func (s Setup) Equal(other Setup) bool {
	return s.Pointers == other.Pointers && sameValues(s.List, other.List) && sameValues(s.Stack, other.Stack)
}

func sameValues(a, b []Value) bool {
	if len(a) != len(b) {
		return false
	}
	// Versions of a document share their lists, which may have millions of values.
	if len(a) == 0 || &a[0] == &b[0] {
		return true
	}
	return slices.EqualFunc(a, b, Value.Equal)
}

// HasNames reports whether any node of the setup has a name, or any tile a label.
func (p Program) HasNames() bool { return !p.Grid.NodeNames().IsZero() || p.Grid.HasLabels() }
