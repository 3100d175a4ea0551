package engine

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// A Trial is what the start of a run suggests about the rest. Native code is written for
// that and checks it, so a wrong guess costs only speed.
type Trial struct {
	cells    map[plane.Pos]*sighting
	longList bool
	ordered  bool // the ring ended in the order of its IDs
}

type sighting struct {
	kinds    [2][len(forms)]int // of the top value and the next, counted
	leaps    bool               // an N here did not go to the next ID
	coincide [3]bool            // the two pointers other than each were on one node
}

// Try runs a machine for a while, and looks at samples of its steps.
func Try(ctx context.Context, m *machine.Machine) Trial {
	const samples, looked, skipped, mostBytes = 60, 2000, 5000, 1 << 24
	ctx, cancel := context.WithTimeout(ctx, time.Second) // only huge values take so long
	defer cancel()
	t := Trial{cells: map[plane.Pos]*sighting{}}
	e := New(m, nil)
	start := m.Allowance
	goesOn := func() bool { return m.Status() == machine.Running && start-m.Allowance < mostBytes && ctx.Err() == nil }
	for sample := int64(0); sample < samples && goesOn(); sample++ {
		for i := 0; i < looked && goesOn(); i++ {
			t.step(m)
		}
		if goesOn() {
			e.Run(ctx, sample*skipped)
		}
	}
	_, ordered := m.List.Storage()
	t.ordered = ordered == m.List.Len()
	t.longList = m.List.Len() > 100_000
	return t
}

func (t Trial) step(m *machine.Machine) {
	at := m.IP.Pose.Pos
	before := m.IP.Pointers
	if t.cells[at] == nil {
		t.cells[at] = &sighting{}
	}
	s := t.cells[at]
	for depth := range min(len(m.IP.DS), len(s.kinds)) {
		s.kinds[depth][kindOf(m.IP.DS[len(m.IP.DS)-1-depth])]++
	}
	for _, p := range instr.Pointers() {
		s.coincide[p] = s.coincide[p] || before.Node((p+1)%3) == before.Node((p+2)%3)
	}
	if in := m.Program().Grid.At(at); m.Step() && in.Op() == instr.Next {
		_, ordered := m.List.Storage()
		from := int(before.Node(in.Pointers()[0]))
		to := int(m.IP.Pointers.Node(in.Pointers()[0]))
		s.leaps = s.leaps || to-from != in.Amount() || max(from, to) >= ordered
	}
}

// kindAt returns the commonest kind at a depth of DS before a cell, if the run got there.
func (t Trial) kindAt(cell plane.Pos, depth int) (k kind, seen bool) {
	s := t.cells[cell]
	if s == nil {
		return boxed, false
	}
	return kind(slices.Index(s.kinds[depth][:], slices.Max(s.kinds[depth][:]))), true
}

// coincide reports whether two pointers met in a block.
func (t Trial) coincide(b *block, p, q instr.Pointer) bool {
	return slices.ContainsFunc(b.cells, func(cell plane.Pos) bool { return t.cells[cell] != nil && t.cells[cell].coincide[3-p-q] })
}

// leaps reports whether a block walks a pointer between IDs that are not in order.
func (t Trial) leaps(b *block, p instr.Pointer, at func(plane.Pos) instr.Instr) bool {
	return slices.ContainsFunc(b.cells, func(cell plane.Pos) bool {
		in := at(cell)
		s := t.cells[cell]
		return in.Op() == instr.Next && in.Pointers()[0] == p && (s == nil && !t.ordered || s != nil && s.leaps)
	})
}
