package palette

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A tile is something to drag from the palette: one of a family of instructions, or a shape.
type tile struct {
	ui.Drawing
	palette  *Palette
	members  []vm.Instr // the family; empty for a shape
	chosen   int        // the index of the member that is shown
	shape    *shape     // nil unless it is a shape or a swatch
	chip     bool       // it is a call, shown as the block's name
	label    string     // of the name in whose row it is, or ""
	flyout   *flyout    // the one that it is in, or nil
	hovered  bool
	dragging fyne.CanvasObject // the copy that follows the pointer during a drag, or nil
}

// newTile makes a tile and adds it to the palette's tiles.
func (p *Palette) newTile(members []vm.Instr, side float32) *tile {
	t := p.makeTile(members, side)
	p.tiles = append(p.tiles, t)
	return t
}

// makeTile makes a tile without adding it to the palette's tiles.
func (p *Palette) makeTile(members []vm.Instr, side float32) *tile {
	t := &tile{palette: p, members: members}
	t.Least = fyne.NewSize(side, side)
	t.Draw = t.draw
	t.ExtendBaseWidget(t)
	return t
}

// instr returns the chosen instruction, which is empty for a shape.
func (t *tile) instr() vm.Instr {
	if t.shape != nil {
		return vm.Instr{}
	}
	return t.members[t.chosen]
}

func (t *tile) isSwatch() bool { return t.shape != nil && t.shape.swatch }

// cells returns what the user holds after picking the tile up.
func (t *tile) cells() vm.Grid {
	if t.shape != nil {
		return t.shape.cells
	}
	return vm.Grid{}.With(vm.Pos{}, t.instr())
}

func (t *tile) draw(b *paint.Bitmap) {
	theme := style.Colors()
	box := b.Bounds().Inset(1.5)
	t.drawFace(b, box)

	isBrush := t.shape == nil && t.instr().Equal(t.palette.brush)
	if isBrush || t.hovered {
		pen := paint.Pen{Color: theme.Accent.Fill, Width: 1.3}
		if isBrush {
			pen.Width = 2.4
		}
		b.Box(box.Inset(-0.3), box.H*0.2, paint.Fade(theme.Accent.Fill, 0), pen)
	}

	// An arrow in the corner shows that the tile has a family.
	if len(t.members) > 1 {
		corner := paint.Around(b.Bounds().At(1, 0).Add(-6.5, 6.5), 13, 13)
		b.Box(corner, 7, theme.Muted, paint.Pen{})
		paint.Arrowhead(b, corner.Center().Add(0, 0.7), math.Pi, 5, theme.Canvas)
	}
}

func (t *tile) drawFace(b *paint.Bitmap, box paint.Box) {
	theme := style.Colors()
	switch {
	case t.isSwatch():
		fill, _ := vm.ColorOf(vm.Text(t.shape.name))
		b.Box(box, box.W, fill, paint.Pen{Color: theme.Route, Width: 1})
	case t.chip:
		font := chipFont
		font.Color = theme.Block.Text
		b.Box(box, 7, theme.Block.Fill, paint.Pen{Color: theme.Block.Edge, Width: 1})
		b.Text(font.Clip(t.instr().Callee(), box.W-6), box.Center(), font)
	case t.shape != nil && t.shape.holding == Value:
		font := chipFont
		font.Color = theme.Text
		b.Box(box, 7, theme.Canvas, paint.Pen{Color: theme.List.Edge, Width: 1})
		b.Text(t.shape.name, box.Center(), font.Within(t.shape.name, box.W-6))
	case t.shape != nil && t.label != "":
		font := chipFont
		font.Color = theme.List.Text
		font.Size = max(font.Within(t.shape.name, box.W-8).Size, 10)
		b.Box(box, 7, theme.Canvas, paint.Pen{Color: theme.List.Edge, Width: 1})
		b.Text(font.Clip(t.shape.name, box.W-6), box.Center(), font)
	case t.shape != nil:
		font := paint.Font{Size: 12, Bold: true, Color: theme.Text, Anchor: paint.Middle}
		b.Box(box, 7, theme.Canvas, paint.Pen{Color: theme.Control.Edge, Width: 1})
		b.Text(t.shape.name, box.Center(), font.Within(t.shape.name, box.W-6))
	default:
		paint.Tile(b, theme, t.instr(), box)
	}
}

