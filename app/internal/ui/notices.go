package ui

import (
	"cmp"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// An Action is a button's label and what it does.
type Action struct {
	Label string
	Do    func()
}

// A Notice is a message that stays, without blocking anything, until it is dealt with.
type Notice struct {
	Topic   string // a new notice replaces the one on the same topic
	Text    func() string
	Tint    func() color.NRGBA
	Actions func() []Action // may be nil; each also dismisses the notice
	OnClose func()          // may be nil; called when the user closes it without an action
}

// Notices is a stack of notices. Their parts are functions so that they can be
// shown again in another language or theme.
type Notices struct {
	View  *fyne.Container
	First *Button // of the top notice, or nil
	shown []Notice
}

// NewNotices returns an empty stack.
func NewNotices() *Notices { return &Notices{View: Column(0)} }

// Post shows a notice.
func (n *Notices) Post(notice Notice) {
	n.Dismiss(notice.Topic)
	n.shown = append(n.shown, notice)
	n.Redraw()
}

// Dismiss removes the notice on a topic, if there is one.
func (n *Notices) Dismiss(topic string) {
	for i, notice := range n.shown {
		if notice.Topic == topic {
			n.shown = append(n.shown[:i:i], n.shown[i+1:]...)
			n.Redraw()
			return
		}
	}
}

// Redraw makes the view afresh.
func (n *Notices) Redraw() {
	n.View.Objects, n.First = nil, nil
	for _, notice := range n.shown {
		buttons := container.NewHBox()
		if notice.Actions != nil {
			for _, action := range notice.Actions() {
				buttons.Add(NewButton(action.Label, nil, func() {
					n.Dismiss(notice.Topic)
					action.Do()
				}))
			}
		}
		buttons.Add(NewButton("", theme.CancelIcon(), func() {
			if n.Dismiss(notice.Topic); notice.OnClose != nil {
				notice.OnClose()
			}
		}).Flat())
		n.First = cmp.Or(n.First, buttons.Objects[0].(*Button))
		row := Beside(Padded(2, 8, NewText(notice.Text())), buttons)
		n.View.Objects = append(n.View.Objects, Padded(3, 6, NewCard(notice.Tint(), Padded(2, 2, row)).Container))
	}
	n.View.Refresh()
}
