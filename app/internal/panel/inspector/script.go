package inspector

import (
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Script is the panel for the input, the keys, the seed, the stage and the paper.
// Each field shows only if the program has a use for it, or it is filled in.
type Script struct {
	View   *fyne.Container
	fields []*scriptField
}

// A scriptField edits the value of one key of the .grid file.
type scriptField struct {
	*ui.Field
	key       string
	shown     string // the file's value, as the file spells it
	complaint *ui.Text
	view      fyne.CanvasObject
}

// NewScript returns a panel that calls onChange with each valid edit.
func NewScript(onChange func(field string, edit func(*gridfile.File))) *Script {
	s := &Script{View: ui.Column(5)}
	add := func(key, label, placeholder string) {
		f := &scriptField{key: key, complaint: ui.Complaint()}
		f.Field = ui.NewField(placeholder, func(text string) {
			if f.accept(text) {
				// SetKey cannot fail, since accept has just tried the same text.
				onChange(key, func(file *gridfile.File) { _ = file.SetKey(key, text) })
			}
			s.View.Refresh()
		})
		f.view = ui.Labelled(label, f.Field, f.complaint)
		s.fields = append(s.fields, f)
		s.View.Add(f.view)
	}

	add("input", i18n.T("Lines of input"), i18n.T("asked for as it runs"))
	add("keys", i18n.T("Keys"), i18n.T("from the keyboard"))
	add("seed", i18n.T("Seed"), i18n.T("fresh for each run"))
	add("stage", i18n.T("Stage: width and height"), i18n.T("fits the drawing"))
	add("paper", i18n.T("Paper colour"), i18n.T("chosen to show the pen"))
	return s
}

// accept reports whether text is a valid value, and if not says why beside the field.
func (f *scriptField) accept(text string) bool {
	var trial gridfile.File
	if err := trial.SetKey(f.key, text); err != nil {
		f.complaint.Set(i18n.Explain(err))
		return false
	}
	f.complaint.Set("")
	f.shown = trial.Key(f.key)
	return true
}

// usedBy reports whether the field's value can affect a program.
func (f *scriptField) usedBy(uses vm.Usage) bool {
	switch f.key {
	case "input":
		return uses.Reads
	case "keys":
		return uses.Keys
	case "seed":
		return uses.Chance
	}
	return uses.Draws // the stage and the paper
}

// Show puts a file's values in the fields, unless that is where they came from.
func (s *Script) Show(file gridfile.File, uses vm.Usage) {
	for _, f := range s.fields {
		if text := file.Key(f.key); text != f.shown {
			f.shown = text
			f.Reset()
		}
		wanted := f.usedBy(uses) || f.Text != ""
		if wanted != f.view.Visible() {
			ui.Reveal(f.view, wanted)
			s.View.Refresh()
		}
	}
}

// Reset drops what was being typed.
func (s *Script) Reset() {
	for _, f := range s.fields {
		f.Reset()
	}
}

// Reset puts the file's value back in the field. A very long one is cut short, because
// it would make the field slow. Editing the shortened text replaces the whole value.
func (f *scriptField) Reset() {
	f.complaint.Set("")
	if len(f.shown) > longestShown {
		f.Put(strings.ToValidUTF8(f.shown[:longestShown], "") + "…")
	} else {
		f.Put(f.shown)
	}
}

// Valid reports whether no field has an error.
func (s *Script) Valid() bool {
	for _, f := range s.fields {
		if f.complaint.Visible() {
			return false
		}
	}
	return true
}
