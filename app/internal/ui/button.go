package ui

import (
	"cmp"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// A Button is pressed by Enter as well as by space, and passes on other keys.
type Button struct {
	widget.Button
	tip   string
	layer *Layer // nil if there is no tip

	guarded  bool      // see Guard
	appeared time.Time // when the guard was set
}

// Named is a control that has a name on screen: its label, or else its tip.
type Named interface{ Name() string }

// An Action is a button's label and what it does.
type Action struct {
	Label       string
	Do          func()
	Destructive bool // its button is guarded, and is never a dialog's default
}

// Button returns a button for the action.
func (a Action) Button() *Button {
	b := NewButton(a.Label, nil, a.Do)
	if a.Destructive {
		b.Guard()
	}
	return b
}

// NewButton returns a button with a label, an icon, or both.
func NewButton(label string, icon fyne.Resource, onTap func()) *Button {
	b := &Button{}
	b.Text = label
	b.Icon = icon
	b.OnTapped = onTap
	b.ExtendBaseWidget(b)
	return b
}

// Flat takes away the button's background.
func (b *Button) Flat() *Button {
	b.Importance = widget.LowImportance
	return b
}

// Guard protects a button that destroys something. The button then ignores a press just after it
// appears or just after another press, because that was probably meant for what stood there before.
func (b *Button) Guard() *Button {
	b.guarded = true
	b.appeared = Clock()
	return b
}

// Name implements [Named]. It leaves out the shortcut that a tip may end with.
func (b *Button) Name() string {
	name, _, _ := strings.Cut(cmp.Or(b.Text, b.tip), "  (")
	return name
}

// WithTip makes the button explain itself on hover.
func (b *Button) WithTip(layer *Layer, tip string) *Button {
	b.layer = layer
	b.tip = tip
	return b
}

// Tapped implements [fyne.Tappable].
func (b *Button) Tapped(e *fyne.PointEvent) {
	b.hideTip()
	deliberate := recordPress(b.appeared)
	if deliberate || !b.guarded {
		b.Button.Tapped(e)
	}
}

// TypedKey implements [fyne.Focusable].
func (b *Button) TypedKey(e *fyne.KeyEvent) {
	if isEnter(e) || e.Name == fyne.KeySpace {
		b.Tapped(nil)
	} else {
		PassOn(b, e)
	}
}

// MouseIn implements [desktop.Hoverable].
func (b *Button) MouseIn(e *desktop.MouseEvent) {
	b.Button.MouseIn(e)
	if b.layer != nil {
		b.layer.Tip(b.tip, Below(b), func() []*Text { return []*Text{NewText(b.tip)} })
	}
}

// MouseOut implements [desktop.Hoverable].
func (b *Button) MouseOut() {
	b.Button.MouseOut()
	b.hideTip()
}

func (b *Button) hideTip() {
	if b.layer != nil {
		b.layer.Clear()
	}
}
