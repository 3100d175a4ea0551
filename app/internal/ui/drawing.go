// Package ui holds the small widgets and layouts that the panels share.
//
// Many wrap one of Fyne's so that it passes on the keys that it has no use for.
// Fyne stops every key at the focused control; [PassOn] hands it to the window.
//
// A tip is the text that appears when the pointer rests on something, and it floats
// on the window's [Layer]. A complaint is an error message beside a field. A guarded
// button ignores a press that was probably meant for something else: see [Button.Guard].
package ui

import (
	"image"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// A Drawing is a widget drawn with package paint, in units that grow with the
// text size. It takes no input; a widget that embeds it may.
type Drawing struct {
	widget.BaseWidget
	Least  fyne.Size // the minimum size, in the drawing's units
	Draw   func(b *paint.Bitmap)
	Opaque bool // Draw sets every pixel, so the bitmap need not be cleared first
}

// NewDrawing returns a drawing of at least a size.
func NewDrawing(width, height float32, draw func(*paint.Bitmap)) *Drawing {
	d := &Drawing{Least: fyne.NewSize(width, height), Draw: draw}
	d.ExtendBaseWidget(d)
	return d
}

// MinSize implements [fyne.CanvasObject].
func (d *Drawing) MinSize() fyne.Size {
	return fyne.NewSize(d.Least.Width*style.Scale(), d.Least.Height*style.Scale())
}

// CreateRenderer implements [fyne.Widget].
func (d *Drawing) CreateRenderer() fyne.WidgetRenderer {
	var bitmap *paint.Bitmap
	var raster *fynecanvas.Raster
	raster = fynecanvas.NewRaster(func(width, height int) image.Image {
		scale := canvas.PixelScale(raster, width) * float64(style.Scale())
		bitmap = bitmap.Resized(width, height, scale)
		if !d.Opaque {
			bitmap.Clear(style.Colors().Panel)
		}
		d.Draw(bitmap)
		return bitmap.Image
	})
	raster.ScaleMode = fynecanvas.ImageScalePixels
	return widget.NewSimpleRenderer(raster)
}

// Point converts a position in a widget to a drawing's units.
func Point(p fyne.Position) paint.Point {
	return paint.Point{X: float64(p.X / style.Scale()), Y: float64(p.Y / style.Scale())}
}

// Extent converts a widget's size to a drawing's units.
func Extent(size fyne.Size) paint.Point { return Point(fyne.NewPos(size.Width, size.Height)) }
