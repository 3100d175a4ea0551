package inspector

import (
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Script is the panel for the input, the keys, the seed, the stage and the paper. Each shows only if the program has a use for it.
type Script struct {
	View   *fyne.Container
	fields []*scriptField
}

type scriptField struct {
	*ui.Field
	key, shown string
	complaint  *ui.Text
	view       fyne.CanvasObject
}

// NewScript returns a panel that calls onChange with each good edit.
func NewScript(onChange func(field string, edit func(*gridfile.File))) *Script {
	s := &Script{View: ui.Column(5)}
	for _, spec := range [][3]string{
		{"input", i18n.T("Lines of input"), i18n.T("asked for as it runs")},
		{"keys", i18n.T("Keys"), i18n.T("from the keyboard")},
		{"seed", i18n.T("Seed"), i18n.T("fresh for each run")},
		{"stage", i18n.T("Stage: width and height"), i18n.T("fits the drawing")},
		{"paper", i18n.T("Paper colour"), i18n.T("chosen to show the pen")},
	} {
		f := &scriptField{key: spec[0], complaint: ui.Complaint()}
		f.Field = ui.NewField(spec[2], func(text string) {
			var tried gridfile.File
			if err := tried.SetKey(f.key, text); err != nil {
				f.complaint.Set(i18n.Explain(err))
			} else {
				f.complaint.Set("")
				f.shown = tried.Key(f.key)
				onChange(f.key, func(file *gridfile.File) { _ = file.SetKey(f.key, text) }) // it has just been tried
			}
			s.View.Refresh()
		})
		f.view = ui.Labelled(spec[1], f.Field, f.complaint)
		s.fields = append(s.fields, f)
		s.View.Add(f.view)
	}
	return s
}

// Show puts a file's values in the fields, unless that is where they came from.
func (s *Script) Show(file gridfile.File, uses vm.Usage) {
	for i, f := range s.fields {
		if text := file.Key(f.key); text != f.shown {
			f.shown = text
			f.Reset()
		}
		if wanted := []bool{uses.Reads, uses.Keys, uses.Chance, uses.Draws, uses.Draws}[i] || f.Text != ""; wanted != f.view.Visible() {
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

// Reset abridges what would make a text field crawl; editing that replaces the whole.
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
