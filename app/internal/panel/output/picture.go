package output

import (
	"cmp"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// picture shows the pen's drawing.
type picture struct {
	ui.Drawing
	*gameKeys
	panel             *Panel
	easel             penview.Easel
	camera            penview.Camera
	view              penview.View // as last drawn
	steered           bool         // the user has moved the view
	focused, hadFocus bool
}

func newPicture(panel *Panel) *picture {
	p := &picture{gameKeys: &panel.keys, panel: panel}
	p.Least, p.Draw, p.Opaque = fyne.NewSize(120, 90), p.draw, true
	p.ExtendBaseWidget(p)
	return p
}

func (p *picture) show(was *playback.Snapshot) {
	now := p.panel.run
	if now.ID != was.ID {
		p.camera = penview.Camera{}
		p.easel = penview.Easel{Under: now.Target}
		p.steered = false
	}
	if p.Visible() && (now.Picture.ID != was.Picture.ID || now.Picture.Made != was.Picture.Made || now.Picture.Pen != was.Picture.Pen ||
		now.Motion != was.Motion || now.ID != was.ID || now.Status != was.Status) {
		p.Refresh()
	}
}

func (p *picture) fit() {
	p.camera = penview.Camera{}
	p.steered = false
	p.Refresh()
}

func (p *picture) steer(view penview.View) {
	p.view = view
	p.steered = true
	p.Refresh()
}

func (p *picture) draw(b *paint.Bitmap) {
	run := p.panel.run
	colors := cmp.Or(run.PenTheme, style.Colors())
	area := b.Bounds()
	shown, settled := p.camera.Follow(run.Picture, run.Furthest, run.Stage, run.Motion != playback.Still)
	if run.Target != nil {
		shown = penview.Shown(penview.Extent{}.With(run.Target).With(run.Furthest.Marks[:min(len(run.Furthest.Marks), 1000)]), run.Stage)
	}
	p.view.Width, p.view.Height = area.W, area.H
	if !p.steered {
		p.view = penview.Fit(shown, area.W, area.H)
	}
	if whole := p.easel.Paint(b, colors, run.Picture, p.view, penview.OneFrame); !whole || !settled {
		go p.panel.Later(p.Refresh)
	}
	if run.Stage != (gridfile.Stage{}) {
		corner := p.view.At(shown.Left, shown.Top)
		b.Frame(paint.Box{X: corner.X, Y: corner.Y, W: run.Stage.Width * p.view.Zoom, H: run.Stage.Height * p.view.Zoom}, 1, colors.Line)
	}
	if !run.Holding && (run.Status != vm.Halted || len(run.Picture.Marks) == 0) {
		penview.DrawPen(b, colors, run.Picture.Pen, p.view)
	}
	if p.focused && !p.panel.bare {
		b.Frame(area, 2, style.Colors().Accent.Fill)
	}
}

func (p *picture) Name() string { return i18n.T("Picture") }

func (p *picture) MouseDown(*desktop.MouseEvent) {
	p.hadFocus = p.focused
	focus(p)
}

func (p *picture) MouseUp(*desktop.MouseEvent) {}

func (p *picture) Tapped(e *fyne.PointEvent) {
	drawing := p.panel.run.Picture
	if i := p.view.MarkAt(drawing.Marks, ui.Point(e.Position)); i >= 0 {
		nth := drawing.Made - int64(len(drawing.Marks)-1-i)
		p.panel.find(p.hadFocus, func(m *vm.Machine) bool { return m.Picture().Made >= nth })
	}
}

func (p *picture) Dragged(e *fyne.DragEvent) {
	by := ui.Point(fyne.NewPos(e.Dragged.Components()))
	p.steer(p.view.Panned(by.X, by.Y))
}

func (p *picture) DragEnd() {}

func (p *picture) Scrolled(e *fyne.ScrollEvent) {
	p.steer(p.view.Zoomed(math.Pow(1.2, min(max(float64(e.Scrolled.DY)/25, -3), 3)), ui.Point(e.Position)))
}

func (p *picture) setFocused(focused bool) {
	p.focused = focused
	p.Refresh()
	p.panel.showTitle()
}

func (p *picture) FocusGained() { p.setFocused(true) }
func (p *picture) FocusLost()   { p.setFocused(false) }

// TypedKey pans with the arrows, and TypedRune zooms with + - and 0, unless the program reads keys.
func (p *picture) TypedKey(e *fyne.KeyEvent) {
	const stride = 40
	way, isArrow := map[fyne.KeyName]paint.Point{fyne.KeyLeft: {X: 1}, fyne.KeyRight: {X: -1}, fyne.KeyUp: {Y: 1}, fyne.KeyDown: {Y: -1}}[e.Name]
	if !p.panel.typedKey(p, e) && isArrow {
		p.steer(p.view.Panned(stride*way.X, stride*way.Y))
	}
}

func (p *picture) TypedRune(r rune) {
	switch factor := map[rune]float64{'+': 1.25, '=': 1.25, '-': 0.8}[r]; {
	case p.panel.run.Uses.Keys:
		p.panel.typedRune(r)
	case r == '0':
		p.fit()
	case factor != 0:
		p.steer(p.view.Zoomed(factor, paint.Point{X: p.view.Width / 2, Y: p.view.Height / 2}))
	}
}

func (p *picture) OwnsKeys() {}

func (p *picture) TypedShortcut(shortcut fyne.Shortcut) { passOnCustom(p, shortcut) }

func passOnCustom(from fyne.CanvasObject, shortcut fyne.Shortcut) {
	if _, custom := shortcut.(*desktop.CustomShortcut); custom {
		ui.PassShortcut(fyne.CurrentApp().Driver().CanvasForObject(from), shortcut)
	}
}
