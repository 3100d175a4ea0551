package ui

import (
	"image/color"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// A Link is a card that a click, or Enter while it has the focus, activates.
type Link struct {
	widget.BaseWidget
	OnFocus func()               // may be nil
	OnKey   func(*fyne.KeyEvent) // for the arrows and such; may be nil

	card  Card
	tint  color.NRGBA
	onTap func()
}

// NewLink returns a card of lines.
func NewLink(tint color.NRGBA, onTap func(), lines ...fyne.CanvasObject) *Link {
	content := Padded(6, 8, Column(3, lines...))
	l := &Link{card: NewCard(tint, content), tint: tint, onTap: onTap}
	l.ExtendBaseWidget(l)
	return l
}

// CreateRenderer implements [fyne.Widget].
func (l *Link) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(l.card.Container)
}

// Tapped implements [fyne.Tappable].
func (l *Link) Tapped(*fyne.PointEvent) {
	recordPress(time.Time{}) // so that a guarded button ignores the second half of a double click
	l.onTap()
}

// Cursor implements [desktop.Cursorable].
func (l *Link) Cursor() desktop.Cursor { return desktop.PointerCursor }

// FocusGained implements [fyne.Focusable].
func (l *Link) FocusGained() {
	l.card.Tint(style.Colors().Accent.Fill)
	l.card.back.StrokeColor = style.Colors().Accent.Fill
	l.card.back.StrokeWidth = 2.5
	l.card.back.Refresh()
	if l.OnFocus != nil {
		l.OnFocus()
	}
}

// FocusLost implements [fyne.Focusable].
func (l *Link) FocusLost() {
	l.card.back.FillColor = nil // so that Tint resets the border even if the fill is the same
	l.card.back.StrokeWidth = 1
	l.card.Tint(l.tint)
}

// TypedRune implements [fyne.Focusable].
func (l *Link) TypedRune(rune) {}

// TypedKey implements [fyne.Focusable].
func (l *Link) TypedKey(e *fyne.KeyEvent) {
	switch {
	case isEnter(e) || e.Name == fyne.KeySpace:
		l.onTap()
	case isCommand(e):
		PassOn(l, e)
	case l.OnKey != nil:
		l.OnKey(e)
	}
}