// hold hands the tile's cells to the editor, to be dropped on the grid.
func (t *tile) hold() {
	what := Tiles
	if t.shape != nil {
		what = t.shape.holding
	}
	t.palette.OnHold(t.cells(), what)
}

// Tapped opens the family's menu from its corner, and otherwise picks the tile up.
func (t *tile) Tapped(e *fyne.PointEvent) {
	t.palette.layer.Clear()
	size := t.Size()
	inCorner := e.Position.X > size.Width*0.55 && e.Position.Y < size.Height*0.45
	switch {
	case len(t.members) > 1 && inCorner:
		t.TappedSecondary(e)
	case t.shape != nil:
		t.hold()
	default:
		t.palette.pick(t.instr())
	}
}

// TappedSecondary opens the menu of the tile's family, or of its name.
func (t *tile) TappedSecondary(*fyne.PointEvent) {
	if t.label != "" {
		t.palette.showNameMenu(t.label, t)
		return
	}
	if len(t.members) < 2 {
		return
	}
	t.palette.layer.Clear()
	items := ui.InstrItems(t.members, t.instr(), func(in vm.Instr) {
		t.chosen = slices.Index(t.members, in)
		t.Refresh()
	})
	ui.PopUpMenu(t, ui.Below(t), items...)
}

// Dragged picks the tile up on the first event, and then keeps a picture of it under the pointer.
func (t *tile) Dragged(e *fyne.DragEvent) {
	grid := t.palette.grid
	layer := t.palette.layer
	if t.dragging == nil {
		t.hold()
		size := ui.Extent(t.Size())
		t.dragging = ui.NewDrawing(float32(size.X), t.Least.Height, func(b *paint.Bitmap) {
			b.Clear(paint.Fade(style.Colors().Panel, 0))
			t.draw(b)
		})
	}

	// Over the grid, the grid draws the tile itself, in the cell where it would land.
	overGrid := grid.DragOver(e.AbsolutePosition)
	if overGrid || !grid.Holding() {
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
	layer := t.palette.layer
	if t.flyout != nil { // A quick hand arrives with the button already down.
		layer.Stay()
	}
	if e.Button != 0 { // something is being dragged across
		return
	}
	t.hovered = true
	t.Refresh()
	switch {
	case t.flyout != nil:
		t.flyout.describe(t.palette.reference, t.instr())
	case len(t.relatives()) > 1:
		under := fyne.NewPos(ui.Origin(t.palette.View).X, ui.Below(t).Y)
		layer.Flyout(t.Name(), under, t.Size().Height, t.newFlyout)
	default:
		layer.Tip(t.Name(), ui.Below(t), t.describe)
	}
}

// Name implements [ui.Named].
func (t *tile) Name() string {
	if t.shape != nil {
		return t.shape.name
	}
	return t.instr().String()
}

// describe returns the lines of the tile's tip.
func (t *tile) describe() []*ui.Text {
	if t.shape != nil {
		return []*ui.Text{ui.Heading(t.shape.name), ui.NewText(t.shape.help)}
	}
	if b, known := t.palette.blockOf(t.instr()); known {
		return ui.DescribeBlock(b)
	}
	return t.palette.reference.Describe(t.instr())
}

func (t *tile) MouseMoved(*desktop.MouseEvent) {}

func (t *tile) MouseOut() {
	if !t.hovered {
		return
	}
	t.hovered = false
	t.Refresh()
	if t.flyout != nil || len(t.relatives()) > 1 {
		t.palette.layer.ClearSoon() // The pointer may be on its way to the flyout, or within it.
	} else {
		t.palette.layer.Clear()
	}
}

func (t *tile) Cursor() desktop.Cursor { return desktop.PointerCursor }
