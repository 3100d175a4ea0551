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

// routes returns the flow analysis of this version, which it works out at most once.
func (d *Document) routes() *flow.Analysis {
	if d.analysis == nil || d.analysed != d.now.version {
		d.analysis = flow.Analyse(context.Background(), d.now.file.Program, d.now.file.Setup)
		d.analysed = d.now.version
	}
	return d.analysis
}

// arrival returns the pose with a heading on which the IP reaches its cell.
// The given heading stays if it is one of those, or if no path reaches the cell.
func arrival(routes *flow.Analysis, at vm.Pose) vm.Pose {
	cell := routes.At(at.Pos)
	if cell != nil && !cell.Entered[at.Heading] {
		at.Heading = vm.Heading(slices.Index(cell.Entered[:], true))
	}
	return at
}

// reshaped returns the file with every cell moved, and with the calls following their targets.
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

// commitReshaped commits the result of reshaped or stretched, unless that failed.
func (d *Document) commitReshaped(f gridfile.File, to mapping, err error) error {
	if err == nil {
		d.commit("", state{file: f, slid: to})
	}
	return err
}

// InsertLine opens a row or a column beside a cell, on the side that the heading names.
func (d *Document) InsertLine(at vm.Pose) error {
	f, to, err := d.stretched(at.Ahead(), 1, true)
	belowFirstRow := at.Pos.Y == 0 && at.Heading == vm.Down
	if err == nil && f.Equal(d.now.file) && belowFirstRow && d.Grid().Has(vm.Pos{}) {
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

	if pushes := pushesBefore(d.Grid(), routes, call); pushes != nil {
		for i, in := range callOperands(target) {
			f.Program.Grid = f.Program.Grid.With(pushes[i], in)
		}
		return d.commitReshaped(f, nil, nil)
	}

	var to mapping
	if !d.hasRoomForOperands(call) {
		var err error
		f, to, err = d.stretched(call, 3, call.Pos != vm.Pos{})
		if err != nil {
			return err
		}
		call.Pos, _ = to(call.Pos)
		target.Pos, _ = to(target.Pos)
	}

	step := call.Heading.Delta()
	call.Pos = call.Pos.Sub(step).Sub(step).Sub(step)
	layRun(&f, call, append(callOperands(target), vm.MustParse("K")))
	return d.commitReshaped(f, to, nil)
}

// callOperands returns the three pushes that send a K to a target.
func callOperands(target vm.Pose) []vm.Instr {
	return []vm.Instr{push(target.Pos.X), push(target.Pos.Y), push(int(target.Heading))}
}

// hasRoomForOperands reports whether the three cells behind a K are empty or blank.
// They must not reach back past the origin, since the IP starts there and would miss them.
func (d *Document) hasRoomForOperands(call vm.Pose) bool {
	cell := call.Pos
	for range 3 {
		if cell == (vm.Pos{}) {
			return false
		}
		cell = cell.Sub(call.Heading.Delta())
		if d.Grid().At(cell).Op() > vm.Blank {
			return false
		}
	}
	return true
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
			padding := slices.Repeat([]vm.Instr{vm.MustParse("B")}, room-len(run))
			run = append(run, padding...)
			layRun(&f, vm.Pose{Pos: first, Heading: at.Heading}, run)
			return d.commitReshaped(f, to, err)
		}
	}
}
