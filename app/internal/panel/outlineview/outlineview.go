// Package outlineview is the panel that shows a program as text, and lets the text be edited.
//
// That text is the outline. A list shows it for reading, and a source is the field in which it is
// edited. Edited text is a draft until it is applied, which rewrites the grid to match. A clash is
// an edit of the grid that changes a line which the draft has changed too.
package outlineview

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// mostEditedLines is about what a text field takes without crawling.
const mostEditedLines = 1000

// An Editor is what the outline needs from the grid's editor.
type Editor interface {
	SelectCells(cells []vm.Pos)
	ToggleBreakpoint(vm.Pos)
	Apply(outline.Edit)
}

// A Host is the window around an outline.
type Host interface {
	message.Notifier
	Canvas() fyne.Canvas
	FocusHome()
}

// An Outline owns the text while it is being edited.
type Outline struct {
	doc     *document.Document
	editor  Editor
	user    Host
	canvas  fyne.Canvas
	onDraft func()

	shown *checker.Outline
	ip    *vm.Pos

	editing bool
	text    string
	// original is the text of the document as it now stands, which is what text is an edit of.
	original string

	building *list // on the sidebar's page
	watching *list // beside a run
	caveat   *ui.Text
	edit     *ui.Button
	reading  fyne.CanvasObject
	source   *source
}

// New returns an outline that is not built yet. It calls onDraft when [Outline.Draft] may have changed.
func New(doc *document.Document, editor Editor, user Host, onDraft func()) *Outline {
	return &Outline{
		doc:     doc,
		editor:  editor,
		user:    user,
		canvas:  user.Canvas(),
		onDraft: onDraft,
		shown:   &checker.Outline{},
	}
}

// Build makes the page for building, and a list with no editing for beside a run.
func (o *Outline) Build() (page, watching fyne.CanvasObject) {
	o.building = newList(o, o.startEditing)
	o.watching = newList(o, func(int) {})
	o.caveat = ui.Caption("")
	editAtCursor := func() { o.startEditing(o.building.cursor) }
	o.edit = ui.NewButton(i18n.T("Edit as Text"), theme.DocumentCreateIcon(), editAtCursor)
	footer := ui.Padded(4, 6, ui.Column(4, o.caveat, o.edit))
	o.reading = ui.Frame(nil, footer, nil, nil, o.building)
	o.source = newSource(o)
	o.showMode()
	return container.NewStack(o.reading, o.source.view), o.watching
}

func (o *Outline) showMode() {
	ui.Reveal(o.reading, !o.editing)
	ui.Reveal(o.source.view, o.editing)
}

// Show follows the checks, the selection and the IP. Either argument may be nil.
func (o *Outline) Show(text *checker.Outline, ip *vm.Pos) {
	if text == nil {
		text = &checker.Outline{}
	}
	o.shown = text
	o.ip = ip
	o.caveat.Set(i18n.Of(text.Caveat))
	ui.Enable(o.edit, o.canEdit())
	o.building.update()
	o.watching.update()
}

// Focus gives the keyboard to the list beside a run, or else to the page.
func (o *Outline) Focus(watching bool) {
	switch {
	case watching:
		o.canvas.Focus(o.watching)
	case o.editing:
		o.canvas.Focus(o.source.field)
	default:
		o.canvas.Focus(o.building)
	}
}

// canEdit is false for a text too long for a field, and in a lesson, which is about placing tiles.
func (o *Outline) canEdit() bool {
	lines := len(o.shown.Lines)
	inLesson := len(o.doc.File().Lesson.Palette) > 0
	return lines > 0 && lines <= mostEditedLines && !inLesson
}

func (o *Outline) startEditing(line int) {
	if o.canEdit() {
		o.open(o.documentText(), line)
	}
}

// Resume opens the editor on a text that was being typed before a crash, and shows its error.
func (o *Outline) Resume(text string) {
	o.open(text, 0)
	o.source.complain(o.doc.Map().Check(text), true)
}

func (o *Outline) open(text string, line int) {
	o.editing = true
	o.original = o.documentText()
	o.text = text
	o.showMode()
	o.source.open(line)
}

func (o *Outline) documentText() string {
	if o.doc.Grid().Len() == 0 {
		return ""
	}
	lines, _ := o.doc.Map().Lines()
	var texts []string
	for _, l := range lines {
		texts = append(texts, l.Text)
	}
	return strings.Join(texts, "\n")
}

const clashTopic message.Topic = "outline clash"

// DocumentEdited brings an edit of the grid into the text, so that the two are never rival versions.
func (o *Outline) DocumentEdited() {
	if !o.editing {
		return
	}
	now := o.documentText()
	merged, clash := outline.Merge(o.original, o.text, now)
	o.original = now
	o.text = merged
	o.source.update()
	if clash {
		o.user.Post(message.Notice{
			Topic: clashTopic,
			Tone:  message.Warning,
			Text: phrase.New(
				"The grid has changed a line that you were editing. What you typed is kept below it, as a comment."),
		})
	}
}

func (o *Outline) changed() bool { return o.editing && o.text != o.original }

// Draft returns the file as the edited text has it. Text with an error is returned beside the file.
func (o *Outline) Draft() (work store.Work, editing bool) {
	if !o.changed() {
		return work, false
	}
	edit, err := o.doc.Map().Rewrite(o.text)
	if err != nil {
		return store.Work{File: o.doc.File(), Outline: o.text}, true
	}
	return store.Work{File: edit.File}, true
}

// Apply ends the editing, unless the text has an error.
func (o *Outline) Apply() bool {
	if !o.changed() {
		o.Cancel()
		return true
	}
	edit, err := o.doc.Map().Rewrite(o.text)
	o.source.complain(err, true)
	if err != nil {
		return false
	}
	o.Cancel()
	o.editor.Apply(edit)
	return true
}

// Cancel ends the editing and drops the text.
func (o *Outline) Cancel() {
	if !o.editing {
		return
	}
	o.editing = false
	o.showMode()
	o.user.Dismiss(clashTopic)
	o.onDraft()
	o.user.FocusHome()
}
