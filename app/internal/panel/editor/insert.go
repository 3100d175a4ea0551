package editor

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/panel/palette"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// inHand is what the grid's held tiles stand for.
type inHand struct {
	clip      gridfile.File
	construct palette.Holding
}

// Hold takes in hand some tiles, or the whole construct that they are the ghost of.
func (e *Editor) Hold(cells vm.Grid, construct palette.Holding) {
	e.inHand = inHand{clip: document.Clip(cells), construct: construct}
	e.grid.Hold(cells, func(at vm.Pos) {
		switch {
		case construct == palette.Color && e.holdsColor(at):
			e.replaceColor(at, cells.At(vm.Pos{}))
		case construct.IsPlain():
			e.dropOnCell(at)
		default:
			inserter{e}.Drop(e.grid.CursorPose(), canvas.Cargo{Tiles: cells})
		}
	})
}

// dropOnCell puts the tiles in hand on a cell, in place of what is there.
func (e *Editor) dropOnCell(at vm.Pos) {
	e.placeClip(e.inHand.clip, at)
	cell := e.Cursor()
	dropped := drop{placed: vm.Grid{}.With(cell, e.doc.Grid().At(cell)), next: cell}
	if ways := e.ways(cell); len(ways) > 0 {
		dropped.next = ways[0].Ahead().Pos
	}
	e.finishDrop(dropped, e.inHand)
}

// An inserter is an editor in the role of [canvas.Inserter].
type inserter struct{ *Editor }

// construct returns the template that a cargo stands for, or Tiles if it is plain tiles.
func (e inserter) construct(c canvas.Cargo) palette.Holding {
	if c.Selected || c.Tiles != e.inHand.clip.Program.Grid {
		return palette.Tiles
	}
	return e.inHand.construct
}

// ways returns the poses in which the IP can enter a cell.
// For a large program it asks the analysis, because the map would take too long.
func (e *Editor) ways(cell vm.Pos) (poses []vm.Pose) {
	if !e.isLarge() {
		return e.doc.Map().Ways(cell)
	}
	analysis := e.config.Analysis()
	if analysis == nil || analysis.At(cell) == nil {
		return nil
	}
	for h, entered := range analysis.At(cell).Entered {
		if entered {
			poses = append(poses, vm.Pose{Pos: cell, Heading: vm.Heading(h)})
		}
	}
	return poses
}

func isMarkedPlace(f gridfile.File, cell vm.Pos) bool { return outline.Place(f, cell) != "" }

func insertTiles(at vm.Pose, tiles ...vm.Instr) rearrangement {
	return func(m *outline.Map) (outline.Edit, error) { return m.Insert(at, outline.Tiles(tiles...)) }
}

// Joint returns where a cargo held over a cell would be inserted, and whether it would be.
func (e inserter) Joint(over vm.Pose, onSide bool, c canvas.Cargo) (vm.Pose, bool) {
	if e.carriesBlocks(c) {
		return over, false
	}
	behind := over.Pos.Sub(over.Heading.Delta())
	overItself := c.Tiles.Has(over.Pos) || onSide && c.Tiles.Has(behind)
	if c.Moved && overItself {
		return over, false
	}

	ways := e.ways(over.Pos)
	if onSide {
		return over, e.doc.Grid().Has(over.Pos) && slices.Contains(ways, over)
	}
	if e.construct(c) == palette.Color && e.holdsColor(over.Pos) {
		return over, false
	}
	if len(ways) > 0 {
		over = ways[0]
	}
	// A template never covers a tile, and a marked place takes any number of them.
	isTemplate := !e.construct(c).IsPlain()
	fillsPlace := len(ways) > 0 && isMarkedPlace(e.doc.File(), over.Pos)
	return over, isTemplate || fillsPlace
}

func (e inserter) carriesBlocks(c canvas.Cargo) bool {
	return len(c.Tiles.Blocks()) > 0 || c.Selected && len(e.doc.WholeBlocks()) > 0
}

