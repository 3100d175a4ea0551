package editor

import (
	"fmt"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/panel/palette"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// offerColors opens a menu of colours for the Gcolor on a cell.
func (e *Editor) offerColors(cell vm.Pos, at fyne.Position) {
	var items []*fyne.MenuItem
	for _, name := range palette.Colors() {
		item := fyne.NewMenuItem(name.Content(), func() { e.setColor(cell, vm.Literal(name)) })
		item.Icon = swatch(name)
		items = append(items, item)
	}
	ui.PopUpMenu(e.grid, at, items...)
}

// swatch returns an icon that is a disc of a named colour.
func swatch(name vm.Value) fyne.Resource {
	const disc = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">` +
		`<circle cx="12" cy="12" r="10" stroke="gray" fill="#%02x%02x%02x"/></svg>`
	c, _ := vm.ColorOf(name)
	return fyne.NewStaticResource(name.Content()+".svg", fmt.Appendf(nil, disc, c.R, c.G, c.B))
}

// setColor replaces the literal before a Gcolor, or inserts one if there is none.
func (e *Editor) setColor(cell vm.Pos, literal vm.Instr) {
	at := vm.Pose{Pos: cell}
	if ways := e.ways(cell); len(ways) > 0 {
		at = ways[0]
	}
	if before, found := e.doc.Map().Before(at); found && e.doc.Grid().At(before).Op() == vm.Push {
		e.doc.SelectCells([]vm.Pos{before})
		e.ReplaceSelected(literal, false)
		return
	}
	e.Rearrange(insertTiles(at, literal), e.selectPlaced)
}

// isColor reports whether a tile pushes a text that names a colour.
func isColor(in vm.Instr) bool {
	if in.Op() != vm.Push || in.Value().Kind() != vm.String {
		return false
	}
	_, named := vm.ColorOf(in.Value())
	return named
}

// holdsColor reports whether a colour dropped on a cell takes the place of another.
func (e *Editor) holdsColor(cell vm.Pos) bool {
	in := e.doc.Grid().At(cell)
	return isColor(in) || in.Action() == instr.Color
}

// replaceColor changes the colour that a cell pushes, or the one that it gives to the pen.
func (e *Editor) replaceColor(cell vm.Pos, literal vm.Instr) {
	if !isColor(e.doc.Grid().At(cell)) {
		e.setColor(cell, literal)
		return
	}
	e.doc.SelectCells([]vm.Pos{cell})
	e.ReplaceSelected(literal, false)
}
