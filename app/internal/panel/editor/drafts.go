package editor

import (
	"slices"
	"strconv"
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
	if len(e.typed) == 1 && !e.grid.Inserting() {
		f.Program.Grid = f.Program.Grid.With(e.Cursor(), e.typed[0])
	} else if e.typed != nil && !e.isLarge() {
		if inserted, err := e.doc.Map().Insert(e.grid.CursorPose(), outline.Tiles(e.typed...)); err == nil {
			f = inserted.File
		}
	}
	return f, !f.Equal(e.doc.File())
}

// GridChanged is for when the grid's typing may have changed.
func (e *Editor) GridChanged() {
	if typed := e.grid.Typed(); !slices.EqualFunc(typed, e.typed, vm.Instr.Equal) {
		e.typed = typed
		e.config.OnDraft()
	}
}

// Prompt asks for an edit in a form. While the form is open its answers are part of the draft.
// apply must leave the file alone if it finds fault.
func (e *Editor) Prompt(title phrase.Phrase, apply func(answers []string, f *gridfile.File) error, fields ...message.Field) {
	e.user.Prompt(message.Form{
		Title: title, Verb: phrase.New("Keep"), Fields: fields,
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
	e.Prompt(phrase.New("Note on %s", cell), func(answers []string, f *gridfile.File) error {
		document.SetNote(f, cell, answers[0])
		return nil
	}, note)
}

func (e *Editor) askForCondition() {
	cell := e.Cursor()
	old := e.doc.File().Breakpoints[cell]
	hits := ""
	if old.Hits > 0 {
		hits = strconv.FormatInt(old.Hits, 10)
	}
	e.Prompt(phrase.New("Breakpoint on %s", cell), func(answers []string, f *gridfile.File) (err error) {
		var b gridfile.Breakpoint
		b.When, err = gridfile.ParseCondition(answers[0])
		if err != nil {
			return err
		}
		b.Hits, err = message.OptionalCount(answers[1])
		if err == nil {
			document.SetBreakpoint(f, cell, &b)
		}
		return err
	},
		message.Field{Label: phrase.New("Pause only if: top, prim, sec, ter or ip, compared with a value"), Text: old.When.String(), Placeholder: "top > 5"},
		message.Field{Label: phrase.New("Pause only from this arrival on"), Text: hits, Placeholder: "1"})
}

func (e *Editor) askForDescription() {
	f := e.doc.File()
	e.Prompt(phrase.New("Title and description"), func(answers []string, f *gridfile.File) error {
		f.Title = answers[0]
		f.About = answers[1]
		return nil
	}, message.Field{Label: phrase.New("Title"), Text: f.Title}, message.Field{Label: phrase.New("Description"), Text: f.About, Lines: 4})
}
