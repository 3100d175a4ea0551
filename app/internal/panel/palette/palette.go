// Package palette is the panel that instructions are dragged from.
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
	"github.com/grid-programs/gridstudio/vm/instr"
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
	// OnHold takes tiles in hand, or with a construct the If, While or Repeat that they stand for, or Pen for a colour.
	OnHold func(cells vm.Grid, construct vm.Op)

	grid      *canvas.Grid
	layer     *ui.Layer
	scroll    *container.Scroll
	groups    fyne.CanvasObject
	tiles     []*tile // those of groups come first
	grouped   int
	only      []vm.Instr
	brush     vm.Instr
	reference ui.Reference

	blocks                 []outline.Block // the program's own come first
	own                    int
	chips                  []*tile
	mine, ready, mineGroup *fyne.Container
}

// New returns a palette that drops tiles on a grid.
func New(grid *canvas.Grid, layer *ui.Layer) *Palette {
	p := &Palette{grid: grid, layer: layer}
	p.groups = p.buildGroups()
	p.grouped = len(p.tiles)
	p.Search = ui.NewField(i18n.T("Search instructions"), func(string) { p.show() })
	p.Search.OnSubmitted = func(query string) {
		if found := p.grid.Search(query); query != "" && len(found) > 0 {
			p.pick(found[0])
		}
	}
	p.scroll = container.NewVScroll(ui.Padded(2, 6, p.groups))
	p.View = ui.Frame(ui.Padded(5, 7, p.Search), nil, nil, nil, p.scroll)
	p.ShowBlocks(nil)
	return p
}

// Find returns the row of an instruction that a lesson offers, or nil.
func (p *Palette) Find(in vm.Instr) fyne.CanvasObject {
	if i := slices.IndexFunc(p.tiles[p.grouped:], func(t *tile) bool { return t.instr().Equal(in) }); i >= 0 {
		return p.tiles[p.grouped+i]
	}
	return nil
}

// Offer shows the instructions that a lesson has, or with none all of them, as they behave in a program.
func (p *Palette) Offer(lesson gridfile.Lesson, reference ui.Reference) {
	p.grid.Allows = func(in vm.Instr) bool {
		return lesson.Allows(in) && (in.Op() != vm.CallBlock || slices.ContainsFunc(p.grid.Calls[:p.own], in.Equal))
	}
	if only := lesson.Palette; !slices.EqualFunc(only, p.only, vm.Instr.Equal) || reference != p.reference {
		p.only = only
		p.grid.Choices = only
		p.reference = reference
		p.Search.Put("")
		p.show()
	}
}

// ShowBrush marks the tile that is picked up, if any.
func (p *Palette) ShowBrush(in vm.Instr) {
	if in != p.brush {
		p.brush = in
		for _, t := range slices.Concat(p.tiles, p.chips) {
			t.Refresh()
		}
	}
}

func (p *Palette) pick(in vm.Instr) {
	p.grid.Focus()
	if in.Equal(p.brush) {
		p.grid.SetTool(canvas.Pointer, vm.Instr{})
	} else {
		p.grid.SetTool(canvas.Brush, in)
	}
}

func (p *Palette) show() {
	p.tiles = p.tiles[:p.grouped]
	content := p.groups
	if query := strings.TrimSpace(p.Search.Text); query != "" {
		content = p.list(p.grid.Search(query))
	} else if p.only != nil {
		content = p.list(slices.Concat(slices.DeleteFunc(slices.Clone(p.grid.Calls[:p.own]), func(in vm.Instr) bool { return !p.grid.Allows(in) }), p.only))
	}
	p.scroll.Content = ui.Padded(2, 6, content)
	p.scroll.ScrollToTop()
	p.scroll.Refresh()
}

