package palette

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// A Drawer holds the palette, and can fold it to a strip.
type Drawer struct {
	View *fyne.Container

	content fyne.CanvasObject
	handle  *handle
	resized func()
}

// NewDrawer returns an open drawer that calls resized when the user opens or closes it.
func NewDrawer(p *Palette, in fyne.Canvas, layer *ui.Layer, resized func()) *Drawer {
	d := &Drawer{content: ui.Side(in, width, 0.2, p.View), resized: resized}
	d.handle = &handle{drawer: d, layer: layer}
	d.handle.Least = fyne.NewSize(14, 40)
	d.handle.Draw = d.handle.draw
	d.handle.ExtendBaseWidget(d.handle)
	d.handle.Hide()

	inside := ui.Frame(nil, nil, nil, d.handle, d.content)
	d.View = ui.Frame(nil, nil, nil, widget.NewSeparator(), inside)
	return d
}

func (d *Drawer) show(open bool) {
	ui.Reveal(d.content, open)
	d.handle.Refresh()
}

// SetFolding folds the drawer and gives it a handle, or with false opens it and takes the handle away.
func (d *Drawer) SetFolding(folding bool) {
	if folding != d.handle.Visible() {
		ui.Reveal(d.handle, folding)
		d.show(!folding)
	}
}

// Open unfolds the drawer.
func (d *Drawer) Open() {
	d.show(true)
	d.resized()
}

// A handle is the strip that opens and closes the drawer.
type handle struct {
	ui.Drawing
	drawer *Drawer
	layer  *ui.Layer
}

func (h *handle) draw(b *paint.Bitmap) {
	angle := math.Pi / 2
	if h.drawer.content.Visible() {
		angle = -angle
	}
	grip := paint.Around(b.Bounds().Center(), 11, 56)
	b.Box(grip, 5, style.Colors().Line, paint.Pen{})
	paint.Arrowhead(b, grip.Center(), angle, 7, style.Colors().Text)
}

// Name implements [ui.Named].
func (h *handle) Name() string { return i18n.T("Show or hide the palette") }

func (h *handle) Tapped(*fyne.PointEvent) {
	h.layer.Clear()
	h.drawer.show(!h.drawer.content.Visible())
	h.drawer.resized()
}

func (h *handle) MouseIn(e *desktop.MouseEvent) {
	lines := func() []*ui.Text { return []*ui.Text{ui.NewText(h.Name())} }
	h.layer.Tip(h.Name(), e.AbsolutePosition.AddXY(14, 0), lines)
}

func (h *handle) MouseMoved(*desktop.MouseEvent) {}
func (h *handle) MouseOut()                      { h.layer.Clear() }
func (h *handle) Cursor() desktop.Cursor         { return desktop.PointerCursor }
