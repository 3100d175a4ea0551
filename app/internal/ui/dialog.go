package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// A Dialog is a modal panel that Enter confirms and Esc closes, which Fyne's do not.
type Dialog struct {
	Complaint *Text   // the error message above the buttons
	OnClosed  func()  // may be nil
	OnEdit    func()  // may be nil; called when one of its fields changes
	Default   *Button // what Enter presses: the last button that is not destructive

	canvas fyne.Canvas
	popup  *widget.PopUp
}

// NewDialog returns a dialog that is not shown yet, so that its fields can be made.
func NewDialog(canvas fyne.Canvas) *Dialog { return &Dialog{canvas: canvas, Complaint: Complaint()} }

// Over returns a dialog to show on top of this one.
func (d *Dialog) Over() *Dialog { return NewDialog(d.canvas) }

// Field returns a field in which Enter confirms the dialog.
func (d *Dialog) Field(text, placeholder string) *Field {
	f := NewField(placeholder, func(string) {
		d.Complaint.Set("")
		if d.OnEdit != nil {
			d.OnEdit()
		}
	})
	f.Put(text)
	f.OnSubmitted = func(string) { d.Confirm() }
	return f
}

// Show opens the dialog with Cancel and a button for each action, which must close the dialog
// itself. With no actions there is one button, Close. A height of 0 fits the content.
func (d *Dialog) Show(title string, width, height float32, content fyne.CanvasObject, actions ...Action) {
	heading := Heading(title)
	heading.SizeName = theme.SizeNameSubHeadingText
	footer := Column(6, d.Complaint, d.buttonRow(actions))
	framed := Frame(heading, footer, nil, nil, Padded(10, 0, content))

	scroll, _ := content.(*container.Scroll)
	body := &dialogBody{dialog: d, scroll: scroll, content: Padded(10, 12, framed)}
	body.ExtendBaseWidget(body)
	d.popup = widget.NewModalPopUp(body, d.canvas)

	room := d.canvas.Size().SubtractWidthHeight(40, 40)
	size := fyne.NewSize(width*style.Scale(), height*style.Scale()).Min(room)
	body.Resize(size) // wraps the text, which decides the height
	d.popup.Resize(size)
	d.popup.Show()
	d.canvas.Focus(body)
}

// buttonRow makes the dialog's buttons, and sets Default.
func (d *Dialog) buttonRow(actions []Action) *fyne.Container {
	dismiss := Action{Label: i18n.T("Cancel"), Do: d.Close}
	if len(actions) == 0 {
		dismiss.Label = i18n.T("Close")
	}

	buttons := container.NewHBox(layout.NewSpacer())
	for _, action := range append([]Action{dismiss}, actions...) {
		button := action.Button()
		buttons.Add(Sized(84, 0, button))
		if !action.Destructive {
			d.Default = button
		}
	}
	d.Default.Importance = widget.HighImportance
	return buttons
}

// Ask shows a question, whose answers close the dialog.
func (d *Dialog) Ask(q message.Question) {
	var actions []Action
	for _, answer := range q.Answers {
		action := d.Then(i18n.Of(answer.Label), answer.Do)
		action.Destructive = answer.Destructive
		actions = append(actions, action)
	}
	d.Show(i18n.Of(q.Title), 440, 0, NewText(i18n.Of(q.Text)), actions...)
}

// Confirm does what Enter does.
func (d *Dialog) Confirm() { d.Default.OnTapped() }

// CloseDialogs cancels whatever is open on a canvas.
func CloseDialogs(c fyne.Canvas) {
	for _, overlay := range slices.Backward(slices.Clone(c.Overlays().List())) {
		if body := bodyOf(overlay); body != nil {
			body.dialog.Close()
		}
	}
}

// Focus gives a control the keyboard, and selects the text of a field.
func (d *Dialog) Focus(control fyne.Focusable) {
	d.canvas.Focus(control)
	if f, ok := control.(*Field); ok {
		f.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// Close closes the dialog.
func (d *Dialog) Close() {
	if !d.popup.Visible() {
		return
	}
	if d.canvas.Overlays().Top() == d.popup {
		d.canvas.Unfocus() // a hidden field that kept the focus would go on blinking, and repainting the window
	}
	d.popup.Hide()
	if d.OnClosed != nil {
		d.OnClosed()
	}
}

// Try returns an action that closes the dialog, unless do gives an error to show.
func (d *Dialog) Try(label string, do func() error) Action {
	return Action{Label: label, Do: func() {
		if err := do(); err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		d.Close()
	}}
}

// Then returns an action that closes the dialog and then does something.
func (d *Dialog) Then(label string, do func()) Action {
	return Action{Label: label, Do: func() {
		d.Close()
		do()
	}}
}

// A dialogBody holds the focus while none of its controls does.
type dialogBody struct {
	widget.BaseWidget
	dialog  *Dialog
	scroll  *container.Scroll // the content, if it is one
	content fyne.CanvasObject
}

// bodyOf returns the body of an overlay that is a dialog, and otherwise nil.
func bodyOf(overlay fyne.CanvasObject) *dialogBody {
	popup, ok := overlay.(*widget.PopUp)
	if !ok {
		return nil
	}
	body, _ := popup.Content.(*dialogBody)
	return body
}

func (b *dialogBody) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.content) }
func (b *dialogBody) FocusGained()                        {}
func (b *dialogBody) FocusLost()                          {}
func (b *dialogBody) TypedRune(rune)                      {}

// TypedKey also receives the keys that the dialog's controls pass on: see [HandleKeys].
func (b *dialogBody) TypedKey(e *fyne.KeyEvent) {
	switch {
	case e.Name == fyne.KeyEscape:
		b.dialog.Close()
	case isEnter(e):
		b.dialog.Confirm()
	case b.scroll != nil:
		scrollByKey(b.scroll, e.Name)
	}
}

// scrollByKey gives a scroll container the keyboard control that Fyne's lacks.
func scrollByKey(s *container.Scroll, key fyne.KeyName) {
	line := 40 * style.Scale()
	page := s.Size().Height * 0.9
	all := s.Content.Size().Height

	y := s.Offset.Y
	switch key {
	case fyne.KeyUp:
		y -= line
	case fyne.KeyDown:
		y += line
	case fyne.KeyPageUp:
		y -= page
	case fyne.KeyPageDown:
		y += page
	case fyne.KeyHome:
		y -= all
	case fyne.KeyEnd:
		y += all
	}
	s.ScrollToOffset(fyne.NewPos(0, max(min(y, all-s.Size().Height), 0)))
}
