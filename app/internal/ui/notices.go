package ui

import (
	"cmp"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/talk"
)

// Notices is a stack of notices.
type Notices struct {
	View  *fyne.Container
	First *Button // of the top notice, or nil
	shown []talk.Notice
}

// NewNotices returns an empty stack.
func NewNotices() *Notices { return &Notices{View: Column(0)} }

// Post shows a notice.
func (n *Notices) Post(notice talk.Notice) {
	n.Dismiss(notice.Topic)
	n.shown = append(n.shown, notice)
	n.Redraw()
}

// Dismiss removes the notice on a topic, if there is one.
func (n *Notices) Dismiss(topic talk.Topic) {
	if i := slices.IndexFunc(n.shown, func(notice talk.Notice) bool { return notice.Topic == topic }); i >= 0 {
		n.shown = slices.Delete(n.shown, i, i+1)
		n.Redraw()
	}
}

// Redraw makes the view afresh.
func (n *Notices) Redraw() {
	colors := look.Colors()
	tints := [...]color.NRGBA{talk.Informing: colors.Accent.Fill, talk.Warning: colors.Warning.Fill, talk.Alarming: colors.Bad.Fill}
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
