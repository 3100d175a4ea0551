package ui

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

const (
	tipDelay    = 450 * time.Millisecond
	flyoutDelay = 250 * time.Millisecond // before one opens, and before it closes
	tipGap      = 4                      // between a tip and what it explains, or the window's edge
)

// A Layer floats tips and dragged tiles over a window. Fyne's own overlays
// would take the pointer away from what is underneath.
type Layer struct {
	*fyne.Container
	subject string // identifies the tip that is shown or due, or is ""
	timer   *time.Timer
	leaving *time.Timer // runs from when the pointer leaves a flyout until that closes
}

// NewLayer returns an empty layer, to be stacked over a window's content.
func NewLayer() *Layer { return &Layer{Container: container.NewWithoutLayout()} }

// local converts a position in the window to one in the layer.
func (l *Layer) local(inWindow fyne.Position) fyne.Position {
	return inWindow.Subtract(Origin(l.Container))
}

// Clear removes what floats, and forgets a tip that is due.
func (l *Layer) Clear() {
	l.Stay()
	if l.timer != nil {
		l.timer.Stop()
	}
	l.subject = ""
	l.timer = nil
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

// Tip shows lines of text near a place, once the pointer has rested there. The subject
// identifies the tip, so that a pointer moving within one thing does not restart the wait.
func (l *Layer) Tip(subject string, at fyne.Position, lines func() []*Text) {
	l.showLater(subject, tipDelay, func() { l.showTip(l.local(at), lines()) })
}

// Flyout is [Layer.Tip] for an object that the pointer can move into, and which build has sized.
// If there is no room under the place, the object goes above the control of some height that ends there.
func (l *Layer) Flyout(subject string, under fyne.Position, height float32, build func() fyne.CanvasObject) {
	l.showLater(subject, flyoutDelay, func() {
		object := build()
		at := l.local(under)
		if at.Y+object.Size().Height > l.Size().Height {
			at.Y = max(at.Y-height-object.Size().Height, 0)
		}
		object.Move(at)
		l.Add(object)
		l.Refresh()
	})
}

func (l *Layer) showLater(subject string, delay time.Duration, show func()) {
	l.Stay()
	if subject == l.subject {
		return
	}
	l.Clear()
	l.subject = subject
	l.timer = time.AfterFunc(delay, func() {
		fyne.Do(func() {
			if l.subject == subject && len(l.Objects) == 0 {
				show()
			}
		})
	})
}

// ClearSoon is [Layer.Clear], but leaves the pointer time to enter a flyout, which then calls [Layer.Stay].
func (l *Layer) ClearSoon() {
	if len(l.Objects) == 0 {
		l.Clear()
		return
	}
	l.Stay()
	var timer *time.Timer
	timer = time.AfterFunc(flyoutDelay, func() {
		fyne.Do(func() {
			if l.leaving == timer {
				l.Clear()
			}
		})
	})
	l.leaving = timer
}

// Stay takes back [Layer.ClearSoon].
func (l *Layer) Stay() {
	if l.leaving != nil {
		l.leaving.Stop()
	}
	l.leaving = nil
}

// showTip puts a tip below a place in the layer, or above it if there is no room below.
func (l *Layer) showTip(at fyne.Position, lines []*Text) {
	if len(lines) == 0 {
		return
	}
	room := l.Size()
	tip := newTip(lines, room)
	size := tip.Size()

	at.Y += tipGap
	if at.Y+size.Height > room.Height {
		at.Y -= size.Height + 44*style.Scale()
	}
	at.X = max(min(at.X, room.Width-size.Width-tipGap), 0)
	at.Y = max(min(at.Y, room.Height-size.Height), 0)
	tip.Move(at)
	l.Add(tip.Container)
	l.Refresh()
}

// newTip returns a card of lines, sized to fit in a window.
func newTip(lines []*Text, room fyne.Size) Card {
	const padding = 9
	body := Column(3)
	width := float32(0)
	for _, line := range lines {
		body.Objects = append(body.Objects, line)
		width = max(width, line.Width())
	}
	width = min(width+1, 280*style.Scale()) + 2*padding
	tip := NewCard(style.Colors().Muted, Padded(6, padding, body))

	// The width is set first, because it decides how the text wraps.
	fit := func() {
		tip.Resize(fyne.NewSize(min(width, room.Width-2*tipGap), 0))
		tip.Resize(fyne.NewSize(tip.Size().Width, tip.MinSize().Height))
	}
	fit()

	// A long note is first made wider, and then cut short.
	maxHeight := room.Height * 0.6
	if tip.Size().Height > maxHeight {
		width *= 1.7
		fit()
	}
	for tip.Size().Height > maxHeight && shorten(lines) {
		fit()
	}
	return tip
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
