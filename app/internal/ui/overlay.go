package ui

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

const tipDelay = 450 * time.Millisecond

// A Layer floats tips and dragged tiles over a window. Fyne's own overlays
// would take the pointer away from what is underneath.
type Layer struct {
	*fyne.Container
	subject string // of the tip that is shown or due
	timer   *time.Timer
}

// NewLayer returns an empty layer, to be stacked over a window's content.
func NewLayer() *Layer { return &Layer{Container: container.NewWithoutLayout()} }

func (l *Layer) local(inWindow fyne.Position) fyne.Position {
	return inWindow.Subtract(Origin(l.Container))
}

// Clear removes what floats, and forgets a tip that is due.
func (l *Layer) Clear() {
	if l.timer != nil {
		l.timer.Stop()
	}
	l.subject, l.timer = "", nil
	if len(l.Objects) > 0 {
		l.RemoveAll()
		l.Refresh()
	}
}

// Land removes an object shown by [Layer.Float], but not a tip.
func (l *Layer) Land() {
	if l.subject == "" {
		l.Clear()
	}
}

// Float shows an object centred on a place in the window.
func (l *Layer) Float(object fyne.CanvasObject, at fyne.Position) {
	if len(l.Objects) != 1 || l.Objects[0] != object {
		l.Clear()
		object.Resize(object.MinSize())
		l.Add(object)
		l.Refresh()
	}
	object.Move(l.local(at).SubtractXY(object.Size().Width/2, object.Size().Height/2))
}

// Tip shows lines of text near a place, once the pointer has rested on a subject.
func (l *Layer) Tip(subject string, at fyne.Position, lines func() []*Text) {
	if subject == l.subject {
		return
	}
	l.Clear()
	l.subject = subject
	l.timer = time.AfterFunc(tipDelay, func() {
		fyne.Do(func() {
			if l.subject == subject && len(l.Objects) == 0 {
				l.showTip(l.local(at), lines())
			}
		})
	})
}

func (l *Layer) showTip(at fyne.Position, lines []*Text) {
	const gap, side = 4, 9
	if len(lines) == 0 {
		return
	}
	body := Column(3)
	width := float32(0)
	for _, line := range lines {
		body.Objects = append(body.Objects, line)
		width = max(width, line.Width())
	}
	room := l.Size()
	width = min(width+1, 280*style.Scale()) + 2*side
	tip := NewCard(style.Colors().Muted, Padded(6, side, body))
	fit := func() fyne.Size {
		tip.Resize(fyne.NewSize(min(width, room.Width-2*gap), 0))
		tip.Resize(fyne.NewSize(tip.Size().Width, tip.MinSize().Height))
		return tip.Size()
	}
	size := fit()
	if tallest := room.Height * 0.6; size.Height > tallest { // a long note: wider first, and then cut short
		width *= 1.7
		for size = fit(); size.Height > tallest && shorten(lines); {
			size = fit()
		}
	}
	at.Y += gap
	if at.Y+size.Height > room.Height {
		at.Y -= size.Height + 44*style.Scale()
	}
	tip.Move(fyne.NewPos(max(min(at.X, room.Width-size.Width-gap), 0), max(min(at.Y, room.Height-size.Height), 0)))
	l.Add(tip.Container)
	l.Refresh()
}

// shorten takes a line off the tallest text, and reports whether it had one to spare.
func shorten(texts []*Text) bool {
	tallest := slices.MaxFunc(texts, func(a, b *Text) int { return cmp.Compare(a.Size().Height, b.Size().Height) })
	tallest.Lines = len(tallest.wrap(tallest.Size().Width)) - 1
	tallest.Refresh()
	return tallest.Lines > 0
}

// Below returns the place in the window of an object's bottom left corner.
func Below(object fyne.CanvasObject) fyne.Position {
	return Origin(object).AddXY(0, object.Size().Height)
}

// Origin returns the place in the window of an object's top left corner.
func Origin(object fyne.CanvasObject) fyne.Position {
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(object)
}
