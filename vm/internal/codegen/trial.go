package codegen

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The bounds of a trial run. It alternates between samples, which it watches
// step by step, and ever longer stretches that the engine runs unwatched.
const (
	trialSamples   = 60
	stepsPerSample = 2000
	gapGrowth      = 5000 // each stretch has this many more steps than the one before
	maxTrialBytes  = 1 << 24
	maxTrialTime   = time.Second // only huge values take so long
	longListNodes  = 100_000
)

// A Trial is a profile of the start of a run. Native code is specialised
// for what it shows and guards each assumption, so a wrong guess costs only speed.
type Trial struct {
	cells        map[plane.Pos]*cellProfile
	longList     bool
	endedInOrder bool // at the end, the whole ring was in the order of its IDs
}

// A cellProfile is what a trial saw whenever the IP was about to execute one cell.
type cellProfile struct {
	kinds       [2][len(forms)]int // how often the top value of DS, and the one below, had each kind
	outOfOrder  bool               // an N here did not go to the adjacent ID among the ordered nodes
	pointersMet [3]bool            // two pointers were on one node; indexed by pairIndex
}

// Try runs a machine for a while, and profiles samples of its steps.
func Try(ctx context.Context, m *machine.Machine) Trial {
	ctx, cancel := context.WithTimeout(ctx, maxTrialTime)
	defer cancel()

	firstAllowance := m.Allowance
	goesOn := func() bool {
		allocated := firstAllowance - m.Allowance
		return m.Status() == machine.Running && allocated < maxTrialBytes && ctx.Err() == nil
	}

	t := Trial{cells: map[plane.Pos]*cellProfile{}}
	e := engine.New(m, nil)
	for sample := int64(0); sample < trialSamples && goesOn(); sample++ {
		for i := 0; i < stepsPerSample && goesOn(); i++ {
			t.watchStep(m)
		}
		if goesOn() {
			e.Run(ctx, sample*gapGrowth)
		}
	}

	_, ordered := m.List.Storage()
	t.endedInOrder = ordered == m.List.Len()
	t.longList = m.List.Len() > longListNodes
	return t
}

// watchStep takes one step, and adds what it sees to the profile of that cell.
func (t Trial) watchStep(m *machine.Machine) {
	cell := m.IP.Pose.Pos
	if t.cells[cell] == nil {
		t.cells[cell] = &cellProfile{}
	}
	profile := t.cells[cell]
	profile.observe(&m.IP)

	in := m.Program().Grid.At(cell)
	before := m.IP.Pointers
	stepped := m.Step()
	if !stepped || in.Op() != instr.Next {
		return
	}

	p := in.Pointers()[0]
	from := int(before.Node(p))
	to := int(m.IP.Pointers.Node(p))
	_, ordered := m.List.Storage()
	if to-from != in.Amount() || max(from, to) >= ordered {
		profile.outOfOrder = true
	}
}

// observe counts the kinds on top of DS, and notes which pointers share a node.
func (c *cellProfile) observe(ip *machine.IP) {
	for depth := range min(len(ip.DS), len(c.kinds)) {
		v := ip.DS[len(ip.DS)-1-depth]
		c.kinds[depth][kindOf(v)]++
	}
	for _, p := range instr.Pointers() {
		q := (p + 1) % 3
		if ip.Pointers.Node(p) == ip.Pointers.Node(q) {
			c.pointersMet[pairIndex(p, q)] = true
		}
	}
}

// commonestKind returns the kind most often seen at a depth of DS before a cell, if the trial got there.
func (t Trial) commonestKind(cell plane.Pos, depth int) (k kind, seen bool) {
	profile := t.cells[cell]
	if profile == nil {
		return boxed, false
	}
	counts := profile.kinds[depth][:]
	return kind(slices.Index(counts, slices.Max(counts))), true
}

// pointersMet reports whether two pointers were ever on one node in a block.
func (t Trial) pointersMet(b *engine.Block, p, q instr.Pointer) bool {
	return slices.ContainsFunc(b.Cells, func(cell plane.Pos) bool {
		profile := t.cells[cell]
		return profile != nil && profile.pointersMet[pairIndex(p, q)]
	})
}

// walksOutOfOrder reports whether a block is likely to walk a pointer between IDs that are not in order.
func (t Trial) walksOutOfOrder(b *engine.Block, p instr.Pointer, tileAt func(plane.Pos) instr.Instr) bool {
	return slices.ContainsFunc(b.Cells, func(cell plane.Pos) bool {
		in := tileAt(cell)
		if in.Op() != instr.Next || in.Pointers()[0] != p {
			return false
		}
		if profile := t.cells[cell]; profile != nil {
			return profile.outOfOrder
		}
		return !t.endedInOrder
	})
}
