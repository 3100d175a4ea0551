package editor

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Draft returns the document with what is being typed into it, and whether that changes it.
func (e *Editor) Draft() (f gridfile.File, differs bool) {
	f = e.doc.File()
	if e.form == nil && e.typed == nil {
		return f, false
	}
	if e.form != nil {
		e.form(&f)
	}
	f = e.withTyped(f)
	return f, !f.Equal(e.doc.File())
}

// withTyped returns a file as it would be if the tiles being typed were accepted.
func (e *Editor) withTyped(f gridfile.File) gridfile.File {
	if len(e.typed) == 1 && !e.grid.Inserting() {
		f.Program.Grid = f.Program.Grid.With(e.Cursor(), e.typed[0])
		if e.typed[0].Label() != "" {
			return outline.LayWalks(f).File
		}
		return f
	}
	if e.typed == nil || e.isLarge() {
		return f
	}
	piece, isLine := e.grid.TypedLine()
	if !isLine {
		piece = outline.Tiles(e.typed...)
	}
	inserted, err := e.doc.Map().Insert(e.grid.CursorPose(), piece)
	if err != nil {
		return f
	}
	return inserted.File
}

// GridChanged updates the draft. The window calls it whenever the text typed on the grid may have changed.
func (e *Editor) GridChanged() {
	if typed := e.grid.Typed(); !slices.EqualFunc(typed, e.typed, vm.Instr.Equal) {
		e.typed = typed
		e.config.OnDraft()
	}
}

// Prompt asks for an edit in a form. While the form is open its answers are part of the draft.
// If apply returns an error, it must leave the file alone.
func (e *Editor) Prompt(title phrase.Phrase, apply func([]string, *gridfile.File) error, fields ...message.Field) {
	e.user.Prompt(message.Form{
		Title:  title,
		Verb:   phrase.New("Keep"),
		Fields: fields,
		Use: func(answers []string) (err error) {
			e.form = nil
			e.doc.Change(func(f *gridfile.File) { err = apply(answers, f) })
			return err
		},
		OnType: func(answers []string) {
			e.form = nil
			if answers != nil {
				e.form = func(f *gridfile.File) { _ = apply(answers, f) } // half-typed answers are left out
			}
			e.config.OnDraft()
		},
	})
}

func (e *Editor) askForNote() {
	cell := e.Cursor()
	note := message.Field{Label: phrase.New("Leave it blank to remove the note."), Text: e.doc.File().Notes[cell]}
	if strings.Contains(note.Text, "\n") {
		note.Lines = 4
	}
	apply := func(answers []string, f *gridfile.File) error {
		document.SetNote(f, cell, answers[0])
		return nil
	}
	e.Prompt(phrase.New("Note on %s", cell), apply, note)
}

func (e *Editor) askForDescription() {
	title := message.Field{Label: phrase.New("Title"), Text: e.doc.File().Title}
	about := message.Field{Label: phrase.New("Description"), Text: e.doc.File().About, Lines: 4}
	apply := func(answers []string, f *gridfile.File) error {
		f.Title = answers[0]
		f.About = answers[1]
		return nil
	}
	e.Prompt(phrase.New("Title and description"), apply, title, about)
}
