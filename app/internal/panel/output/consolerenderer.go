package output

import (
	"sort"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// consoleRenderer has objects for the rows in sight only.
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
	colors := style.Colors()
	p := r.page()
	height := measure("0").Height
	r.rows = p.rowsUpTo(r.end(), r.height())
	r.objects = nil
	ground := fynecanvas.NewRectangle(colors.Canvas)
	if r.focused && !r.panel.bare {
		ground.StrokeColor = colors.Accent.Fill
		ground.StrokeWidth = 2
	}
	r.add(ground, 0, 0, size.Width, size.Height)
	for i, line := range r.rows {
		y := consoleMargin/2 + float32(i)*height
		x := func(offset int) float32 { return consoleMargin + measure(p.shown(line.from, offset)).Width }
		if from, to := max(min(r.anchor, r.point), line.from), min(max(r.anchor, r.point), line.to); from < to {
			r.add(fynecanvas.NewRectangle(paint.Fade(colors.Accent.Fill, 0.3)), x(from), y, max(x(to)-x(from), 3), height)
		}
		typed := r.typedFrom(line)
		for j, part := range []row{{line.from, typed}, {typed, line.to}} {
			if part.from < part.to {
				text := fynecanvas.NewText(p.shown(part.from, part.to), colors.Text)
				text.TextSize, text.TextStyle.Monospace = theme.TextSize(), true
				if j == 1 {
					text.Color = colors.Accent.Fill
				}
				r.add(text, x(part.from), y, size.Width-x(part.from), height)
			}
		}
	}
	if total := float32(len(p.text)); len(r.rows) > 0 && (r.rows[0].from > 0 || r.end() < len(p.text)) {
		length := max(size.Height*float32(r.end()-r.rows[0].from)/total, 20)
		before := float32(r.rows[0].from) / (total - float32(r.end()-r.rows[0].from))
		thumb := fynecanvas.NewRectangle(colors.Route)
		thumb.CornerRadius = 3
		r.add(thumb, size.Width-barWidth+2, before*(size.Height-length), barWidth-4, length)
	}
}

// typedFrom returns where the user's typing starts in a row. It runs to the end of its line.
func (r *consoleRenderer) typedFrom(line row) int {
	echoes := r.panel.run.Transcript.Echoes
	if i := sort.Search(len(echoes), func(i int) bool { return echoes[i].To > line.from }); i < len(echoes) {
		return min(max(echoes[i].From, line.from), line.to)
	}
	return line.to
}
