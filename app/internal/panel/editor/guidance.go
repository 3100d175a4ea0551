package editor

import (
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// ToolHint explains what is in hand, or is zero if nothing is.
func (e *Editor) ToolHint() phrase.Phrase {
	tool, brush := e.grid.Tool()
	switch {
	case e.grid.Holding():
		return phrase.New("Choose a cell with the pointer, or with the arrows and Enter. Esc cancels.")
	case e.grid.EditingValue():
		return phrase.New("Type the value. Enter or the next drag keeps it, and Esc leaves it as it was.")
	case tool == canvas.Brush:
		return phrase.New("Click or sweep to place “%s”. Esc puts it down.", ui.Name(brush))
	case tool == canvas.Wire:
		return phrase.New("Drag along the way the IP should go, and the B and T tiles are laid for you. Esc stops.")
	case tool == canvas.Marquee:
		return phrase.New("Drag a box to select tiles. Esc stops.")
	}
	return phrase.Phrase{}
}

// Hint says how to go on building.
func (e *Editor) Hint() phrase.Phrase {
	switch {
	case e.grid.Inserting():
		return phrase.New("What you type is inserted here. Esc stops.")
	case isMarkedPlace(e.doc.File(), e.Cursor()):
		return phrase.New("Fill this marked place: drop a tile on it, type one, or type = and a formula.")
	case e.OnTile():
		return phrase.New("To insert a tile, drop it on an arrow, or type it and press Shift+Enter.")
	}
	return phrase.New("Drag tiles onto the grid, or type one, such as P1, and press Enter.")
}
