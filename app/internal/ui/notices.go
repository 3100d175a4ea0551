package ui

import (
	"cmp"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// Notices is a stack of notices.
type Notices struct {
	View  *fyne.Container
	First *Button // of the top notice, or nil
	shown []message.Notice
}

// NewNotices returns an empty stack.
func NewNotices() *Notices { return &Notices{View: Column(0)} }

// Post shows a notice.
func (n *Notices) Post(notice message.Notice) {
	n.Dismiss(notice.Topic)
	n.shown = append(n.shown, notice)
	n.Redraw()
}

// Dismiss removes the notice on a topic, if there is one.
func (n *Notices) Dismiss(topic message.Topic) {
	if i := slices.IndexFunc(n.shown, func(notice message.Notice) bool { return notice.Topic == topic }); i >= 0 {
		n.shown = slices.Delete(n.shown, i, i+1)
		n.Redraw()
	}
}

// Redraw makes the view afresh.
func (n *Notices) Redraw() {
	colors := style.Colors()
	tints := [...]color.NRGBA{message.Informing: colors.Accent.Fill, message.Warning: colors.Warning.Fill, message.Alarming: colors.Bad.Fill}
	n.View.Objects = nil
	n.First = nil
	for _, notice := range n.shown {
		buttons := container.NewHBox()
		for _, action := range notice.Actions {
			buttons.Add(Action{Label: i18n.Of(action.Label), Destructive: action.Destructive, Do: func() {
				n.Dismiss(notice.Topic)
				action.Do()
			}}.Button())
		}
		buttons.Add(NewButton("", theme.CancelIcon(), func() {
			n.Dismiss(notice.Topic)
			if notice.OnClose != nil {
				notice.OnClose()
			}
		}).Flat())
		n.First = cmp.Or(n.First, buttons.Objects[0].(*Button))
		row := Beside(Padded(2, 8, NewText(i18n.Of(notice.Text))), buttons)
		n.View.Objects = append(n.View.Objects, Padded(3, 6, NewCard(tints[notice.Tone], Padded(2, 2, row)).Container))
	}
	n.View.Refresh()
}
