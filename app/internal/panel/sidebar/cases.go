package sidebar

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// OpenCase opens the run of a case: at its start if it passes, and otherwise where it went wrong.
func (s *Sidebar) OpenCase(index int) {
	var step int64
	if f, v := s.doc.File(), s.results.Verdict(); v != nil && index < len(v.Results) && !v.Results[index].Passed() {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		step = cases.WentWrong(ctx, f.Program, f.Cases[index], cases.DefaultSteps)
	}
	s.openRun(index, step)
}

func (s *Sidebar) openMishap(m cases.Mishap) { s.openRun(m.Case-1, m.Step+1) } // the step after finds the fault

// openRun makes a case's input the setup, which Undo takes back. An index of -1 leaves the setup alone.
// A case of one block is only run, since a setup cannot say that.
func (s *Sidebar) openRun(index int, step int64) {
	f := s.doc.File()
	if index >= 0 && index < len(f.Cases) {
		f.Setup = f.Cases[index].Setup
		f.Script = explicit(f.Cases[index].Script, s.results.Uses())
		if f.Script.Block == "" {
			s.doc.Change(func(edited *gridfile.File) { *edited = f })
			s.setup.Reset(f.Setup)
			s.script.Reset()
		}
	} else if _, ok := s.Runnable(); !ok {
		return
	} else if f.Script.Seed == nil {
		f.Script.Seed = new(uint64) // as in the trial that found the fault
	}
	s.run.Load(f)
	if step > 0 {
		s.run.GoTo(step)
	}
	s.user.FocusHome()
}

// explicit spells out what a case means by leaving something out.
func explicit(script vm.Script, uses vm.Usage) vm.Script {
	if uses.Reads && script.Input == nil {
		script.Input = []vm.Value{}
	}
	if uses.Keys && script.Keys == nil {
		script.Keys = []string{}
	}
	if uses.Chance && script.Seed == nil {
		script.Seed = new(uint64)
	}
	return script
}

func (s *Sidebar) removeCase(index int) {
	s.doc.Change(func(f *gridfile.File) {
		if index < len(f.Cases) {
			f.Cases = slices.Delete(slices.Clone(f.Cases), index, index+1)
		}
	})
}

// KeepAsCase offers what the program gives now as the result to expect.
func (s *Sidebar) KeepAsCase() {
	f, ok := s.Runnable()
	if !ok || s.run.AsCase(s.askToKeep) {
		return
	}
	kept := gridfile.Case{Setup: f.Setup, Script: f.Script}
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if m, err := f.Start(); err == nil {
		m.Run(ctx, cases.DefaultSteps)
		if m.Status() == vm.Halted {
			kept = cases.Keep(f.Setup, m)
			kept.Script.Seed = f.Script.Seed
		}
	}
	s.askToKeep(kept)
}

func (s *Sidebar) askToKeep(kept gridfile.Case) {
	const longestShown = 2000 // a longer text is kept as it is
	var output, printed string
	if kept.Output != nil {
		output = kept.Output.String()
	}
	fields := []message.Field{
		{Label: phrase.New("Name"), Placeholder: i18n.T("optional")},
		{Label: phrase.New("Expected output"), Text: output},
		{Label: phrase.New("Expected final list"), Text: gridfile.FormatValues(kept.Final)},
	}
	asksText := s.results.Uses().Writes && (kept.Printed == nil || len(*kept.Printed) <= longestShown)
	asksBlock := len(s.doc.Grid().Blocks()) > 0
	if asksText && kept.Printed != nil {
		printed = vm.Text(*kept.Printed).String()
	}
	if asksText {
		fields = append(fields, message.Field{Label: phrase.New("Expected text, as a string"), Text: printed})
	}
	if asksBlock {
		fields = append(fields, message.Field{Label: phrase.New("Block to run alone"), Text: kept.Script.Block, Placeholder: i18n.T("optional")})
	}
	s.ShowCases()
	s.editor.Prompt(phrase.New("Keep this run as a case"), func(answers []string, f *gridfile.File) (err error) {
		c := kept
		if asksText {
			c.Printed, err = parseText(answers[3])
		}
		if asksBlock {
			c.Script.Block = answers[len(answers)-1]
		}
		if _, known := f.Program.Grid.Entry(c.Script.Block); c.Script.Block != "" && !known {
			err = phrase.New("there is no block called %s", vm.Text(c.Script.Block))
		}
		if err = cmp.Or(err, expect(&c, answers[0], answers[1], answers[2])); err == nil {
			f.Cases = append(slices.Clip(f.Cases), c)
		}
		return err
	}, fields...)
}

func parseText(field string) (text *string, err error) {
	values, err := gridfile.ParseValues(field)
	if len(values) == 1 && values[0].Kind() == vm.String {
		text = new(values[0].Content())
	} else if len(values) > 0 {
		err = phrase.New("%s takes one string, in double quotes", "printed")
	}
	return text, err
}

func expect(c *gridfile.Case, name, output, final string) error {
	outputs, err := gridfile.ParseValues(output)
	if err != nil {
		return err
	}
	c.Final, err = gridfile.ParseValues(final)
	if err != nil {
		return err
	}
	if len(outputs) > 1 || len(outputs)+len(c.Final) == 0 && c.Printed == nil && c.Drawn == nil {
		return phrase.New("Give one output, or a final list, or both.")
	}
	c.Name, c.Output = name, nil
	if len(outputs) == 1 {
		c.Output = &outputs[0]
	}
	return nil
}
