package sidebar

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (s *Sidebar) debugCase(index int) { s.openRun(index, 0) }

func (s *Sidebar) openMishap(m cases.Mishap) { s.openRun(m.Case-1, m.Step+1) } // the step after finds the fault

// openRun makes a case's input the setup, which Undo takes back. An index of -1 leaves the setup alone.
func (s *Sidebar) openRun(index int, step int64) {
	if all := s.doc.File().Cases; index >= 0 && index < len(all) {
		s.doc.Change(func(f *gridfile.File) { f.Setup = all[index].Setup })
		s.setup.Reset(all[index].Setup)
	}
	s.OnDebug(step)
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
	if !ok {
		return
	}
	var output, final string
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if m, err := vm.New(f.Program, f.Setup); err == nil {
		if m.Run(ctx, cases.DefaultSteps); m.Status() == vm.Halted {
			if kept := cases.Keep(f.Setup, m); kept.Output != nil {
				output = kept.Output.String()
			} else {
				final = gridfile.FormatValues(kept.Final)
			}
		}
	}
	s.ShowCases()
	s.editor.Prompt(phrase.New("Keep this run as a case"), func(answers []string, f *gridfile.File) error {
		c, err := parseCase(answers[0], answers[1], answers[2])
		if c.Setup = f.Setup; err == nil {
			f.Cases = append(slices.Clip(f.Cases), c)
		}
		return err
	},
		talk.Field{Label: phrase.New("Name"), Placeholder: i18n.T("optional")},
		talk.Field{Label: phrase.New("Expected output"), Text: output},
		talk.Field{Label: phrase.New("Expected final list"), Text: final})
}

func parseCase(name, output, final string) (c gridfile.Case, err error) {
	outputs, err := gridfile.ParseValues(output)
	if err != nil {
		return c, err
	}
	if c.Final, err = gridfile.ParseValues(final); err != nil {
		return c, err
	}
	if len(outputs) > 1 || len(outputs)+len(c.Final) == 0 {
		return c, phrase.New("Give one output, or a final list, or both.")
	}
	if c.Name = name; len(outputs) == 1 {
		c.Output = &outputs[0]
	}
	return c, nil
}
