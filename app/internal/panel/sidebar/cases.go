package sidebar

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// searchTimeout limits the runs that are made while the window waits.
const searchTimeout = time.Second

// OpenCase opens the run of a case: at its start if it passes, and otherwise where it went wrong.
func (s *Sidebar) OpenCase(index int) {
	verdict := s.results.Verdict()
	failed := verdict != nil && index < len(verdict.Results) && !verdict.Results[index].Passed()
	if !failed {
		s.openRun(index, 0)
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), searchTimeout)
	defer cancel()
	f := s.doc.File()
	s.openRun(index, cases.WentWrong(ctx, f.Program, f.Cases[index], cases.DefaultSteps))
}

// openMishap goes one step past the mishap's last, since that is the step which finds the fault.
func (s *Sidebar) openMishap(m cases.Mishap) { s.openRun(m.Case-1, m.Step+1) }

// openRun runs a case up to a step. An index of -1 runs the document's own setup.
func (s *Sidebar) openRun(index int, step int64) {
	f := s.doc.File()
	if index >= 0 && index < len(f.Cases) {
		f = s.adoptCase(f.Cases[index])
	} else {
		if _, ok := s.Runnable(); !ok {
			return
		}
		if f.Script.Seed == nil {
			f.Script.Seed = new(uint64) // as in the trial that found the fault
		}
	}
	s.run.Load(f)
	if step > 0 {
		s.run.GoTo(step)
	}
	s.user.FocusHome()
}

// adoptCase returns the document with a case's input, and makes that input the setup, which Undo takes back.
// A case of one block leaves the setup alone, since a setup cannot name a block.
func (s *Sidebar) adoptCase(c gridfile.Case) gridfile.File {
	f := s.doc.File()
	f.Setup = c.Setup
	f.Script = explicit(c.Script, s.results.Uses())
	if f.Script.Block == "" {
		s.doc.Change(func(edited *gridfile.File) { *edited = f })
		s.setup.Reset(f.Setup)
		s.script.Reset()
	}
	return f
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
