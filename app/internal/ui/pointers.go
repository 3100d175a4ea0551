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

// pillPitch is the distance from one pointer's button to the next.
const pillPitch = 42

// NewPointerPicker returns a picker.
func NewPointerPicker(chosen vm.Pointer, onPick func(vm.Pointer)) *PointerPicker {
	p := &PointerPicker{Chosen: chosen, onPick: onPick}
	p.Least = fyne.NewSize(3*pillPitch, 22)
	p.Draw = p.draw
	p.ExtendBaseWidget(p)
	return p
}

func (p *PointerPicker) draw(b *paint.Bitmap) {
	theme := style.Colors()
	for _, pointer := range vm.Pointers() {
		colors := theme.Pointers[pointer]
		if pointer != p.Chosen {
			// The pointers that are not chosen are drawn in outline.
			colors.Text = colors.Fill
			colors.Fill = theme.Canvas
		}

		center := paint.Point{X: (float64(pointer) + 0.5) * pillPitch, Y: b.Bounds().H / 2}
		pill := paint.Around(center, pillPitch-4, 19)
		font := paint.Font{Size: 11.5, Bold: true, Color: colors.Text, Anchor: paint.Middle}
		b.Box(pill, 10, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})
		b.Text(pointer.String(), pill.Center().Add(0, -1), font)
	}
}

// Pill returns the middle of a pointer's button, within the picker.
func (p *PointerPicker) Pill(pointer vm.Pointer) fyne.Position {
	return fyne.NewPos((float32(pointer)+0.5)*pillPitch*style.Scale(), p.Size().Height/2)
}

// Tapped implements [fyne.Tappable].
func (p *PointerPicker) Tapped(e *fyne.PointEvent) {
	index := Point(e.Position).X / pillPitch
	p.Chosen = vm.Pointer(min(max(index, 0), 2))
	p.Refresh()
	p.onPick(p.Chosen)
}
