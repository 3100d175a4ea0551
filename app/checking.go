package app

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	// casesTimeout ends the cases of a program whose few steps are very slow.
	casesTimeout = 5 * time.Second
	// A program this large is checked only once the edits pause.
	largeProgram = 20_000
	editPause    = 300 * time.Millisecond
)

// startChecks analyses the document and runs its cases, off the interface's goroutine.
func (s *studio) startChecks() {
	s.stopChecks()
	ctx, cancel := context.WithCancel(context.Background())
	s.stopChecks = cancel
	f, delay := s.doc.File(), time.Duration(0)
	if f.Program.Grid.Len() > largeProgram {
		delay = editPause
	}
	deliver := func(keep func()) {
		s.app.later(func() {
			if ctx.Err() == nil {
				keep()
				s.showChecks()
			}
		})
	}
	time.AfterFunc(delay, func() {
		if ctx.Err() != nil {
			return
		}
		analysis := flow.Analyse(ctx, f.Program, f.Setup)
		deliver(func() {
			s.analysis = analysis
			s.showScene()
		})
		limited, done := context.WithTimeout(ctx, casesTimeout)
		defer done()
		verdict := cases.Judge(limited, f.Program, f, cases.DefaultSteps)
		deliver(func() { s.verdict = &verdict })
	})
}

// showChecks fills only the list that is in sight.
func (s *studio) showChecks() {
	if s.analysis != nil {
		s.retitle(s.problemsTab, counted(i18n.T("Problems"), len(s.analysis.Problems)))
		if s.tabs.Selected() == s.problemsTab {
			s.problems.Show(s.doc.File(), s.analysis)
		}
	}
	if v := s.verdict; v != nil {
		title := i18n.T("Tests")
		if len(v.Results) > 0 {
			title += fmt.Sprintf(" %d/%d", v.Passed, len(v.Results))
		}
		if s.retitle(s.casesTab, title); s.tabs.Selected() == s.casesTab {
			s.cases.Show(s.doc.File(), v.Results)
		}
	}
	s.showLesson()
}

func (s *studio) applyFix(fix *flow.Fix) {
	s.doc.Change(func(f *gridfile.File) { f.Program = fix.Apply(f.Program) })
}

func (s *studio) removeCells(cells iter.Seq[vm.Pos]) {
	s.doc.Change(func(f *gridfile.File) {
		grid := f.Program.Grid.Edit()
		for p := range cells {
			grid.Set(p, vm.Instr{})
		}
		f.Program.Grid = grid.Grid()
	})
}

// runnable refuses while the setup's fields say something other than what would run.
func (s *studio) runnable() (gridfile.File, bool) {
	if !s.setup.Valid() {
		s.complain(func() string { return i18n.T("Mend the setup first: its error is shown beside the field.") })
	}
	return s.doc.File(), s.setup.Valid()
}

func (s *studio) runChanged() {
	s.showMode()
	if s.running {
		s.notices.Dismiss(welcomeTopic)
	} else {
		s.status.Set(s.guidance())
	}
	s.showScene()
	if run := s.snapshot; run != nil && run.Status == vm.Halted && !s.watched {
		s.watched = true
		s.showLesson()
	}
}

// debugCase makes a case's input the setup, which Undo takes back, and opens its run.
func (s *studio) debugCase(index int) {
	if all := s.doc.File().Cases; index < len(all) {
		s.doc.Change(func(f *gridfile.File) { f.Setup = all[index].Setup })
		s.setup.Reset(all[index].Setup)
		s.load()
		s.grid.Focus()
	}
}

func (s *studio) removeCase(index int) {
	s.doc.Change(func(f *gridfile.File) {
		if index < len(f.Cases) {
			f.Cases = slices.Delete(slices.Clone(f.Cases), index, index+1)
		}
	})
}

// keepAsCase offers what the program gives now as the result to expect.
func (s *studio) keepAsCase() {
	f, ok := s.runnable()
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
	s.prompt(i18n.T("Keep this run as a case"), i18n.T("Keep"), func(answers []string) error {
		c, err := parseCase(answers[0], answers[1], answers[2])
		if c.Setup = f.Setup; err == nil {
			s.doc.Change(func(f *gridfile.File) { f.Cases = append(slices.Clip(f.Cases), c) })
			s.tabs.Select(s.casesTab)
		}
		return err
	},
		question{label: i18n.T("Name"), placeholder: i18n.T("optional")},
		question{label: i18n.T("Expected output"), text: output},
		question{label: i18n.T("Expected final list"), text: final})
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
