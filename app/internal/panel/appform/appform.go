// Package appform is the form of an exported app: fields for the program's inputs, a Run button, and the result.
//
// The author gives a label to each input that the app should ask for. A label is
// of the list or of the stack, and names either one value or the whole of it.
// A label of the result is the heading above what the program leaves.
package appform

import (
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

// A Form holds what has been entered, so that it survives when the widgets are rebuilt.
type Form struct {
	file    gridfile.File
	entries []*entry

	caption, result *ui.Text
}

// An entry is one labelled input, with what has been typed for it.
type entry struct {
	gridfile.Label
	text      string
	field     *ui.Field
	complaint *ui.Text
}

// valuesOf returns the part of a setup that a label is of.
func valuesOf(setup *vm.Setup, of string) *[]vm.Value {
	if of == "list" {
		return &setup.List
	}
	return &setup.Stack
}

// New returns a form with the labelled inputs. If a program has no labels and
// shows no output, the form asks for its whole list and its whole stack.
func New(f gridfile.File, showsOutput bool) *Form {
	form := &Form{file: f}
	labels := f.AppLabels()
	if len(labels) == 0 && !showsOutput {
		labels = []gridfile.Label{
			{Of: "list", Index: gridfile.Whole},
			{Of: "stack", Index: gridfile.Whole},
		}
	}

	for _, label := range slices.SortedStableFunc(slices.Values(labels), wholeFirst) {
		values := *valuesOf(&f.Setup, label.Of)
		if label.Of == "result" || max(label.Index, 0) >= len(values) {
			continue
		}
		form.entries = append(form.entries, &entry{Label: label, text: initialText(values, label.Index)})
	}
	return form
}

// wholeFirst puts a label of a whole list or stack, whose index is negative, before the
// labels of single values. Read in the other order, the whole would overwrite the single value.
func wholeFirst(a, b gridfile.Label) int {
	return min(a.Index, 0) - min(b.Index, 0)
}

// initialText returns what a field starts with. A single string is shown without its quotes.
func initialText(values []vm.Value, index int) string {
	switch {
	case index == gridfile.Whole:
		return gridfile.FormatValues(values)
	case values[index].Kind() == vm.String:
		return values[index].Content()
	}
	return values[index].String()
}

// caption returns the author's label, or else the name of what it is of.
func (e *entry) caption() string {
	switch {
	case e.Text != "":
		return e.Text
	case e.Of == "list":
		return i18n.T("List")
	case e.Of == "stack":
		return i18n.T("Data stack, bottom first")
	}
	return ""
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
		view.Add(ui.Labelled(e.caption(), e.field, e.complaint))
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

// readInto parses the entry's text into a list or a stack. It replaces the slice, which the file shares.
func (e *entry) readInto(values *[]vm.Value) (err error) {
	if e.Index == gridfile.Whole {
		*values, err = gridfile.ParseValues(e.text)
		return err
	}
	if e.Index >= len(*values) {
		return tooFew(e.Index + 1)
	}

	v, err := parseAs((*values)[e.Index].Kind(), e.text)
	if err != nil {
		return err
	}
	*values = slices.Clone(*values)
	(*values)[e.Index] = v
	return nil
}

// parseAs reads one value, which must be a string, a Boolean or a number as the author's was.
func parseAs(kind vm.Kind, text string) (vm.Value, error) {
	if kind == vm.String {
		return vm.Text(text), nil
	}

	given, err := gridfile.ParseValues(text)
	isOneValue := err == nil && len(given) == 1
	if kind == vm.Boolean {
		if !isOneValue || given[0].Kind() != vm.Boolean {
			return vm.Value{}, phrase.New("enter true or false")
		}
		return given[0], nil
	}
	if !isOneValue || given[0].Kind() == vm.String || given[0].Kind() == vm.Boolean {
		return vm.Value{}, phrase.New("enter a number, such as 12 or 2.5")
	}
	return given[0], nil
}

// Show displays a run's result, its fault, or that it is still working. With nil it shows nothing.
func (f *Form) Show(run *playback.Snapshot) {
	caption := ""
	result := ""
	switch {
	case run == nil:
	case run.Status == vm.Faulted:
		caption = i18n.T("It could not finish: %s", i18n.Of(run.Fault))
	case hasResult(run):
		caption = f.resultCaption()
		result = formatResult(run)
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

// hasResult reports whether a run has halted with values worth showing.
// A program that prints or draws has them only if it leaves some on the stack.
func hasResult(run *playback.Snapshot) bool {
	if run.Status != vm.Halted {
		return false
	}
	hasOutput := run.Uses.Writes || run.Uses.Draws
	return run.State.StackLen > 0 || !hasOutput
}

func (f *Form) resultCaption() string {
	for _, label := range f.file.Labels {
		if label.Of == "result" {
			return label.Text
		}
	}
	return i18n.T("Result")
}

// formatResult returns a run's result as text, with strings out of their quotes.
func formatResult(run *playback.Snapshot) string {
	const longest = 400
	var words []string
	for _, v := range run.Result {
		text, _ := v.Abridged(longest)
		content := []rune(v.Content())
		if v.Kind() == vm.String && len(content) <= longest {
			text = string(content)
		}
		words = append(words, text)
	}
	if run.Abridged {
		words = append(words, "…")
	}
	return strings.Join(words, "  ")
}
