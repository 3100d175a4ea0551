package palette

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// row returns a tile for each family, wrapping onto as many lines as they need.
func (p *Palette) row(families ...[][]vm.Instr) *fyne.Container {
	row := ui.Wrap()
	for _, members := range slices.Concat(families...) {
		row.Add(p.newTile(members, tileSide))
	}
	return row
}

// heading returns the title of a group that holds one or more categories.
func heading(categories ...vm.Category) fyne.CanvasObject {
	var names []string
	for _, c := range categories {
		names = append(names, i18n.Of(c.Name()))
	}
	return caption(strings.Join(names, " · "))
}

func caption(text string) fyne.CanvasObject { return ui.Padded(0, 2, ui.Caption(text).Fixed(1)) }

func group(title fyne.CanvasObject, tiles ...fyne.CanvasObject) *fyne.Container {
	return ui.Column(0, append([]fyne.CanvasObject{title}, tiles...)...)
}

// sections are the groups of the whole palette.
type sections struct {
	ownBlocks, values, library                              fyne.CanvasObject
	control, constants, stack, arithmetic, comparison, list fyne.CanvasObject
	shapes, console, pen, parallel                          fyne.CanvasObject
}

// buildSections makes the whole palette, as it is outside a search or a lesson.
func (p *Palette) buildSections() (s sections) {
	const all = 99 // every instruction of the category gets a tile of its own
	s.ownBlocks, s.library = p.blockGroups()
	p.valueRows = ui.Column(0)
	s.values = p.newValueGroup(p.valueRows)
	s.control = group(
		heading(vm.Control, vm.Turns),
		p.row(families(vm.Control, all), families(vm.Turns, all), families(instr.Blocks, all)),
	)
	s.constants = group(heading(vm.Constants), p.constants())
	s.stack = group(heading(vm.Stack), p.row(families(vm.Stack, all)))
	s.arithmetic = group(heading(vm.Arithmetic), p.row(families(vm.Arithmetic, columns-1)))
	s.comparison = group(
		heading(vm.Comparison, vm.Logic, vm.Strings),
		p.row(families(vm.Comparison, 3), families(vm.Logic, 0), families(vm.Strings, 0)),
	)
	s.list = group(p.listGroup())
	s.shapes = group(caption(i18n.T("Shapes")), p.shapeRow(shapes()))
	s.console = group(heading(instr.Console), p.row(families(instr.Console, all)))
	s.pen = group(heading(instr.Drawing), p.row(families(instr.Drawing, all)), p.swatchRow())
	s.parallel = group(
		heading(vm.Parallel, vm.Rewriting),
		p.row(families(vm.Parallel, all), families(vm.Rewriting, all)),
	)
	return s
}

// orderSections puts the paper's tiles first for a newcomer. A program with names has little use for
// the list and for bare control tiles, so those make way for what it would otherwise take scrolling to reach.
func (p *Palette) orderSections() {
	s := p.sections
	paper := []fyne.CanvasObject{s.control, s.constants, s.stack, s.arithmetic, s.comparison, s.list}
	extensions := []fyne.CanvasObject{s.shapes, s.console, s.pen, s.parallel}
	mine := []fyne.CanvasObject{s.ownBlocks, s.values}
	var order []fyne.CanvasObject
	switch {
	case len(p.labels) > 0:
		formulas := []fyne.CanvasObject{s.shapes, s.constants, s.arithmetic, s.comparison}
		order = slices.Concat(mine, formulas, []fyne.CanvasObject{s.pen, s.console})
		order = append(order, s.control, s.stack, s.list, s.parallel)
	case p.own > 0:
		order = slices.Concat(mine, paper, extensions)
	default:
		order = slices.Concat(paper, extensions, mine)
	}
	order = append(order, s.library)
	p.groups.Objects = order
}

// constants returns the row of constants, which ends with a number and a text that are typed once they are dropped.
func (p *Palette) constants() fyne.CanvasObject {
	row := p.row(families(vm.Constants, 2))
	add := func(name, help string, standIn vm.Value) {
		t := p.makeTile(nil, tileSide)
		t.shape = &shape{name: name, help: help, cells: column(vm.Literal(standIn)), holding: Value}
		t.Least.Width = 1.5 * tileSide
		row.Add(t)
	}
	add(i18n.T("number"), i18n.T("Drop it on the grid, and then type the number."), vm.Int(2))
	add(i18n.T("text"), i18n.T("Drop it on the grid, and then type the text."), vm.Text("abc"))
	return row
}

// listGroup returns the list instructions, under a title with a picker for the pointer that they act on.
func (p *Palette) listGroup() (title, tiles fyne.CanvasObject) {
	first := len(p.tiles)
	tiles = p.row(listFamilies(vm.Prim))
	picker := ui.NewPointerPicker(vm.Prim, func(pointer vm.Pointer) {
		for i, members := range listFamilies(pointer) {
			p.tiles[first+i].members = members
			p.tiles[first+i].Refresh()
		}
	})
	name := ui.Sized(60, 0, ui.Centered(heading(vm.List)))
	return ui.Spread(name, picker), tiles
}

func (p *Palette) shapeRow(all []shape) fyne.CanvasObject {
	const shapesPerLine = 3
	row := ui.Wrap()
	for i := range all {
		t := p.newTile(nil, 28)
		t.shape = &all[i]
		t.Least.Width = columns * tileSide / shapesPerLine
		row.Add(t)
	}
	return row
}

func (p *Palette) swatchRow() fyne.CanvasObject {
	row := ui.Wrap()
	for _, name := range Colors() {
		t := p.makeTile(nil, tileSide/2)
		t.shape = &shape{
			name:    name.Content(),
			help:    i18n.T("Sets the pen to this colour: the name, and Gcolor."),
			cells:   column(vm.Literal(name)),
			holding: Color,
			swatch:  true,
		}
		row.Add(t)
	}
	return row
}
