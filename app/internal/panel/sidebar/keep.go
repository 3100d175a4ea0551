package sidebar

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// KeepAsCase offers what the program gives now as the result to expect.
func (s *Sidebar) KeepAsCase() {
	f, ok := s.Runnable()
	if !ok {
		return
	}
	halted := s.run.AsCase(s.askToKeep)
	if !halted {
		s.askToKeep(caseFromRun(f))
	}
}

// caseFromRun runs a file, and returns a case that expects its result. If the run does not halt, it expects nothing.
func caseFromRun(f gridfile.File) gridfile.Case {
	blank := gridfile.Case{Setup: f.Setup, Script: f.Script}
	m, err := f.Start()
	if err != nil {
		return blank
	}
	ctx, cancel := context.WithTimeout(context.Background(), searchTimeout)
	defer cancel()
	m.Run(ctx, cases.DefaultSteps)
	if m.Status() != vm.Halted {
		return blank
	}
	kept := cases.Keep(f.Setup, m)
	kept.Script.Seed = f.Script.Seed
	return kept
}

func (s *Sidebar) askToKeep(kept gridfile.Case) {
	const longestShown = 2000 // a longer text is kept as it is
	textFits := kept.Printed == nil || len(*kept.Printed) <= longestShown
	form := caseForm{
		kept:      kept,
		asksText:  s.results.Uses().Writes && textFits,
		asksBlock: len(s.doc.Grid().Blocks()) > 0,
	}
	s.ShowCases()
	s.editor.Prompt(phrase.New("Keep this run as a case"), form.apply, form.fields()...)
}

// A caseForm lets the user name a case and change what it expects.
type caseForm struct {
	kept      gridfile.Case
	asksText  bool
	asksBlock bool
}

// The indexes of a caseForm's fields. The block's field, if there is one, is last.
const (
	nameField = iota
	outputField
	finalField
	textField
)

func (form caseForm) fields() []message.Field {
	kept := form.kept
	fields := []message.Field{
		nameField:   {Label: phrase.New("Name"), Placeholder: i18n.T("optional")},
		outputField: {Label: phrase.New("Expected output")},
		finalField:  {Label: phrase.New("Expected final list"), Text: gridfile.FormatValues(kept.Final)},
	}
	if kept.Output != nil {
		fields[outputField].Text = kept.Output.String()
	}
	if form.asksText {
		printed := message.Field{Label: phrase.New("Expected text, as a string")}
		if kept.Printed != nil {
			printed.Text = vm.Text(*kept.Printed).String()
		}
		fields = append(fields, printed)
	}
	if form.asksBlock {
		fields = append(fields, message.Field{
			Label:       phrase.New("Block to run alone"),
			Text:        kept.Script.Block,
			Placeholder: i18n.T("optional"),
		})
	}
	return fields
}

// apply adds to a file the case that the answers describe.
func (form caseForm) apply(answers []string, f *gridfile.File) error {
	c := form.kept
	c.Name = answers[nameField]
	if form.asksBlock {
		c.Script.Block = answers[len(answers)-1]
	}
	_, known := f.Program.Grid.Entry(c.Script.Block)
	if c.Script.Block != "" && !known {
		return phrase.New("there is no block called %s", vm.Text(c.Script.Block))
	}
	if form.asksText {
		printed, err := parseText(answers[textField])
		if err != nil {
			return err
		}
		c.Printed = printed
	}
	if err := expect(&c, answers[outputField], answers[finalField]); err != nil {
		return err
	}
	f.Cases = append(slices.Clip(f.Cases), c)
	return nil
}

// parseText reads one quoted string. It returns nil for a blank field.
func parseText(field string) (*string, error) {
	values, err := gridfile.ParseValues(field)
	switch {
	case len(values) == 0:
		return nil, err
	case len(values) > 1 || values[0].Kind() != vm.String:
		return nil, phrase.New("%s takes one string, in double quotes", "printed")
	}
	return new(values[0].Content()), err
}

// expect sets the output and the final list that a case expects.
func expect(c *gridfile.Case, output, final string) error {
	outputs, err := gridfile.ParseValues(output)
	if err != nil {
		return err
	}
	c.Final, err = gridfile.ParseValues(final)
	if err != nil {
		return err
	}
	expectsNothing := len(outputs) == 0 && len(c.Final) == 0 && c.Printed == nil && c.Drawn == nil
	if len(outputs) > 1 || expectsNothing {
		return phrase.New("Give one output, or a final list, or both.")
	}
	c.Output = nil
	if len(outputs) == 1 {
		c.Output = &outputs[0]
	}
	return nil
}
