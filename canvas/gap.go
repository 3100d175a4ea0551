package canvas

import (
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Inserter knows a program's paths, and edits them for a [Grid].
type Inserter interface {
	// Joint says where a cargo would go in: before a pose, if it is over the side
	// that the pose enters its cell by, or else over the middle of that cell.
	Joint(over vm.Pose, onSide bool, c Cargo) (at vm.Pose, ok bool)
	// Preview returns the edit that Drop would make, or a zero one if that takes too long.
	Preview(at vm.Pose, c Cargo) (outline.Edit, error)
	Drop(at vm.Pose, c Cargo)
	// DragOut moves the selection and closes the gap that it leaves, if that applies.
	DragOut(offset vm.Pos) bool
	// Type inserts tiles, and Backspace removes the one before a pose. Both move the cursor on.
	Type(at vm.Pose, tiles []vm.Instr)
	Backspace(at vm.Pose)
	// After returns where building goes on after the tile on a pose.
	After(at vm.Pose) vm.Pose
}

// Cargo is what is being dragged.
type Cargo struct {
	Tiles    vm.Grid
	Selected bool // they are the selection
	Moved    bool // and will leave their place
}

// A gap is room held open in a path while a cargo is over it.
type gap struct {
	at      vm.Pose
	cargo   Cargo
	preview outline.Edit
	refusal error
}

// A motion is tiles sliding into a new grid.
type motion struct {
	into, still vm.Grid
	slides      []paint.Slide
	progress    float64
	animation   *fyne.Animation
}

func (g *Grid) isMarkedPlace(cell vm.Pos) bool {
	return outline.Place(gridfile.File{Program: vm.Program{Grid: g.scene.Grid}, Notes: g.scene.Notes}, cell) != ""
}

// jointAt finds the arrow that a point is over. One that is open holds on a little longer.
func (g *Grid) jointAt(p paint.Point, c Cargo) (vm.Pose, bool) {
	const reach, hold = 0.22, 0.36
	view := g.scene.View
	cell := view.CellAt(p)
	for h := range vm.Heading(4) {
		for _, at := range []vm.Pose{{Pos: cell, Heading: h}, {Pos: cell.Add(h.Delta()), Heading: h}} {
			middle := view.Cell(at.Pos).Center()
			step := h.Delta()
			along := ((p.X-middle.X)*float64(step.X)-(p.Y-middle.Y)*float64(step.Y))/view.Zoom + 0.5
			limit := reach
			if g.gap != nil && g.gap.at == at {
				limit = hold
			}
			if onStartArrow := at == (vm.Pose{}) && along < 0 && !g.scene.Grid.Has(cell); math.Abs(along) < limit || onStartArrow {
				if joint, ok := g.Inserter.Joint(at, true, c); ok {
					return joint, true
				}
			}
		}
	}
	return g.Inserter.Joint(vm.Pose{Pos: cell}, false, c)
}

func (g *Grid) openGap(p paint.Point, c Cargo) {
	if g.Inserter == nil {
		return
	}
	at, ok := g.jointAt(p, c)
	ok = ok && g.scene.View.Area.Contains(p)
	if ok && g.gap != nil && g.gap.at == at {
		return
	}
	g.closeGap()
	if ok {
		g.gap = &gap{at: at, cargo: c}
		g.gap.preview, g.gap.refusal = g.Inserter.Preview(at, c)
		if g.gap.preview.To != nil {
			g.Slide(g.scene.Grid, g.gap.preview)
		}
		g.Refresh()
	}
}

func (g *Grid) closeGap() {
	if g.gap != nil {
		g.gap = nil
		g.stopMotion()
		g.Refresh()
	}
}

// fillGap drops the cargo into the open gap, and reports whether there was one.
func (g *Grid) fillGap() bool {
	open := g.gap
	if open != nil {
		g.held = nil
		g.dropGesture()
		g.Inserter.Drop(open.at, open.cargo)
	}
	return open != nil
}

// Slide animates an edit of a grid, for the tiles in sight.
func (g *Grid) Slide(from vm.Grid, e outline.Edit) {
	const mostSlides, duration = 1500, 160 * time.Millisecond
	g.stopMotion()
	m := &motion{into: e.File.Program.Grid}
	still := e.File.Program.Grid.Edit()
	for p := range from.Within(g.scene.View.Visible()) {
		if to, kept := e.To(p); kept && to != p && len(m.slides) < mostSlides && (g.gap == nil || !e.Placed.Has(to)) {
			m.slides = append(m.slides, paint.Slide{Instr: still.Set(to, vm.Instr{}), From: p, To: to})
		}
	}
	m.slides = slices.DeleteFunc(m.slides, func(s paint.Slide) bool { return s.Instr.IsEmpty() })
	m.still, g.motion = still.Grid(), m
	m.animation = fyne.NewAnimation(duration, func(t float32) {
		m.progress = float64(t)
		if t == 1 && g.gap == nil && g.motion == m {
			g.motion = nil
		}
		g.Refresh()
	})
	if g.Still {
		m.animation.Tick(1)
	} else {
		m.animation.Start()
	}
}

func (g *Grid) stopMotion() {
	if g.motion != nil {
		g.motion.animation.Stop()
		g.motion = nil
	}
}

// sceneInMotion returns the scene with the open gap and the sliding tiles.
func (g *Grid) sceneInMotion() *paint.Scene {
	scene := g.scene
	editor := g.editor
	scene.Editor = &editor
	editor.Inserting = g.inserting && editor.Ghost.Len() == 0
	if m := g.motion; m != nil {
		scene.Grid = m.still
		scene.Flow = nil
		editor.Sliding = &paint.Sliding{Tiles: m.slides, Progress: m.progress}
		editor.Selection = vm.Grid{}
	}
	switch open := g.gap; {
	case open == nil:
	case open.refusal != nil:
		editor.Caption = phrase.New("Not here: %s", open.refusal).In(g.Translate)
	case open.preview.To == nil:
		editor.Inserting = true
		editor.Cursor = &open.at
		editor.Caption = phrase.New("Insert").In(g.Translate)
	default:
		e := open.preview
		editor.Inserting = true
		editor.Cursor = nil
		editor.Caption = phrase.New("Insert").In(g.Translate)
		editor.Ghost = e.Placed
		editor.Offset = vm.Pos{}
		scene.Notes = e.File.Notes
		scene.Breakpoints = e.File.Breakpoints
	}
	return &scene
}
