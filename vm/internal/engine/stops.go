package engine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Stops is a set of cells, such as breakpoints, that the engine always leaves to the stepper. nil is the empty set.
type Stops struct {
	includes func(plane.Pos, instr.Instr) bool
}

// NewStops returns the cells for which includes, a pure function, is true.
func NewStops(includes func(plane.Pos, instr.Instr) bool) *Stops { return &Stops{includes} }

// Has reports whether the cell at p, with the tile that m has there now, is in the set.
func (s *Stops) Has(m *machine.Machine, p plane.Pos) bool {
	return s != nil && s.includes(p, m.Cell(p))
}