// list gives each instruction a row, with its name.
func (p *Palette) list(found []vm.Instr) fyne.CanvasObject {
	rows := ui.Column(2)
	for _, in := range found {
		title := ui.Title(in)
		effect := p.reference.Effect(in)
		if b, known := p.blockOf(in); known {
			title = b.Name
			effect = b.Effect.String()
		}
		words := ui.Column(0, ui.NewText(title).Fixed(1), ui.Caption(effect))
		rows.Add(ui.Frame(nil, nil, p.newTile([]vm.Instr{in}, tileSide+4), nil, ui.Centered(ui.Padded(0, 6, words))))
	}
	if len(found) == 0 {
		rows.Add(ui.Caption(i18n.T("No instruction matches. Try a name such as add, or a value such as 42.")))
	}
	return rows
}

func (p *Palette) row(families ...[][]vm.Instr) *fyne.Container {
	row := ui.Wrap()
	for _, members := range slices.Concat(families...) {
		row.Add(p.newTile(members, tileSide))
	}
	return row
}

func heading(categories ...vm.Category) fyne.CanvasObject {
	var names []string
	for _, c := range categories {
		names = append(names, i18n.Of(c.Name()))
	}
	return caption(strings.Join(names, " · "))
}

func caption(text string) fyne.CanvasObject { return ui.Padded(0, 2, ui.Caption(text).Fixed(1)) }

func (p *Palette) buildGroups() fyne.CanvasObject {
	const all = 99
	group := func(title fyne.CanvasObject, tiles ...fyne.CanvasObject) fyne.CanvasObject {
		return ui.Column(0, append([]fyne.CanvasObject{title}, tiles...)...)
	}
	mine, ready := p.blockGroups()
	return ui.Column(3*style.Scale(),
		mine,
		group(heading(vm.Control, vm.Turns), p.row(families(vm.Control, all), families(vm.Turns, all), families(instr.Blocks, all))),
		group(heading(vm.Constants), p.constants()...),
		group(heading(vm.Stack), p.row(families(vm.Stack, all))),
		group(heading(vm.Arithmetic), p.row(families(vm.Arithmetic, columns-1))),
		group(heading(vm.Comparison, vm.Logic, vm.Strings), p.row(families(vm.Comparison, 3), families(vm.Logic, 0), families(vm.Strings, 0))),
		group(p.listGroup()),
		group(caption(i18n.T("Shapes")), p.shapeRow()),
		group(heading(instr.Console), p.row(families(instr.Console, all))),
		group(heading(instr.Drawing), p.row(families(instr.Drawing, all)), p.swatchRow()),
		group(heading(vm.Parallel, vm.Rewriting), p.row(families(vm.Parallel, all), families(vm.Rewriting, all))),
		ready,
	)
}

// constants ends with a tile that pushes whatever is typed beside it.
func (p *Palette) constants() []fyne.CanvasObject {
	tiles := p.row(families(vm.Constants, 2), [][]vm.Instr{{vm.Literal(vm.Int(2))}})
	literal := p.tiles[len(p.tiles)-1]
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

func (p *Palette) listGroup() (title, tiles fyne.CanvasObject) {
	first := len(p.tiles)
	tiles = p.row(listFamilies(vm.Prim))
	picker := ui.NewPointerPicker(vm.Prim, func(pointer vm.Pointer) {
		for i, members := range listFamilies(pointer) {
			p.tiles[first+i].members = members
			p.tiles[first+i].Refresh()
		}
	})
	return ui.Spread(ui.Sized(60, 0, ui.Centered(heading(vm.List))), picker), tiles
}

func (p *Palette) shapeRow() fyne.CanvasObject {
	row := ui.Wrap()
	all := shapes()
	for i := range all {
		t := p.newTile(nil, 28)
		t.shape = &all[i]
		t.Least.Width = columns * tileSide / float32(len(all))
		row.Add(t)
	}
	return row
}

func (p *Palette) swatchRow() fyne.CanvasObject {
	row := ui.Wrap()
	for _, name := range Colors() {
		t := p.makeTile(nil, tileSide/2)
		t.shape = &shape{name.Content(), i18n.T("Sets the pen to this colour: the name, and Gcolor."), vm.Pen}
		row.Add(t)
	}
	return row
}
