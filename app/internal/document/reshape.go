package document

import (
	"context"
	"slices"
	"sync"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// The edits here move a large part of the program, and keep it working: cut
// paths are bridged with B, and a K's literal target follows its cell.

func (d *Document) routes() *flow.Analysis {
	return flow.Analyse(context.Background(), d.now.file.Program, d.now.file.Setup)
}

// arrival returns a heading with which the IP reaches a cell, or else a default.
func arrival(routes *flow.Analysis, at vm.Pose) vm.Pose {
	if cell := routes.At(at.Pos); cell != nil && !cell.Entered[at.Heading] {
		at.Heading = vm.Heading(slices.Index(cell.Entered[:], true))
	}
	return at
}

// pushesBefore returns the three P tiles that lead to a K, past any B and T.
func pushesBefore(grid vm.Grid, routes *flow.Analysis, call vm.Pose) (pushes []vm.Pos) {
	const furthest = 64
	at := call
	for range furthest {
		at = arrival(routes, at)
		at.Pos = at.Pos.Sub(at.Heading.Delta())
		switch op := grid.At(at.Pos).Op(); {
		case op == vm.Push:
			if pushes = slices.Insert(pushes, 0, at.Pos); len(pushes) == 3 {
				return pushes
			}
		case op != vm.Blank && op != vm.Turn || routes.At(at.Pos) == nil:
			return nil
		}
	}
	return nil
}

// reshaped returns the file with every cell moved.
func (d *Document) reshaped(routes *flow.Analysis, to mapping) (gridfile.File, error) {
	f, old := d.now.file, d.Grid()
	grid := old.Edit()
	for p, in := range old.All() {
		if in.Op() != vm.Call {
			continue
		}
		pushes := pushesBefore(old, routes, vm.Pose{Pos: p})
		if pushes == nil {
			continue
		}
		target, fault := vm.CallTarget(old.At(pushes[0]).Value(), old.At(pushes[1]).Value(), old.At(pushes[2]).Value())
		if moved, ok := to(target.Pos); fault == nil && ok && moved != target.Pos {
			grid.Set(pushes[0], push(moved.X))
			grid.Set(pushes[1], push(moved.Y))
		}
	}
	f.Program.Grid = grid.Grid()
	return remap(f, to)
}

func push(n int) vm.Instr { return vm.Literal(vm.Int(int64(n))) }

// distance returns how far p lies beyond a pose, along its heading.
func distance(p vm.Pos, from vm.Pose) int {
	d, step := p.Sub(from.Pos), from.Heading.Delta()
	return d.X*step.X + d.Y*step.Y
}

func times(step vm.Pos, n int) vm.Pos { return vm.Pos{X: step.X * n, Y: step.Y * n} }

// sliding moves the cells from a pose onward by n along its heading, or those
// before it the other way if the origin would have to move.
func sliding(from vm.Pose, n int, keepOrigin bool) mapping {
	by := times(from.Heading.Delta(), n)
	var back vm.Pos
	if keepOrigin && distance(vm.Pos{}, from) >= 0 {
		back = by
	}
	return func(p vm.Pos) (vm.Pos, bool) {
		d := distance(p, from)
		if d >= 0 {
			p = p.Add(by)
		}
		return p.Sub(back), d >= 0 || d < n
	}
}

// stretched opens n lines just before a pose, across its heading. With
// keepOrigin false the new lines take the origin, if the pose is on it.
func (d *Document) stretched(routes *flow.Analysis, at vm.Pose, n int, keepOrigin bool) (gridfile.File, mapping, error) {
	to, step := sliding(at, n, keepOrigin), at.Heading.Delta()
	f, err := d.reshaped(routes, to)
	grid := f.Program.Grid.Edit()
	across := times(vm.Pos{X: step.Y * step.Y, Y: step.X * step.X}, 2*vm.MaxCoord)
	for p := range d.Grid().Within(vm.Span(at.Pos.Sub(across), at.Pos.Add(across))) {
		before := p.Sub(step)
		if !d.Grid().Has(before) || !mayCross(routes, before, p, at.Heading) {
			continue
		}
		end, _ := to(p)
		for i := range n {
			grid.Set(end.Sub(times(step, i+1)), vm.MustParse("B"))
		}
	}
	f.Program.Grid = grid.Grid()
	return f, to, err
}

// mayCross reports whether the IP may pass between two neighbours, either way.
func mayCross(routes *flow.Analysis, a, b vm.Pos, fromAToB vm.Heading) bool {
	first, second := routes.At(a), routes.At(b)
	if first == nil && second == nil {
		return true
	}
	return first != nil && second != nil && (second.Entered[fromAToB] || first.Entered[fromAToB.Turn(2)])
}

func (d *Document) commitReshaped(f gridfile.File, err error) error {
	if err == nil {
		d.commit("", f, vm.Grid{})
	}
	return err
}

// InsertLine opens a row above a cell (Up) or a column to its right (Right).
func (d *Document) InsertLine(at vm.Pose) error {
	f, _, err := d.stretched(d.routes(), at.Ahead(), 1, true)
	return d.commitReshaped(f, err)
}

// RemoveLine removes a cell's row (Up) or its column (Right), and closes the gap.
func (d *Document) RemoveLine(at vm.Pose) error {
	return d.commitReshaped(d.reshaped(d.routes(), sliding(at.Ahead(), -1, true)))
}

// MakeOrigin renumbers the grid so that a cell is (0,0).
func (d *Document) MakeOrigin(p vm.Pos) error {
	return d.commitReshaped(d.reshaped(d.routes(), shift(vm.Pos{}.Sub(p))))
}

// layRun puts instructions in a line that ends on a pose.
func layRun(f *gridfile.File, end vm.Pose, run []vm.Instr) {
	grid := f.Program.Grid.Edit()
	for i, in := range slices.Backward(run) {
		grid.Set(end.Pos.Sub(times(end.Heading.Delta(), len(run)-1-i)), in)
	}
	f.Program.Grid = grid.Grid()
}

// Aim fills in the pushes that send the K on a cell to a target. It rewrites
// three that are there, or uses three free cells, or else makes room. The
// heading says how the IP arrives, if no path is known to.
func (d *Document) Aim(call, target vm.Pose) error {
	routes, f := d.routes(), d.now.file
	call = arrival(routes, call)
	operands := func() []vm.Instr {
		return []vm.Instr{push(target.Pos.X), push(target.Pos.Y), push(int(target.Heading))}
	}
	if pushes := pushesBefore(d.Grid(), routes, call); pushes != nil {
		for i, in := range operands() {
			f.Program.Grid = f.Program.Grid.With(pushes[i], in)
		}
		return d.commitReshaped(f, nil)
	}
	free, step := true, call.Heading.Delta()
	for i := range 3 {
		behind := call.Pos.Sub(times(step, i+1))
		free = free && d.Grid().At(behind).Op() <= vm.Blank && behind.Add(step) != vm.Pos{}
	}
	if !free {
		stretched, to, err := d.stretched(routes, call, 3, call.Pos != vm.Pos{})
		if err != nil {
			return err
		}
		f = stretched
		call.Pos, _ = to(call.Pos)
		target.Pos, _ = to(target.Pos)
	}
	layRun(&f, call, append(operands(), vm.MustParse("K")))
	return d.commitReshaped(f, nil)
}

// Expand replaces the integer literal on a cell with core instructions, making
// room for them. The heading is as for [Document.Aim].
func (d *Document) Expand(at vm.Pose) error {
	run, err := construct.Integer(d.Grid().At(at.Pos).Value())
	if err != nil {
		return err
	}
	routes := d.routes()
	at = arrival(routes, at)
	// If the literal aims a K, making room may move the target and so change the literal.
	for room := len(run); ; room++ {
		// The lines open after the literal, so that a jump to its cell still lands first.
		f, to, err := d.stretched(routes, at.Ahead(), room-1, true)
		if err != nil {
			return err
		}
		first, _ := to(at.Pos)
		if run, err = construct.Integer(f.Program.Grid.At(first).Value()); len(run) <= room {
			run = append(run, slices.Repeat([]vm.Instr{vm.MustParse("B")}, room-len(run))...)
			layRun(&f, vm.Pose{Pos: first.Add(times(at.Heading.Delta(), room-1)), Heading: at.Heading}, run)
			return d.commitReshaped(f, err)
		}
	}
}

// HasComputedCall reports whether some K has a target that is not three literals, and so does not
// follow its cell when the edits here move it.
func (d *Document) HasComputedCall() bool {
	routes := sync.OnceValue(d.routes)
	for p, in := range d.Grid().All() {
		if in.Op() == vm.Call && pushesBefore(d.Grid(), routes(), vm.Pose{Pos: p}) == nil {
			return true
		}
	}
	return false
}
