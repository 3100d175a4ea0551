package sidebar

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
)

// A preview shows what the program draws, under the pages. It is hidden for a program that does not draw.
type preview struct {
	view    *fyne.Container
	drawing *ui.Drawing
	later   func(func())
	sketch  *checker.Sketch
	easel   penview.Easel
}

func newPreview(later func(func())) *preview {
	p := &preview{later: later}
	p.drawing = ui.NewDrawing(100, 150, p.draw)
	p.drawing.Opaque = true
	title := ui.Caption(i18n.T("Picture from a trial run")).Fixed(1)
	p.view = ui.Column(0, widget.NewSeparator(), ui.Padded(4, 10, ui.Column(3, title, p.drawing)))
	p.view.Hide()
	return p
}

// show reports whether the preview has come or gone.
func (p *preview) show(sketch *checker.Sketch) (toggled bool) {
	if sketch == p.sketch {
		return false
	}
	toggled = sketch == nil || p.sketch == nil
	p.sketch = sketch
	p.easel = penview.Easel{}
	ui.Reveal(p.view, sketch != nil)
	p.drawing.Refresh()
	return toggled
}

// draw spreads a large picture over several frames, so that dragging stays smooth.
func (p *preview) draw(b *paint.Bitmap) {
	if p.sketch == nil {
		return
	}
	area := b.Bounds()
	view := penview.Fit(p.sketch.Shown, area.W, area.H)
	if whole := p.easel.Paint(b, p.sketch.Theme, p.sketch.Picture, view, penview.OneFrame); !whole {
		go p.later(p.drawing.Refresh)
	}
}
