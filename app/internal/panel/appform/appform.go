// Package appform is an exported app's form: the inputs under their author's labels, and the result.
package appform

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Form owns what has been entered, which outlives its widgets.
type Form struct {
	file    gridfile.File
	entries []*entry

	caption, result *ui.Text
}

type entry struct {
	gridfile.Label
	text      string
	field     *ui.Field
	complaint *ui.Text
}

func valuesOf(setup *vm.Setup, of string) *[]vm.Value {
	if of == "list" {
		return &setup.List
	}
	return &setup.Stack
}

// New returns a form with the labelled inputs. A program with no labels and nothing to show gets its whole list and stack.
func New(f gridfile.File, showsOutput bool) *Form {
	form := &Form{file: f}
	labels := f.Labels
	if len(labels) == 0 && !showsOutput {
		labels = []gridfile.Label{{Of: "list", Index: gridfile.Whole}, {Of: "stack", Index: gridfile.Whole}}
	}
	// The whole of a list is read before any one value of it.
	for _, l := range slices.SortedStableFunc(slices.Values(labels), func(a, b gridfile.Label) int { return min(a.Index, 0) - min(b.Index, 0) }) {
		values := *valuesOf(&f.Setup, l.Of)
		if l.Of == "result" || max(l.Index, 0) >= len(values) {
			continue
		}
		e := &entry{Label: l}
		switch {
		case l.Index == gridfile.Whole:
			e.text = gridfile.FormatValues(values)
		case values[l.Index].Kind() == vm.String:
			e.text = values[l.Index].Content()
		default:
			e.text = values[l.Index].String()
		}
		form.entries = append(form.entries, e)
	}
	return form
}

// First returns the first field, or nil if the form asks for nothing.
func (f *Form) First() *ui.Field {
	if len(f.entries) == 0 {
		return nil
	}
	return f.entries[0].field
}

// Asks reports whether the form has any field.
func (f *Form) Asks() bool { return len(f.entries) > 0 }

// Build makes the widgets afresh, and returns them with their Run button.
func (f *Form) Build(onRun func()) (*fyne.Container, *ui.Button) {
	view := ui.Column(10)
	for _, e := range f.entries {
		e.field = ui.NewField("", func(text string) { e.text = text })
		e.complaint = ui.Complaint()
		e.field.Put(e.text)
		e.field.OnSubmitted = func(string) { onRun() }
		view.Add(ui.Labelled(cmp.Or(e.Text, map[string]string{"list": i18n.T("List"), "stack": i18n.T("Data stack, bottom first")}[e.Of]), e.field, e.complaint))
	}
	run := ui.NewButton(i18n.T("Run"), theme.MediaPlayIcon(), onRun)
	run.Importance = widget.HighImportance
	f.caption = ui.Caption("")
	f.result = ui.Heading("")
	view.Add(run)
	view.Add(ui.Column(2, f.caption, f.result))
	return view, run
}

// Read returns the program with what has been entered, or says beside each bad field what is wrong.
func (f *Form) Read() (file gridfile.File, ok bool) {
	file = f.file
	ok = true
	for _, e := range f.entries {
		err := e.readInto(valuesOf(&file.Setup, e.Of))
		if err == nil && e.Of == "list" && file.Setup.Check() != nil {
			err = tooFew(1 + slices.Max(file.Setup.Pointers[:]))
		}
		e.complaint.Set("")
		if err != nil {
			e.complaint.Set(i18n.Explain(err))
			ok = false
		}
	}
	return file, ok
}

func tooFew(needed int) error {
	return phrase.Plural(needed, "it needs at least %d value", "it needs at least %d values", needed)
}

// readInto wants one value to be of the kind that the author gave it.
func (e *entry) readInto(values *[]vm.Value) (err error) {
	if e.Index == gridfile.Whole {
		*values, err = gridfile.ParseValues(e.text)
		return err
	} else if e.Index >= len(*values) {
		return tooFew(e.Index + 1)
	}
	v := vm.Text(e.text)
	kind := (*values)[e.Index].Kind()
	if kind != vm.String {
		given, err := gridfile.ParseValues(e.text)
		if wanted := map[bool]phrase.Phrase{false: phrase.New("enter a number, such as 12 or 2.5"), true: phrase.New("enter true or false")}; err != nil || len(given) != 1 ||
			given[0].Kind() == vm.String || (given[0].Kind() == vm.Boolean) != (kind == vm.Boolean) {
			return wanted[kind == vm.Boolean]
		}
		v = given[0]
	}
	*values = slices.Clone(*values)
	(*values)[e.Index] = v
	return nil
}

// Show gives a run's result, or says how it stands. With nil it shows nothing.
func (f *Form) Show(run *playback.Snapshot) {
	caption := ""
	result := ""
	switch {
	case run == nil:
	case run.Status == vm.Faulted:
		caption = i18n.T("It could not finish: %s", i18n.Of(run.Fault))
	case run.Status == vm.Halted && (run.State.StackLen > 0 || !run.Uses.Writes && !run.Uses.Draws):
		caption = i18n.T("Result")
		result = spell(run)
		if i := slices.IndexFunc(f.file.Labels, func(l gridfile.Label) bool { return l.Of == "result" }); i >= 0 {
			caption = f.file.Labels[i].Text
		}
	case run.Motion == playback.Rushing:
		caption = i18n.T("Working…")
	}
	f.result.SizeName = style.Huge
	if len(result) > 16 {
		f.result.SizeName = theme.SizeNameSubHeadingText
	}
	f.caption.Set(caption)
	f.result.Set(result)
}

// spell gives strings without their quotes.
func spell(run *playback.Snapshot) string {
	const longest = 400
	var words []string
	for _, v := range run.Result {
		text, _ := v.Abridged(longest)
		if content := []rune(v.Content()); v.Kind() == vm.String && len(content) <= longest {
			text = string(content)
		}
		words = append(words, text)
	}
	if run.State.StackLen == 0 && run.State.ListLen > len(words) {
		words = append(words, "…")
	}
	return strings.Join(words, "  ")
}
