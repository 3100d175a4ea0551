package engine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Stops is a set of cells that compiled code never runs. nil is the empty set.
type Stops struct {
	includes func(plane.Pos, instr.Instr) bool
}

// NewStops returns the cells for which includes, a pure function, is true.
func NewStops(includes func(plane.Pos, instr.Instr) bool) *Stops { return &Stops{includes} }

// Has reports whether a cell of a run is in the set.
func (s *Stops) Has(m *machine.Machine, p plane.Pos) bool {
	return s != nil && s.includes(p, m.Cell(p))
}
