package palette

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A tile is something to drag from the palette: one of a family of instructions, or a shape.
type tile struct {
	ui.Drawing
	palette  *Palette
	members  []vm.Instr
	chosen   int
	shape    *shape
	chip     bool // a call, shown as its name
	hovered  bool
	dragging fyne.CanvasObject // the ghost
}

func (p *Palette) newTile(members []vm.Instr, side float32) *tile {
	p.tiles = append(p.tiles, p.makeTile(members, side))
	return p.tiles[len(p.tiles)-1]
}

func (p *Palette) makeTile(members []vm.Instr, side float32) *tile {
	t := &tile{palette: p, members: members}
	t.Least, t.Draw = fyne.NewSize(side, side), t.draw
	t.ExtendBaseWidget(t)
	return t
}

func (t *tile) instr() vm.Instr {
	if t.shape != nil {
		return vm.Instr{}
	}
	return t.members[t.chosen]
}

func (t *tile) isSwatch() bool { return t.shape != nil && t.shape.construct == vm.Pen }

func (t *tile) cells() vm.Grid {
	if t.isSwatch() {
		return vm.Grid{}.With(vm.Pos{}, vm.Literal(vm.Text(t.shape.name))).With(vm.Pos{Y: 1}, vm.MustParse("Gcolor"))
	} else if t.shape != nil {
		return vm.Grid{}.With(vm.Pos{}, vm.MustParse(t.shape.construct.Letter()))
	}
	return vm.Grid{}.With(vm.Pos{}, t.instr())
}

func (t *tile) draw(b *paint.Bitmap) {
	theme := style.Colors()
	box := b.Bounds().Inset(1.5)
	switch {
	case t.isSwatch():
		fill, _ := vm.ColorOf(vm.Text(t.shape.name))
		b.Box(box, box.W, fill, paint.Pen{Color: theme.Route, Width: 1})
	case t.chip:
		font := chipFont
		font.Color = theme.Block.Text
		b.Box(box, 7, theme.Block.Fill, paint.Pen{Color: theme.Block.Edge, Width: 1})
		b.Text(font.Clip(t.instr().Callee(), box.W-6), box.Center(), font)
	case t.shape != nil:
		b.Box(box, 7, theme.Canvas, paint.Pen{Color: theme.Control.Edge, Width: 1})
		b.Text(t.shape.name, box.Center(), paint.Font{Size: 12, Bold: true, Color: theme.Text, Anchor: paint.Middle}.Within(t.shape.name, box.W-6))
	default:
		paint.Tile(b, theme, t.instr(), box)
	}
	if picked := t.shape == nil && t.instr().Equal(t.palette.brush); picked || t.hovered {
		b.Box(box.Inset(-0.3), box.H*0.2, paint.Fade(theme.Accent.Fill, 0), paint.Pen{Color: theme.Accent.Fill, Width: map[bool]float64{false: 1.3, true: 2.4}[picked]})
	}
	if len(t.members) > 1 {
		corner := paint.Around(b.Bounds().At(1, 0).Add(-6.5, 6.5), 13, 13)
		b.Box(corner, 7, theme.Muted, paint.Pen{})
		paint.Arrowhead(b, corner.Center().Add(0, 0.7), math.Pi, 5, theme.Canvas)
	}
}

func (t *tile) hold() {
	construct := vm.Empty
	if t.shape != nil {
		construct = t.shape.construct
	}
	t.palette.OnHold(t.cells(), construct)
}

// Tapped opens the family's menu from its corner, and otherwise picks the tile up.
func (t *tile) Tapped(e *fyne.PointEvent) {
	t.palette.layer.Clear()
	switch size := t.Size(); {
	case len(t.members) > 1 && e.Position.X > size.Width*0.55 && e.Position.Y < size.Height*0.45:
		t.TappedSecondary(e)
	case t.shape != nil:
		t.hold()
	default:
		t.palette.pick(t.instr())
	}
}

func (t *tile) TappedSecondary(*fyne.PointEvent) {
	if len(t.members) < 2 {
		return
	}
	t.palette.layer.Clear()
	ui.PopUpMenu(t, ui.Below(t), ui.InstrItems(t.members, t.instr(), func(in vm.Instr) {
		for t.chosen = 0; t.members[t.chosen] != in; {
			t.chosen++
		}
		t.Refresh()
	})...)
}

func (t *tile) Dragged(e *fyne.DragEvent) {
	grid := t.palette.grid
	layer := t.palette.layer
	if t.dragging == nil {
		t.hold()
		t.dragging = ui.NewDrawing(t.Least.Width, t.Least.Height, func(b *paint.Bitmap) {
			b.Clear(paint.Fade(style.Colors().Panel, 0))
			t.draw(b)
		})
	}
	// Over the grid, the ghost is the grid's own, in the cell where it would land.
	if grid.DragOver(e.AbsolutePosition) || !grid.Holding() {
		layer.Clear()
	} else {
		layer.Float(t.dragging, e.AbsolutePosition)
	}
}

func (t *tile) DragEnd() {
	t.dragging = nil
	t.palette.layer.Clear()
	t.palette.grid.DragDone()
}

func (t *tile) MouseIn(e *desktop.MouseEvent) {
	if e.Button != 0 {
		return
	}
	t.hovered = true
	t.Refresh()
	t.palette.layer.Tip(t.Name(), ui.Below(t), t.describe)
}

// Name implements [ui.Named].
func (t *tile) Name() string {
	if t.shape != nil {
		return t.shape.name
	}
	return t.instr().String()
}

func (t *tile) describe() []*ui.Text {
	if t.shape != nil {
		return []*ui.Text{ui.Heading(t.shape.name), ui.NewText(t.shape.help)}
	}
	if b, known := t.palette.blockOf(t.instr()); known {
		return ui.DescribeBlock(b)
	}
	lines := t.palette.reference.Describe(t.instr())
	if len(t.members) > 1 {
		lines = append(lines, ui.Caption(i18n.T("The arrow in the corner offers %d like it.", len(t.members))))
	}
	return lines
}

func (t *tile) MouseMoved(*desktop.MouseEvent) {}

func (t *tile) MouseOut() {
	if t.hovered {
		t.hovered = false
		t.Refresh()
		t.palette.layer.Clear()
	}
}

func (t *tile) Cursor() desktop.Cursor { return desktop.PointerCursor }
