package cases

import (
	"context"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Verdict is the outcome of all of a file's cases.
type Verdict struct {
	Results []Result
	Passed  int
	Score   gridfile.Score
	Foreign []vm.Pos // cells with instructions outside the lesson's palette
}

// Solved reports whether there are cases, and all passed within the palette.
func (v Verdict) Solved() bool {
	return v.Passed > 0 && v.Passed == len(v.Results) && len(v.Foreign) == 0
}

// Judge tries a program on the cases and the lesson of a file, which need not be its own.
func Judge(ctx context.Context, program vm.Program, against gridfile.File, maxSteps int64) Verdict {
	var v Verdict
	bounds := program.Grid.Bounds()
	v.Score.Cells = int64(program.Grid.Len())
	v.Score.Area = int64(bounds.Width()) * int64(bounds.Height())

	for _, c := range against.Cases {
		result := Run(ctx, program, c, maxSteps)
		v.Results = append(v.Results, result)
		v.Score.Steps += result.Steps
		if result.Passed() {
			v.Passed++
		}
	}
	v.Foreign = foreignCells(program.Grid, against.Lesson)
	return v
}

// foreignCells returns the cells whose instructions a lesson does not allow.
func foreignCells(g vm.Grid, lesson gridfile.Lesson) (cells []vm.Pos) {
	if len(lesson.Palette) == 0 {
		return nil
	}
	for p, in := range g.All() {
		if !lesson.Allows(in) {
			cells = append(cells, p)
		}
	}
	return cells
}

// Stars counts the measures of a score that meet a par, from 0 to 3. A par of 0 is always met.
func Stars(score, par gridfile.Score) (stars int) {
	award := func(measure, target int64) {
		if target == 0 || measure <= target {
			stars++
		}
	}
	award(score.Cells, par.Cells)
	award(score.Area, par.Area)
	award(score.Steps, par.Steps)
	return stars
}
