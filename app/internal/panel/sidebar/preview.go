package sidebar

import (
	"cmp"

	"fyne.io/fyne/v2"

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
	height  float32 // that the user has dragged it to, or 0
}

func newPreview(later func(func())) *preview {
	p := &preview{later: later}
	p.drawing = ui.NewDrawing(100, 30, p.draw)
	p.drawing.Opaque = true
	title := ui.Caption(i18n.T("Picture from a trial run")).Fixed(1)
	p.view = ui.Padded(3, 10, ui.Frame(title, nil, nil, nil, p.drawing))
	p.view.Hide()
	return p
}

// under returns some pages with the preview below them, and a divider between that can be dragged.
func (p *preview) under(pages fyne.CanvasObject) *fyne.Container {
	const usualShare = 0.22 // More would hide the tab of the problems in a small window.
	division := ui.Division{
		Below:  true,
		Side:   func(total float32) float32 { return cmp.Or(p.height, total*usualShare) },
		OnDrag: func(height float32, _ bool) { p.height = height },
	}
	return division.Of(pages, p.view)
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
