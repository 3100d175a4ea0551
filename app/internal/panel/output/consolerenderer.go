package output

import (
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// A consoleRenderer makes objects only for the rows in sight, so a long transcript costs no more than a short one.
type consoleRenderer struct {
	*console
	objects []fyne.CanvasObject
}

func (c *console) CreateRenderer() fyne.WidgetRenderer { return &consoleRenderer{console: c} }

func (r *consoleRenderer) Destroy()                     {}
func (r *consoleRenderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *consoleRenderer) MinSize() fyne.Size {
	return fyne.NewSize(120, 2*measure("0").Height+consoleMargin)
}

func (r *consoleRenderer) Refresh() {
	r.Layout(r.Size())
	fynecanvas.Refresh(r.console)
}

func (r *consoleRenderer) add(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
	r.objects = append(r.objects, o)
}

func (r *consoleRenderer) Layout(size fyne.Size) {
	p := r.page()
	r.rows = p.rowsUpTo(r.end(), r.height())
	r.objects = nil

	r.addBackground(size)
	for i, line := range r.rows {
		r.addRow(p, line, i, size.Width)
	}
	r.addScrollBar(size)
}

func (r *consoleRenderer) addBackground(size fyne.Size) {
	colors := style.Colors()
	background := fynecanvas.NewRectangle(colors.Canvas)
	if r.focused && !r.panel.bare {
		background.StrokeColor = colors.Accent.Fill
		background.StrokeWidth = 2
	}
	r.add(background, 0, 0, size.Width, size.Height)
}

// addRow adds a row's part of the selection, what the program printed in it, and what the user typed.
func (r *consoleRenderer) addRow(p page, line row, index int, width float32) {
	colors := style.Colors()
	height := measure("0").Height
	y := consoleMargin/2 + float32(index)*height
	x := func(offset int) float32 { return consoleMargin + measure(p.shown(line.from, offset)).Width }

	from, to := r.selection()
	from = max(from, line.from)
	to = min(to, line.to)
	if from < to {
		highlight := fynecanvas.NewRectangle(paint.Fade(colors.Accent.Fill, 0.3))
		r.add(highlight, x(from), y, max(x(to)-x(from), 3), height)
	}

	addText := func(from, to int, ink color.Color) {
		if from >= to {
			return
		}
		text := fynecanvas.NewText(p.shown(from, to), ink)
		text.TextSize = theme.TextSize()
		text.TextStyle.Monospace = true
		r.add(text, x(from), y, width-x(from), height)
	}
	typed := r.typedFrom(line)
	addText(line.from, typed, colors.Text)
	addText(typed, line.to, colors.Accent.Fill)
}

// addScrollBar adds the bar's thumb, unless all the text is in sight.
func (r *consoleRenderer) addScrollBar(size fyne.Size) {
	if len(r.rows) == 0 {
		return
	}
	start, end := r.rows[0].from, r.end()
	if start == 0 && end >= len(r.text()) {
		return
	}

	total := float32(len(r.text()))
	inSight := float32(end - start)
	length := max(size.Height*inSight/total, 20)
	fraction := float32(start) / (total - inSight)
	thumb := fynecanvas.NewRectangle(style.Colors().Route)
	thumb.CornerRadius = 3
	r.add(thumb, size.Width-barWidth+2, fraction*(size.Height-length), barWidth-4, length)
}

// typedFrom returns where the user's typing starts in a row, or the row's end if it has none.
// Typing always runs to the end of its line.
func (r *consoleRenderer) typedFrom(line row) int {
	echoes := r.panel.run.Transcript.Echoes
	i := sort.Search(len(echoes), func(i int) bool { return echoes[i].To > line.from })
	if i < len(echoes) {
		return min(max(echoes[i].From, line.from), line.to)
	}
	return line.to
}
