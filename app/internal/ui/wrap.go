package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// The layouts here keep large text usable in a small window.

// Wrap sets objects in rows, as many in each as fit.
func Wrap(objects ...fyne.CanvasObject) *fyne.Container { return container.New(&wrap{}, objects...) }

// Spread is [Wrap] with the spare room of each row shared between its objects.
func Spread(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&wrap{spread: true}, objects...)
}

// Beside puts buttons to the right of a text, or below it if that would squeeze it.
func Beside(text, buttons fyne.CanvasObject) *fyne.Container {
	const narrowestText = 170
	return container.New(&wrap{stretch: true}, Sized(narrowestText, 0, Centered(text)), Centered(buttons))
}

// wrap is the layout of [Wrap], [Spread] and [Beside].
type wrap struct {
	spread  bool    // each row's spare room goes between its objects
	stretch bool    // the first object takes its row's spare room
	width   float32 // of the latest layout, on which the height depends
}

// rows divides the objects into rows, and gives the width left over in each.
// Before the first layout the width is unknown, so they all go in one row.
func (w *wrap) rows(objects []fyne.CanvasObject) (rows [][]fyne.CanvasObject, spare []float32) {
	for _, o := range objects {
		need := o.MinSize().Width
		overflows := len(rows) > 0 && w.width > 0 && need > spare[len(rows)-1]+0.5
		if len(rows) == 0 || overflows {
			rows = append(rows, nil)
			spare = append(spare, w.width)
		}
		last := len(rows) - 1
		rows[last] = append(rows[last], o)
		spare[last] -= need
	}
	return rows, spare
}

func tallest(row []fyne.CanvasObject) (height float32) {
	for _, o := range row {
		height = max(height, o.MinSize().Height)
	}
	return height
}

func (w *wrap) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	w.width = size.Width
	var at fyne.Position
	rows, spare := w.rows(objects)
	for i, row := range rows {
		for _, o := range row {
			width := o.MinSize().Width
			if w.stretch && o == objects[0] {
				width += spare[i]
			}
			// The width is set first, because the height of wrapping text depends on it.
			o.Resize(fyne.NewSize(width, o.Size().Height))
			o.Resize(fyne.NewSize(width, tallest(row)))
			o.Move(at)
			at.X += width
			if w.spread {
				at.X += spare[i] / float32(max(len(row)-1, 1))
			}
		}
		at = fyne.NewPos(0, at.Y+tallest(row))
	}
}

// MinSize gives the height of the rows at the latest width, but only the width of the objects that start them.
func (w *wrap) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	rows, _ := w.rows(objects)
	for _, row := range rows {
		size.Width = max(size.Width, row[0].MinSize().Width)
		size.Height += tallest(row)
	}
	return size
}

// Window stacks a window's content and its layer. Its minimum size is fixed, because Fyne
// enlarges a window whose content needs more room for a moment, and never shrinks it again.
func Window(content fyne.CanvasObject, layer *Layer) *fyne.Container {
	return container.New(window{}, content, layer.Container)
}

// window is the layout of [Window].
type window struct{}

func (window) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, o := range objects {
		o.Resize(size)
	}
}

func (window) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(760, 460) }

// Side gives a panel a width that grows with the text size, up to a share of the window's.
func Side(in fyne.Canvas, width, share float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(side{in: in, width: width, share: share}, content)
}

// side is the layout of [Side].
type side struct {
	in           fyne.Canvas
	width, share float32
}

func (side) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (s side) MinSize([]fyne.CanvasObject) fyne.Size {
	scaled := min(s.width*style.Scale(), s.share*s.in.Size().Width)
	return fyne.NewSize(max(scaled, s.width), 0)
}
