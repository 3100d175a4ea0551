package editor

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// inHand is what the grid's held tiles stand for.
type inHand struct {
	clip      gridfile.File
	construct vm.Op // Empty unless they are a template
}

// Hold takes in hand some tiles, or a whole If, While or Repeat, or with Pen a colour and its Gcolor.
func (e *Editor) Hold(cells vm.Grid, construct vm.Op) {
	e.inHand = inHand{document.Clip(cells), construct}
	e.grid.Hold(cells, func(at vm.Pos) {
		if construct == vm.Empty {
			e.refused(e.doc.Place(document.Clip(cells), at))
		} else {
			inserter{e}.Drop(e.grid.CursorPose(), canvas.Cargo{Tiles: cells})
		}
	})
}

// An inserter is an editor as the grid sees it.
type inserter struct{ *Editor }

func (e inserter) construct(c canvas.Cargo) vm.Op {
	if c.Selected || c.Tiles != e.inHand.clip.Program.Grid {
		return vm.Empty
	}
	return e.inHand.construct
}

// ways asks the analysis about a large program, whose map would take too long.
func (e *Editor) ways(cell vm.Pos) (poses []vm.Pose) {
	if !e.isLarge() {
		return e.doc.Map().Ways(cell)
	}
	if analysis := e.config.Analysis(); analysis != nil && analysis.At(cell) != nil {
		for h, entered := range analysis.At(cell).Entered {
			if entered {
				poses = append(poses, vm.Pose{Pos: cell, Heading: vm.Heading(h)})
			}
		}
	}
	return poses
}

func (e inserter) Joint(over vm.Pose, onSide bool, c canvas.Cargo) (vm.Pose, bool) {
	ways := e.ways(over.Pos)
	grid := e.doc.Grid()
	behind := over.Pos.Sub(over.Heading.Delta())
	if len(c.Tiles.Blocks()) > 0 || c.Selected && len(e.doc.WholeBlocks()) > 0 || c.Moved && (c.Tiles.Has(over.Pos) || onSide && c.Tiles.Has(behind)) {
		return over, false
	}
	if onSide {
		return over, grid.Has(over.Pos) && slices.Contains(ways, over)
	}
	if len(ways) > 0 {
		over = ways[0]
	}
	// A template never covers a tile, and a marked place takes any number of them.
	return over, e.construct(c) != vm.Empty || len(ways) > 0 && outline.Place(e.doc.File(), over.Pos) != ""
}

func (e inserter) insertion(at vm.Pose, c canvas.Cargo) func(*outline.Map) (outline.Edit, error) {
	construct := e.construct(c)
	clip := e.inHand.clip
	if c.Tiles != clip.Program.Grid {
		clip = document.Clip(c.Tiles)
	}
	return func(m *outline.Map) (_ outline.Edit, err error) {
		var piece outline.Piece
		switch {
		case c.Moved:
			return m.Move(c.Tiles, at)
		case c.Selected:
			piece, err = m.Lift(c.Tiles)
		case construct == vm.Pen:
			piece = outline.Tiles(c.Tiles.At(vm.Pos{}), c.Tiles.At(vm.Pos{Y: 1}))
		case construct != vm.Empty:
			piece = outline.Template(construct)
		default:
			piece, err = outline.LiftAll(clip)
		}
		if err != nil {
			return outline.Edit{}, err
		}
		return m.Insert(at, piece)
	}
}

func (e inserter) Preview(at vm.Pose, c canvas.Cargo) (outline.Edit, error) {
	const mostPreviewed = 5000
	if e.doc.Grid().Len() > mostPreviewed {
		return outline.Edit{}, nil
	}
	return e.insertion(at, c)(e.doc.Map())
}

func (e inserter) Drop(at vm.Pose, c canvas.Cargo) {
	e.workOut(e.insertion(at, c), func(edit outline.Edit) {
		e.doc.Apply(edit, edit.Placed)
		if e.construct(c) != vm.Empty {
			e.goToFirstPlace(edit)
		} else {
			e.grid.SetCursorPose(edit.First)
		}
	})
}

// goToFirstPlace puts the cursor on the first marked place of what an edit put in, or else after it.
func (e *Editor) goToFirstPlace(edit outline.Edit) {
	next := edit.Next
	if !e.isLarge() {
		if outline.Place(edit.File, edit.First.Pos) != "" {
			next = edit.First
		} else if open, found := e.doc.Map().NextOpenEnd(edit.First.Pos); found && edit.Placed.Has(open.Pos) {
			next = open
		}
	}
	e.reveal(edit.Placed)
	e.grid.GoOnAt(next)
}

func (e inserter) DragOut(offset vm.Pos) bool {
	if e.isLarge() || len(e.doc.WholeBlocks()) > 0 || !e.doc.Map().Inner(e.doc.Selection()) {
		return false
	}
	before := e.doc.Grid()
	edit, err := e.doc.Map().SetAside(e.doc.Selection(), offset)
	if err == nil {
		e.doc.Apply(edit, edit.Placed)
		e.grid.Slide(before, edit)
	}
	return err == nil
}

func (e inserter) Type(at vm.Pose, tiles []vm.Instr) {
	filling := outline.Place(e.doc.File(), at.Pos) != ""
	e.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.Insert(at, outline.Tiles(tiles...)) }, func(edit outline.Edit) {
		switch {
		case len(tiles) == 1 && tiles[0].Op() != vm.Turn && e.After(edit.First) != edit.First.Ahead():
			e.grid.GoOnAfter(edit.First, tiles[0])
		case filling && len(tiles) > 1: // a formula is all that a place needs
			e.goToOpenEnd(edit.First.Pos, edit.Next)
		default:
			e.grid.GoOnAt(edit.Next)
		}
	})
}

func (e *Editor) goToOpenEnd(after vm.Pos, otherwise vm.Pose) {
	if !e.isLarge() {
		if open, found := e.doc.Map().NextOpenEnd(after); found {
			otherwise = open
		}
	}
	e.grid.GoOnAt(otherwise)
}

func (e inserter) Backspace(at vm.Pose) {
	grid := e.doc.Grid()
	e.Rearrange(func(m *outline.Map) (outline.Edit, error) {
		cell, found := m.Before(at)
		if !found {
			return outline.Edit{}, phrase.New("no tile comes before this one")
		}
		return m.Remove(vm.Grid{}.With(cell, grid.At(cell)))
	}, func(edit outline.Edit) {
		at.Pos, _ = edit.To(at.Pos)
		e.grid.GoOnAt(at)
	})
}

func (e inserter) After(at vm.Pose) vm.Pose {
	switch in := e.doc.Grid().At(at.Pos); in.Op() {
	case vm.If:
		return at.Turned(3)
	case vm.While:
		return at.Turned(1)
	case vm.End, vm.Halt:
		if e.isLarge() || !e.doc.Map().Reaches(at) {
			break
		}
		if open, found := e.doc.Map().NextOpenEnd(at.Pos); found {
			return open
		}
	}
	return at.Ahead()
}
