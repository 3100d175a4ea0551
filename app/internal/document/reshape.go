package document

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// The edits here move a large part of the program, and keep it working: cut
// paths are bridged with B, and a K's literal target follows its cell.

// routes analyses each version at most once, and only if an edit asks.
func (d *Document) routes() *flow.Analysis {
	if d.analysis == nil || d.analysed != d.now.version {
		d.analysis, d.analysed = flow.Analyse(context.Background(), d.now.file.Program, d.now.file.Setup), d.now.version
	}
	return d.analysis
}

// arrival returns a heading with which the IP reaches a cell, or else a default.
func arrival(routes *flow.Analysis, at vm.Pose) vm.Pose {
	if cell := routes.At(at.Pos); cell != nil && !cell.Entered[at.Heading] {
		at.Heading = vm.Heading(slices.Index(cell.Entered[:], true))
	}
	return at
}

// reshaped returns the file with every cell moved.
func (d *Document) reshaped(to mapping) (gridfile.File, error) {
	f := d.now.file
	f.Program.Grid = d.retargeted(to, 0)
	return remap(f, to)
}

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
func (d *Document) stretched(at vm.Pose, n int, keepOrigin bool) (gridfile.File, mapping, error) {
	to, step := sliding(at, n, keepOrigin), at.Heading.Delta()
	f, err := d.reshaped(to)
	grid := f.Program.Grid.Edit()
	across := times(vm.Pos{X: step.Y * step.Y, Y: step.X * step.X}, 2*vm.MaxCoord)
	for p := range d.Grid().Within(vm.Span(at.Pos.Sub(across), at.Pos.Add(across))) {
		before := p.Sub(step)
		if !d.Grid().Has(before) || !mayCross(d.routes(), before, p, at.Heading) {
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

func (d *Document) commitReshaped(f gridfile.File, to mapping, err error) error {
	if err == nil {
		d.commit("", state{file: f, slid: to})
	}
	return err
}

// InsertLine opens a row or a column beside a cell, on the side that the heading names.
func (d *Document) InsertLine(at vm.Pose) error {
	f, to, err := d.stretched(at.Ahead(), 1, true)
	if err == nil && f.Equal(d.now.file) && at == (vm.Pose{Pos: vm.Pos{X: at.Pos.X}, Heading: vm.Down}) && d.Grid().Has(vm.Pos{}) {
		// Nothing lies below the start, so the room wanted is before it.
		f, to, err = d.stretched(vm.Pose{}, 1, false)
		f.Program.Grid = f.Program.Grid.With(vm.Pos{}, vm.MustParse("B"))
	}
	return d.commitReshaped(f, to, err)
}

func (d *Document) slide(to mapping) error {
	f, err := d.reshaped(to)
	return d.commitReshaped(f, to, err)
}

// RemoveLine removes a cell's row (Up) or its column (Right), and closes the gap.
func (d *Document) RemoveLine(at vm.Pose) error { return d.slide(sliding(at.Ahead(), -1, true)) }

// MakeOrigin renumbers the grid so that a cell is (0,0).
func (d *Document) MakeOrigin(p vm.Pos) error { return d.slide(shift(vm.Pos{}.Sub(p))) }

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
		return d.commitReshaped(f, nil, nil)
	}
	free, step := true, call.Heading.Delta()
	for i := range 3 {
		behind := call.Pos.Sub(times(step, i+1))
		free = free && d.Grid().At(behind).Op() <= vm.Blank && behind.Add(step) != vm.Pos{}
	}
	var to mapping
	if !free {
		var err error
		if f, to, err = d.stretched(call, 3, call.Pos != vm.Pos{}); err != nil {
			return err
		}
		call.Pos, _ = to(call.Pos)
		target.Pos, _ = to(target.Pos)
	}
	layRun(&f, call, append(operands(), vm.MustParse("K")))
	return d.commitReshaped(f, to, nil)
}

// Expand replaces the integer literal on a cell with core instructions, making
// room for them. The heading is as for [Document.Aim].
func (d *Document) Expand(at vm.Pose) error {
	run, err := construct.Integer(d.Grid().At(at.Pos).Value())
	if err != nil {
		return err
	}
	at = arrival(d.routes(), at)
	// If the literal aims a K, making room may move the target and so change the literal.
	for room := len(run); ; room++ {
		// The lines open after the literal, so that a jump to its cell still lands first.
		f, to, err := d.stretched(at.Ahead(), room-1, true)
		if err != nil {
			return err
		}
		first, _ := to(at.Pos)
		if run, err = construct.Integer(f.Program.Grid.At(first).Value()); len(run) <= room {
			run = append(run, slices.Repeat([]vm.Instr{vm.MustParse("B")}, room-len(run))...)
			layRun(&f, vm.Pose{Pos: first.Add(times(at.Heading.Delta(), room-1)), Heading: at.Heading}, run)
			return d.commitReshaped(f, to, err)
		}
	}
}
