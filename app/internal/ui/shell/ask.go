package shell

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/system"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/filechooser"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Dialog returns a dialog that gives the keyboard back when it closes.
func (w *Window) Dialog() *ui.Dialog {
	w.Layer.Clear()
	d := ui.NewDialog(w.Canvas())
	d.OnClosed = w.FocusHome
	return d
}

// Ask implements [message.Prompter].
func (w *Window) Ask(q message.Question) { w.Dialog().Ask(q) }

// Prompt implements [message.Prompter].
func (w *Window) Prompt(f message.Form) {
	d := w.Dialog()
	form := ui.Column(8)
	var fields []*ui.Field
	for _, spec := range f.Fields {
		field := d.Field(spec.Text, spec.Placeholder)
		fields = append(fields, field)
		if spec.Lines > 0 {
			field.Multiline(spec.Lines)
		}
		form.Add(ui.Labelled(i18n.Of(spec.Label), field))
	}
	if f.OnType != nil {
		w.openForm = d
		d.OnEdit = func() { f.OnType(answersIn(fields)) }
		d.OnClosed = func() {
			w.openForm = nil
			f.OnType(nil)
			w.FocusHome()
		}
	}
	confirm := d.Try(i18n.Of(f.Verb), func() error { return f.Use(answersIn(fields)) })
	d.Show(i18n.Of(f.Title), 440, 0, form, confirm)
	d.Focus(fields[0])
}

func answersIn(fields []*ui.Field) (answers []string) {
	for _, field := range fields {
		answers = append(answers, strings.TrimSpace(field.Text))
	}
	return answers
}

// ChoosePath implements [message.Prompter], with the system's dialog if it has one.
func (w *Window) ChoosePath(r message.PathRequest) {
	ctx, cancel := context.WithCancel(context.Background())
	waiting := w.Dialog()
	waiting.OnClosed = func() {
		cancel()
		w.choosing = false
		w.FocusHome()
	}
	waiting.Show(i18n.Of(r.Title), 360, 0, ui.NewText(i18n.T("Choose in the system's dialog.")))
	waiting.Default.SetText(i18n.T("Cancel"))
	w.choosing = true
	dialog := system.FileDialog{
		Owner:       system.Handle(w.Fyne),
		Title:       i18n.Of(r.Title),
		Verb:        i18n.Of(r.Verb),
		Dir:         r.Dir,
		Name:        r.Name,
		Extensions:  r.Extensions,
		AllFiles:    i18n.T("All files"),
		Executables: i18n.T("Executables"),
		Saving:      r.Name != "",
	}
	go func() {
		path, err := w.desktop.ChooseFile(ctx, dialog)
		w.Later(func() {
			if ctx.Err() == nil {
				waiting.Close()
				w.pathChosen(r, path, err)
			}
		})
	}()
}

// pathChosen acts on the answer of the system's dialog. The path is "" if the user cancelled.
func (w *Window) pathChosen(r message.PathRequest, chosen string, err error) {
	if errors.Is(err, system.ErrNoDialog) {
		filechooser.Show(w.Dialog(), r)
		return
	}
	if message.Refused(w, err) || chosen == "" {
		return
	}
	path := filechooser.Completed(r, chosen)
	if path != chosen { // the system asked only about the name as it was typed
		filechooser.ConfirmReplacing(w.Dialog(), path, func() { w.usePath(r, path) })
		return
	}
	w.usePath(r, path)
}

func (w *Window) usePath(r message.PathRequest, path string) {
	if r.Use != nil {
		if err := r.Use(path); err != nil {
			message.ShowError(w, phrase.New("%s: %s", filepath.Base(path), i18n.Cause(err)))
			return
		}
	}
	if r.Then != nil {
		r.Then(path)
	}
}
