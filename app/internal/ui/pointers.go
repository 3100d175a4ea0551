package ui

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A PointerPicker chooses between prim, sec and ter, each in its own colour.
type PointerPicker struct {
	Drawing
	Chosen vm.Pointer
	onPick func(vm.Pointer)
}

const pillPitch = 42

// NewPointerPicker returns a picker.
func NewPointerPicker(chosen vm.Pointer, onPick func(vm.Pointer)) *PointerPicker {
	p := &PointerPicker{Chosen: chosen, onPick: onPick}
	p.Least, p.Draw = fyne.NewSize(3*pillPitch, 22), p.draw
	p.ExtendBaseWidget(p)
	return p
}

func (p *PointerPicker) draw(b *paint.Bitmap) {
	theme := style.Colors()
	for _, pointer := range vm.Pointers() {
		colors := theme.Pointers[pointer]
		if pointer != p.Chosen {
			colors.Fill, colors.Text = theme.Canvas, colors.Fill
		}
		pill := paint.Around(paint.Point{X: (float64(pointer) + 0.5) * pillPitch, Y: b.Bounds().H / 2}, pillPitch-4, 19)
		b.Box(pill, 10, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})
		b.Text(pointer.String(), pill.Center().Add(0, -1), paint.Font{Size: 11.5, Bold: true, Color: colors.Text, Anchor: paint.Middle})
	}
}

// Pill returns the middle of a pointer's button, within the picker.
func (p *PointerPicker) Pill(pointer vm.Pointer) fyne.Position {
	return fyne.NewPos((float32(pointer)+0.5)*pillPitch*style.Scale(), p.Size().Height/2)
}

// Tapped implements [fyne.Tappable].
func (p *PointerPicker) Tapped(e *fyne.PointEvent) {
	p.Chosen = vm.Pointer(min(max(Point(e.Position).X/pillPitch, 0), 2))
	p.Refresh()
	p.onPick(p.Chosen)
}
