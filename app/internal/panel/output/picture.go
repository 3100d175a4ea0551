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

// A picture shows the pen's drawing. Its view follows the drawing until the user pans or zooms.
type picture struct {
	ui.Drawing
	*gameKeys
	panel    *Panel
	easel    penview.Easel
	camera   penview.Camera
	view     penview.View // as last drawn
	manual   bool         // the user has moved the view
	focused  bool
	hadFocus bool // before the latest press
}

func newPicture(panel *Panel) *picture {
	p := &picture{gameKeys: &panel.keys, panel: panel}
	p.Least = fyne.NewSize(120, 90)
	p.Draw = p.draw
	p.Opaque = true
	p.ExtendBaseWidget(p)
	return p
}

// show updates the picture, given the snapshot that it showed before.
func (p *picture) show(was *playback.Snapshot) {
	now := p.panel.run
	if now.ID != was.ID {
		p.camera = penview.Camera{}
		p.easel = penview.Easel{Under: now.Target}
		p.manual = false
	}

	drawingChanged := now.Picture.ID != was.Picture.ID || now.Picture.Made != was.Picture.Made
	penChanged := now.Picture.Pen != was.Picture.Pen
	runChanged := now.ID != was.ID || now.Motion != was.Motion || now.Status != was.Status
	if p.Visible() && (drawingChanged || penChanged || runChanged) {
		p.Refresh()
	}
}

// fit makes the view follow the drawing again.
func (p *picture) fit() {
	p.camera = penview.Camera{}
	p.manual = false
	p.Refresh()
}

// setView moves the view for the user, after which it no longer follows the drawing.
func (p *picture) setView(view penview.View) {
	p.view = view
	p.manual = true
	p.Refresh()
}

func (p *picture) draw(b *paint.Bitmap) {
	run := p.panel.run
	colors := cmp.Or(run.PenTheme, style.Colors())
	area := b.Bounds()

	shown, settled := p.camera.Follow(run.Picture, run.Furthest, run.Stage, run.Motion != playback.Still)
	if run.Target != nil {
		// A lesson's target stays in view, along with the start of the learner's own drawing.
		own := run.Furthest.Marks[:min(len(run.Furthest.Marks), 1000)]
		shown = penview.Shown(penview.Extent{}.With(run.Target).With(own), run.Stage)
	}
	p.view.Width, p.view.Height = area.W, area.H
	if !p.manual {
		p.view = penview.Fit(shown, area.W, area.H)
	}

	// Another frame is needed while marks remain to be painted, or the camera is still moving.
	whole := p.easel.Paint(b, colors, run.Picture, p.view, penview.OneFrame)
	if !whole || !settled {
		go p.panel.Later(p.Refresh)
	}

	if run.Stage != (gridfile.Stage{}) {
		corner := p.view.At(shown.Left, shown.Top)
		zoom := p.view.Zoom
		stage := paint.Box{X: corner.X, Y: corner.Y, W: run.Stage.Width * zoom, H: run.Stage.Height * zoom}
		b.Frame(stage, 1, colors.Line)
	}
	finished := run.Status == vm.Halted && len(run.Picture.Marks) > 0
	if !run.Holding && !finished {
		penview.DrawPen(b, colors, run.Picture.Pen, p.view)
	}
	if p.focused && !p.panel.bare {
		b.Frame(area, 2, style.Colors().Accent.Fill)
	}
}

func (p *picture) Name() string { return i18n.T("Picture") }

// MouseDown takes the focus. It notes whether the picture had it already, for [Panel.find].
func (p *picture) MouseDown(*desktop.MouseEvent) {
	p.hadFocus = p.focused
	focus(p)
}

func (p *picture) MouseUp(*desktop.MouseEvent) {}

// Tapped goes back to the step that made the mark under the pointer.
func (p *picture) Tapped(e *fyne.PointEvent) {
	drawing := p.panel.run.Picture
	i := p.view.MarkAt(drawing.Marks, ui.Point(e.Position))
	if i < 0 {
		return
	}
	// Made also counts marks that are no longer in the picture, so count back from the latest.
	nth := drawing.Made - int64(len(drawing.Marks)-1-i)
	p.panel.find(p.hadFocus, func(m *vm.Machine) bool { return m.Picture().Made >= nth })
}

func (p *picture) Dragged(e *fyne.DragEvent) {
	by := ui.Point(fyne.NewPos(e.Dragged.Components()))
	p.setView(p.view.Panned(by.X, by.Y))
}

func (p *picture) DragEnd() {}

func (p *picture) Scrolled(e *fyne.ScrollEvent) {
	notches := min(max(float64(e.Scrolled.DY)/25, -3), 3)
	p.setView(p.view.Zoomed(math.Pow(1.2, notches), ui.Point(e.Position)))
}

func (p *picture) setFocused(focused bool) {
	p.focused = focused
	p.Refresh()
	p.panel.showTitle()
}

func (p *picture) FocusGained() { p.setFocused(true) }
func (p *picture) FocusLost()   { p.setFocused(false) }

// TypedKey pans with the arrows, unless the program reads keys.
func (p *picture) TypedKey(e *fyne.KeyEvent) {
	if p.panel.typedKey(p, e) {
		return
	}
	const stride = 40
	switch e.Name {
	case fyne.KeyLeft:
		p.setView(p.view.Panned(stride, 0))
	case fyne.KeyRight:
		p.setView(p.view.Panned(-stride, 0))
	case fyne.KeyUp:
		p.setView(p.view.Panned(0, stride))
	case fyne.KeyDown:
		p.setView(p.view.Panned(0, -stride))
	}
}

// TypedRune zooms with + and -, and fits the drawing with 0, unless the program reads keys.
func (p *picture) TypedRune(r rune) {
	if p.panel.run.Uses.Keys {
		p.panel.typedRune(r)
		return
	}
	center := paint.Point{X: p.view.Width / 2, Y: p.view.Height / 2}
	switch r {
	case '+', '=':
		p.setView(p.view.Zoomed(1.25, center))
	case '-':
		p.setView(p.view.Zoomed(0.8, center))
	case '0':
		p.fit()
	}
}

// OwnsKeys implements [ui.KeyOwner], so that keys pressed in a game do not edit the grid.
func (p *picture) OwnsKeys() {}

func (p *picture) TypedShortcut(shortcut fyne.Shortcut) { passOnCustom(p, shortcut) }

// passOnCustom hands the app's own shortcuts to the window. It drops Fyne's standard ones, which would edit the grid.
func passOnCustom(from fyne.CanvasObject, shortcut fyne.Shortcut) {
	if _, custom := shortcut.(*desktop.CustomShortcut); custom {
		ui.PassShortcut(fyne.CurrentApp().Driver().CanvasForObject(from), shortcut)
	}
}
