package flow

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// nameProblems asks package outline, which lays the walks to names and so knows how to check them.
func nameProblems(program vm.Program, setup vm.Setup) (problems []Problem) {
	if !program.HasNames() {
		return nil
	}
	for _, p := range outline.Survey(gridfile.File{Program: program, Setup: setup}).NameProblems() {
		problems = append(problems, Problem{Cell: p.Cell, Kind: Names, Message: p.Message})
	}
	return problems
}
