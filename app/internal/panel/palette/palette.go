// Package palette is the panel that instructions are dragged from.
//
// It shows tiles in groups or, for a search or a lesson, in a list. A family is
// several like instructions that share one tile, with a flyout to drag the others from.
// A shape is a tile that stands for a whole loop or branch, a swatch is one that
// stands for a pen colour, and a chip is one that calls a block. The brush is the
// instruction that has been picked up, which each click on the grid then places.
package palette

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const (
	tileSide = 38
	columns  = 6
	width    = columns*tileSide + 14
)

// A Palette offers every instruction, or the few that a lesson allows.
type Palette struct {
	View   fyne.CanvasObject
	Search *ui.Field
	// OnHold is called when the user picks up tiles to drop on the grid.
	OnHold func(cells vm.Grid, what Holding)
	// OnMakeName is called when the user asks for a new name.
	OnMakeName func()
	// OnRenameName and OnDeleteName are called from the menu of a name.
	OnRenameName func(label string)
	OnDeleteName func(label string)

	grid      *canvas.Grid
	layer     *ui.Layer
	scroll    *container.Scroll
	sections  sections
	groups    *fyne.Container // the sections, in their present order
	tiles     []*tile         // those in groups, and then those in the list; no chips or swatches
	grouped   int             // how many of tiles are in groups
	only      []vm.Instr      // the instructions that a lesson allows, or nil for all
	brush     vm.Instr
	reference ui.Reference

	blocks       []outline.Block // the program's own, and then the library's
	own          int             // how many of blocks are the program's
	chips        []*tile
	ownChips     *fyne.Container
	libraryChips *fyne.Container
	ownGroup     *fyne.Container // ownChips with its heading

	labels     []string // of the program's names, in the order of their rows
	valueTiles []*tile
	valueRows  *fyne.Container
}

// New returns a palette that drops tiles on a grid.
func New(grid *canvas.Grid, layer *ui.Layer) *Palette {
	p := &Palette{grid: grid, layer: layer}
	p.sections = p.buildSections()
	p.groups = ui.Column(3 * style.Scale())
	p.grouped = len(p.tiles)

	p.Search = ui.NewField(i18n.T("Search instructions"), func(string) { p.show() })
	p.Search.OnSubmitted = p.submit

	p.scroll = container.NewVScroll(ui.Padded(2, 6, p.groups))
	p.View = ui.Frame(ui.Padded(5, 7, p.Search), nil, nil, nil, p.scroll)
	p.ShowBlocks(nil)
	return p
}

// Find returns the row of an instruction that a lesson offers, or nil.
func (p *Palette) Find(in vm.Instr) fyne.CanvasObject {
	for _, t := range p.tiles[p.grouped:] {
		if t.instr().Equal(in) {
			return t
		}
	}
	return nil
}

// Offer shows the instructions that a lesson allows, or all of them outside a lesson.
// The reference describes them as they behave in the open program.
func (p *Palette) Offer(lesson gridfile.Lesson, reference ui.Reference) {
	p.grid.Allows = func(in vm.Instr) bool {
		if !lesson.Allows(in) {
			return false
		}
		return in.Op() != vm.CallBlock || slices.ContainsFunc(p.ownCalls(), in.Equal)
	}
	if slices.EqualFunc(lesson.Palette, p.only, vm.Instr.Equal) && reference == p.reference {
		return
	}

	p.only = lesson.Palette
	p.grid.Choices = lesson.Palette
	p.reference = reference
	p.Search.Put("")
	p.show()
}

// ownCalls returns a call of each of the program's own blocks.
func (p *Palette) ownCalls() []vm.Instr {
	return p.grid.Calls[:p.own]
}

// ShowBrush marks the tile that is picked up, if any.
func (p *Palette) ShowBrush(in vm.Instr) {
	if in != p.brush {
		p.brush = in
		for _, t := range slices.Concat(p.tiles, p.chips, p.valueTiles) {
			t.Refresh()
		}
	}
}

// pick makes an instruction the brush, or puts it down if it is the brush already.
func (p *Palette) pick(in vm.Instr) {
	p.grid.Focus()
	if in.Equal(p.brush) {
		p.grid.SetTool(canvas.Pointer, vm.Instr{})
	} else {
		p.grid.SetTool(canvas.Brush, in)
	}
}

// show fills the panel with the results of a search, or a lesson's instructions, or else the groups.
func (p *Palette) show() {
	p.tiles = p.tiles[:p.grouped]
	var content fyne.CanvasObject = p.groups
	if query := strings.TrimSpace(p.Search.Text); query != "" {
		content = p.results(query)
	} else if p.only != nil {
		forbidden := func(in vm.Instr) bool { return !p.grid.Allows(in) }
		calls := slices.DeleteFunc(slices.Clone(p.ownCalls()), forbidden)
		content = p.list(slices.Concat(calls, p.only))
	}

	p.scroll.Content = ui.Padded(2, 6, content)
	p.scroll.ScrollToTop()
	p.scroll.Refresh()
}

// results returns what a search finds: any part of My Values, then shapes, and then instructions.
func (p *Palette) results(query string) fyne.CanvasObject {
	parts := ui.Column(6)
	if values := p.searchValues(query); values != nil {
		parts.Add(values)
	}
	if found := p.searchShapes(query); len(found) > 0 {
		parts.Add(group(caption(i18n.T("Shapes")), p.shapeRow(found)))
	}
	if found := p.grid.Search(query); len(found) > 0 || len(parts.Objects) == 0 {
		parts.Add(p.list(found))
	}
	return parts
}

// searchShapes returns the shapes that a query could mean. A lesson offers none.
func (p *Palette) searchShapes(query string) []shape {
	if p.only != nil {
		return nil
	}
	return slices.DeleteFunc(shapes(), func(s shape) bool {
		return !strings.EqualFold(query, s.name) && !canvas.IsCalled(query, s.synonyms, i18n.Translate)
	})
}

// list gives each instruction a row, with its name.
func (p *Palette) list(found []vm.Instr) fyne.CanvasObject {
	rows := ui.Column(2)
	for _, in := range found {
		title := ui.Name(in)
		if p.only != nil {
			title = ui.Title(in) // A lesson's text speaks of mnemonics.
		}
		effect := p.reference.Effect(in)
		if b, known := p.blockOf(in); known {
			title = b.Name
			effect = b.Effect.String()
		}
		t := p.newTile([]vm.Instr{in}, tileSide+4)
		words := ui.Column(0, ui.NewText(title).Fixed(1), ui.Caption(effect))
		rows.Add(ui.Frame(nil, nil, t, nil, ui.Centered(ui.Padded(0, 6, words))))
	}
	if len(found) == 0 {
		rows.Add(ui.Caption(i18n.T("No instruction matches. Try a name such as add, or a value such as 42.")))
	}
	return rows
}
