package ui

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// Notices shows a window's notices as banners, the oldest at the top.
type Notices struct {
	View  *fyne.Container
	First *Button // the first button of the top notice, or nil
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
	i := slices.IndexFunc(n.shown, func(notice message.Notice) bool { return notice.Topic == topic })
	if i >= 0 {
		n.shown = slices.Delete(n.shown, i, i+1)
		n.Redraw()
	}
}

// Redraw rebuilds the view, in the current language and theme.
func (n *Notices) Redraw() {
	colors := style.Colors()
	tints := [...]color.NRGBA{
		message.Informing: colors.Accent.Fill,
		message.Warning:   colors.Warning.Fill,
		message.Alarming:  colors.Bad.Fill,
	}

	n.View.Objects = nil
	n.First = nil
	for _, notice := range n.shown {
		buttons := n.buttonRow(notice)
		if n.First == nil {
			n.First = buttons.Objects[0].(*Button)
		}
		text := Padded(2, 8, NewText(i18n.Of(notice.Text)))
		card := NewCard(tints[notice.Tone], Padded(2, 2, Beside(text, buttons)))
		n.View.Objects = append(n.View.Objects, Padded(3, 6, card.Container))
	}
	n.View.Refresh()
}

// buttonRow returns a button for each of a notice's actions, and then one to close it.
func (n *Notices) buttonRow(notice message.Notice) *fyne.Container {
	buttons := container.NewHBox()
	for _, action := range notice.Actions {
		do := func() {
			n.Dismiss(notice.Topic)
			action.Do()
		}
		buttons.Add(Action{Label: i18n.Of(action.Label), Do: do, Destructive: action.Destructive}.Button())
	}

	closeNotice := func() {
		n.Dismiss(notice.Topic)
		if notice.OnClose != nil {
			notice.OnClose()
		}
	}
	buttons.Add(NewButton("", theme.CancelIcon(), closeNotice).Flat())
	return buttons
}
