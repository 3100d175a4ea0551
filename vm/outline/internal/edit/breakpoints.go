package edit

import (
	"maps"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/linediff"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// rescueBreakpoints returns the breakpoints of a rewritten file. A user thinks of a breakpoint as being
// on a line, so one whose tile was replaced goes to whatever its line has become. Those of deleted lines are gone.
func rescueBreakpoints(before, after *paths.Map, result Result) map[vm.Pos]gridfile.Breakpoint {
	if noneLost := len(result.File.Breakpoints) == len(before.File.Breakpoints); noneLost {
		return result.File.Breakpoints
	}
	oldLines := text.LinesWithoutComments(before)
	newLines := text.LinesWithoutComments(after)
	successors := successorsOf(unindented(oldLines), unindented(newLines))

	breakpoints := map[vm.Pos]gridfile.Breakpoint{}
	maps.Copy(breakpoints, result.File.Breakpoints)
	for i, line := range oldLines {
		successor, survives := successors[i]
		if !survives || len(newLines[successor].Cells) == 0 {
			continue
		}

		newCells := newLines[successor].Cells
		for nth, cell := range line.Cells {
			breakpoint, marked := before.File.Breakpoints[cell]
			_, tileKept := result.To(cell)
			if marked && !tileKept {
				breakpoints[newCells[min(nth, len(newCells)-1)]] = breakpoint
			}
		}
	}
	return breakpoints
}

// unindented returns the text of some lines, so that a line is still itself inside a new loop.
func unindented(lines []text.Line) (texts []string) {
	for _, l := range lines {
		texts = append(texts, strings.TrimSpace(l.Text))
	}
	return texts
}

// successorsOf maps the index of each old line to that of the line that it has stayed as, moved to or become.
func successorsOf(before, after []string) map[int]int {
	changes := linediff.Changes(before, after)
	added := map[string][]int{} // the indexes of the new lines, by their text
	for _, c := range changes {
		for i := c.NewFrom; i < c.NewTo; i++ {
			added[after[i]] = append(added[after[i]], i)
		}
	}

	successors := map[int]int{}
	line := 0
	shift := 0 // how many lines the changes so far have added
	keepUntil := func(end int) {
		for ; line < end; line++ {
			successors[line] = line + shift
		}
	}

	for _, c := range changes {
		keepUntil(c.From)
		for ; line < c.To; line++ {
			movedTo := added[before[line]]
			rewordedAs := c.NewFrom + line - c.From
			switch {
			case len(movedTo) > 0:
				successors[line] = movedTo[0]
				added[before[line]] = movedTo[1:]
			case rewordedAs < c.NewTo:
				successors[line] = rewordedAs
			}
		}
		shift = c.NewTo - c.To
	}
	keepUntil(len(before))
	return successors
}
