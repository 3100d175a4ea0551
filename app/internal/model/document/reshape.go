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
		d.analysis = flow.Analyse(context.Background(), d.now.file.Program, d.now.file.Setup)
		d.analysed = d.now.version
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

// stretched opens n lines just before a pose, across its heading, or with a negative n closes them.
// With keepOrigin false the new lines take the origin, if the pose is on it.
func (d *Document) stretched(at vm.Pose, n int, keepOrigin bool) (gridfile.File, mapping, error) {
	to, bridges := d.Map().Stretch(at, n, keepOrigin)
	f, err := d.reshaped(to)
	grid := f.Program.Grid.Edit()
	for _, cell := range bridges {
		grid.Set(cell, vm.MustParse("B"))
	}
	f.Program.Grid = grid.Grid()
	return f, to, err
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

// RemoveLine removes a cell's row (Up) or its column (Right), and closes the gap.
func (d *Document) RemoveLine(at vm.Pose) error {
	return d.commitReshaped(d.stretched(at.Ahead(), -1, true))
}

// MakeOrigin renumbers the grid so that a cell is (0,0).
func (d *Document) MakeOrigin(p vm.Pos) error {
	to := shift(vm.Pos{}.Sub(p))
	f, err := d.reshaped(to)
	return d.commitReshaped(f, to, err)
}

// layRun puts instructions in a line from a pose.
func layRun(f *gridfile.File, at vm.Pose, run []vm.Instr) {
	grid := f.Program.Grid.Edit()
	for _, in := range run {
		grid.Set(at.Pos, in)
		at = at.Ahead()
	}
	f.Program.Grid = grid.Grid()
}

// Aim fills in the pushes that send the K on a cell to a target. It rewrites
// three that are there, or uses three free cells, or else makes room. The
// heading says how the IP arrives, if no path is known to.
func (d *Document) Aim(call, target vm.Pose) error {
	routes := d.routes()
	f := d.now.file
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
	free := true
	step := call.Heading.Delta()
	for behind, i := call.Pos, 0; i < 3; i++ {
		free = free && behind != vm.Pos{} && d.Grid().At(behind.Sub(step)).Op() <= vm.Blank
		behind = behind.Sub(step)
	}
	var to mapping
	if !free {
		var err error
		f, to, err = d.stretched(call, 3, call.Pos != vm.Pos{})
		if err != nil {
			return err
		}
		call.Pos, _ = to(call.Pos)
		target.Pos, _ = to(target.Pos)
	}
	call.Pos = call.Pos.Sub(step).Sub(step).Sub(step)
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
		run, err = construct.Integer(f.Program.Grid.At(first).Value())
		if len(run) <= room {
			run = append(run, slices.Repeat([]vm.Instr{vm.MustParse("B")}, room-len(run))...)
			layRun(&f, vm.Pose{Pos: first, Heading: at.Heading}, run)
			return d.commitReshaped(f, to, err)
		}
	}
}
