package canvas

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Inserter knows a program's paths, and edits them for a [Grid] so that tiles can go between others.
type Inserter interface {
	// Joint returns the pose before which a cargo would be inserted, or false if it cannot be.
	// The cargo is over the side by which over enters its cell if onSide, and else over the cell's middle.
	Joint(over vm.Pose, onSide bool, c Cargo) (at vm.Pose, ok bool)
	// Preview returns the edit that Drop would make, or a zero one if that takes too long.
	Preview(at vm.Pose, c Cargo) (outline.Edit, error)
	// Drop inserts a cargo before a pose.
	Drop(at vm.Pose, c Cargo)
	// DragOut moves the selection out of its path and closes the path up.
	// It reports false if that does not apply, and the grid then asks for a plain move.
	DragOut(offset vm.Pos) bool
	// Type inserts tiles before a pose, and moves the cursor on.
	Type(at vm.Pose, tiles []vm.Instr)
	// Backspace removes the tile before a pose, and moves the cursor.
	Backspace(at vm.Pose)
	// After returns the pose where the next tile belongs, after the tile on a pose.
	After(at vm.Pose) vm.Pose
}

// Cargo is what is being dragged.
type Cargo struct {
	Tiles    vm.Grid
	Selected bool // the tiles are the selection
	Moved    bool // the tiles will leave their place, and are not copied
}

// A gap is room held open in a path while a cargo is over it.
type gap struct {
	at      vm.Pose
	cargo   Cargo
	preview outline.Edit // zero if it was refused, or took too long
	refusal error        // why the cargo cannot go in, or nil
}

// isPlaceholder reports whether a cell only marks where a tile is still to be put.
func (g *Grid) isPlaceholder(cell vm.Pos) bool {
	file := gridfile.File{Program: vm.Program{Grid: g.scene.Grid}, Notes: g.scene.Notes}
	return outline.Place(file, cell) != ""
}

// jointAt returns where a cargo at a point would be inserted. It tries the arrows
// into and out of the cell under the point, and then the cell itself.
func (g *Grid) jointAt(p paint.Point, c Cargo) (vm.Pose, bool) {
	cell := g.scene.View.CellAt(p)
	for h := range vm.Heading(4) {
		entering := vm.Pose{Pos: cell, Heading: h}
		leaving := vm.Pose{Pos: cell.Add(h.Delta()), Heading: h}
		for _, at := range []vm.Pose{entering, leaving} {
			if !g.isOverArrow(p, at) {
				continue
			}
			if joint, ok := g.Inserter.Joint(at, true, c); ok {
				return joint, true
			}
		}
	}
	return g.Inserter.Joint(vm.Pose{Pos: cell}, false, c)
}

// isOverArrow reports whether a point is near the side by which a pose enters its cell.
func (g *Grid) isOverArrow(p paint.Point, at vm.Pose) bool {
	view := g.scene.View
	middle := view.Cell(at.Pos).Center()
	step := at.Heading.Delta()
	pastMiddle := (p.X-middle.X)*float64(step.X) - (p.Y-middle.Y)*float64(step.Y)
	pastSide := pastMiddle/view.Zoom + 0.5 // in cells

	// The start arrow is longer than the others, and takes all of the empty cell below the origin.
	if at == (vm.Pose{}) && pastSide < 0 && !g.scene.Grid.Has(view.CellAt(p)) {
		return true
	}

	// An open gap reaches further, so that it does not flicker when the pointer shakes.
	reach := 0.22
	if g.gap != nil && g.gap.at == at {
		reach = 0.36
	}
	return math.Abs(pastSide) < reach
}

// openGap makes room for a cargo at a point, or closes the gap if it cannot go in there.
func (g *Grid) openGap(p paint.Point, c Cargo) {
	if g.Inserter == nil {
		return
	}
	at, ok := g.jointAt(p, c)
	if !ok || !g.scene.View.Area.Contains(p) {
		g.closeGap()
		return
	}
	if g.gap != nil && g.gap.at == at {
		return
	}

	g.closeGap()
	g.gap = &gap{at: at, cargo: c}
	g.gap.preview, g.gap.refusal = g.Inserter.Preview(at, c)
	if g.gap.preview.To != nil {
		g.Slide(g.scene.Grid, g.gap.preview)
	}
	g.Refresh()
}

func (g *Grid) closeGap() {
	if g.gap == nil {
		return
	}
	g.gap = nil
	g.stopMotion()
	g.Refresh()
}

// fillGap drops the cargo into the open gap, and reports whether there was one.
func (g *Grid) fillGap() bool {
	open := g.gap
	if open == nil {
		return false
	}
	g.held = nil
	g.clearGesture()
	g.Inserter.Drop(open.at, open.cargo)
	return true
}

// show adds the gap to a copy of the scene: as a refusal, as a caret, or with the tiles as they would be.
func (open *gap) show(scene *paint.Scene, translate func(string) string) {
	editor := scene.Editor
	if open.refusal != nil {
		editor.Caption = phrase.New("Not here: %s", open.refusal).In(translate)
		return
	}

	editor.Inserting = true
	editor.Caption = phrase.New("Insert").In(translate)
	if open.preview.To == nil {
		editor.Cursor = &open.at
		return
	}

	editor.Cursor = nil
	editor.Ghost = open.preview.Placed
	editor.Offset = vm.Pos{}
	scene.Notes = open.preview.File.Notes
	scene.Breakpoints = open.preview.File.Breakpoints
}
