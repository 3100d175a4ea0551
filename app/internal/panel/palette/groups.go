package palette

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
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

// buildGroups makes the whole palette, as it is outside a search or a lesson.
func (p *Palette) buildGroups() *fyne.Container {
	const all = 99 // every instruction of the category gets a tile of its own
	ownBlocks, libraryBlocks := p.blockGroups()
	p.valueRows = ui.Column(0)
	p.valueGroup = p.newValueGroup(p.valueRows) // placeValues says where it goes
	return ui.Column(3*style.Scale(),
		ownBlocks,
		group(
			heading(vm.Control, vm.Turns),
			p.row(families(vm.Control, all), families(vm.Turns, all), families(instr.Blocks, all)),
		),
		group(heading(vm.Constants), p.constants()...),
		group(heading(vm.Stack), p.row(families(vm.Stack, all))),
		group(heading(vm.Arithmetic), p.row(families(vm.Arithmetic, columns-1))),
		group(
			heading(vm.Comparison, vm.Logic, vm.Strings),
			p.row(families(vm.Comparison, 3), families(vm.Logic, 0), families(vm.Strings, 0)),
		),
		group(p.listGroup()),
		group(caption(i18n.T("Shapes")), p.shapeRow(shapes())),
		group(heading(instr.Console), p.row(families(instr.Console, all))),
		group(heading(instr.Drawing), p.row(families(instr.Drawing, all)), p.swatchRow()),
		group(heading(vm.Parallel, vm.Rewriting), p.row(families(vm.Parallel, all), families(vm.Rewriting, all))),
		libraryBlocks,
	)
}

// constants returns the row of constants, which ends with a tile that pushes whatever is typed beside it.
func (p *Palette) constants() []fyne.CanvasObject {
	tiles := p.row(families(vm.Constants, 2))
	literal := p.newTile([]vm.Instr{vm.Literal(vm.Int(2))}, tileSide)
	tiles.Add(literal)

	complaint := ui.Complaint()
	value := ui.NewField(i18n.T("value"), func(text string) {
		complaint.Set("")
		if in, err := gridfile.ParseInstr("P" + strings.TrimSpace(text)); err == nil {
			literal.members = []vm.Instr{in}
			literal.Refresh()
		} else if _, err := gridfile.ParseValues(text); err != nil {
			complaint.Set(i18n.Explain(err))
		}
	})
	value.Put(literal.instr().Value().String())
	tiles.Add(ui.Sized(2*tileSide, 0, ui.Centered(ui.Padded(0, 2, value))))
	return []fyne.CanvasObject{tiles, complaint}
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
			cells:   column(vm.Literal(name), vm.MustParse("Gcolor")),
			holding: Row,
			swatch:  true,
		}
		row.Add(t)
	}
	return row
}
