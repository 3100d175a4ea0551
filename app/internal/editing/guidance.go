package editing

import (
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// ToolHint explains what is in hand, or is zero if nothing is.
func (e *Editor) ToolHint() phrase.Phrase {
	switch tool, brush := e.grid.Tool(); {
	case e.grid.Holding():
		return phrase.New("Choose a cell with the pointer, or with the arrows and Enter. Esc cancels.")
	case tool == canvas.Brush:
		return phrase.New("Click or sweep to place %s. Esc puts it down.", brush.Brief())
	case tool == canvas.Wire:
		return phrase.New("Drag along the way the IP should go, and the B and T tiles are laid for you. Esc stops.")
	case tool == canvas.Marquee:
		return phrase.New("Drag a box to select tiles. Esc stops.")
	}
	return phrase.Phrase{}
}

// Hint says how to go on building.
func (e *Editor) Hint() phrase.Phrase {
	cursor := e.grid.CursorPose()
	if behind := e.doc.Grid().At(cursor.Pos.Sub(cursor.Heading.Delta())).Op(); !e.OnTile() && (behind == vm.If || behind == vm.While) {
		return phrase.New("The path divides here. Move the cursor onto a dashed + to build that part.")
	}
	return phrase.New("Drag tiles onto the grid, or type one, such as P1, and press Enter.")
}