// insertion returns the work of inserting a cargo. It reads the editor now, since the work may run in the background.
func (e inserter) insertion(at vm.Pose, c canvas.Cargo) rearrangement {
	if c.Moved {
		return func(m *outline.Map) (outline.Edit, error) { return m.Move(c.Tiles, at) }
	}
	held := inHand{clip: e.inHand.clip, construct: e.construct(c)}
	if c.Tiles != held.clip.Program.Grid {
		held.clip = document.Clip(c.Tiles)
	}
	return func(m *outline.Map) (outline.Edit, error) {
		piece, err := pieceOf(m, c, held)
		if err != nil {
			return outline.Edit{}, err
		}
		return m.Insert(at, piece)
	}
}

func pieceOf(m *outline.Map, c canvas.Cargo, held inHand) (outline.Piece, error) {
	if c.Selected {
		return m.Lift(c.Tiles)
	}
	switch held.construct {
	case palette.Color:
		return outline.Tiles(c.Tiles.At(vm.Pos{}), vm.MustParse("Gcolor")), nil
	case palette.Change:
		var row []vm.Instr
		for y := range c.Tiles.Len() {
			row = append(row, c.Tiles.At(vm.Pos{Y: y}))
		}
		return outline.Tiles(row...), nil
	case palette.If:
		return outline.Template(vm.If), nil
	case palette.While:
		return outline.Template(vm.While), nil
	case palette.Repeat:
		return outline.Template(vm.Repeat), nil
	case palette.RepeatTimes:
		return outline.Formula("repeat 10")
	case palette.Forever:
		return outline.Formula("forever")
	}
	return outline.LiftAll(held.clip)
}

// Preview returns the edit that a drop would make, or none if the program is too large for that to keep up.
func (e inserter) Preview(at vm.Pose, c canvas.Cargo) (outline.Edit, error) {
	const mostPreviewed = 5000
	if e.doc.Grid().Len() > mostPreviewed {
		return outline.Edit{}, nil
	}
	return e.insertion(at, c)(e.doc.Map())
}

// Drop inserts a cargo.
func (e inserter) Drop(at vm.Pose, c canvas.Cargo) {
	e.workOut(e.insertion(at, c), func(edit outline.Edit) {
		e.doc.Apply(edit, edit.Placed)
		construct := e.construct(c)
		if construct.IsPlain() {
			e.grid.SetCursorPose(edit.First)
		} else {
			e.goToFirstPlace(edit)
		}
		e.finishDrop(drop{placed: edit.Placed, next: edit.Next.Pos}, inHand{clip: e.inHand.clip, construct: construct})
	})
}

// goToFirstPlace puts the cursor on the first marked place of what an edit put in, or else after it.
func (e *Editor) goToFirstPlace(edit outline.Edit) {
	e.reveal(edit.Placed)
	e.grid.GoOnAt(e.firstPlace(edit))
}

func (e *Editor) firstPlace(edit outline.Edit) vm.Pose {
	if e.isLarge() {
		return edit.Next
	}
	if isMarkedPlace(edit.File, edit.First.Pos) {
		return edit.First
	}
	open, found := e.doc.Map().NextOpenEnd(edit.First.Pos)
	if found && edit.Placed.Has(open.Pos) {
		return open
	}
	return edit.Next
}

// DragOut moves the selection out of its path and closes the gap. It reports whether it could.
func (e inserter) DragOut(offset vm.Pos) bool {
	if e.isLarge() || len(e.doc.WholeBlocks()) > 0 || !e.doc.Map().Inner(e.doc.Selection()) {
		return false
	}
	before := e.doc.Grid()
	edit, err := e.doc.Map().SetAside(e.doc.Selection(), offset)
	if err != nil {
		return false
	}
	e.doc.Apply(edit, edit.Placed)
	e.grid.Slide(before, edit)
	return true
}
