package outline

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/linediff"
)

// This file works out what an edit of the text meant, so that what the text does not show survives it.

// renamesIn pairs each block that the text no longer has with a new one that is mostly the same tiles.
func (m *Map) renamesIn(wanted []routine) map[string]string {
	t := m.tree()
	if t.fault != nil {
		return nil
	}
	arrivals := blocksNotIn(wanted, t.routines)
	renames := map[string]string{}
	for _, gone := range blocksNotIn(t.routines, wanted) {
		if len(arrivals) == 0 {
			break
		}
		closest := slices.MaxFunc(arrivals, func(a, b routine) int {
			return cmp.Compare(likeness(gone.path, a.path), likeness(gone.path, b.path))
		})
		if likeness(gone.path, closest.path) >= 0.5 {
			renames[gone.name] = closest.name
			arrivals = slices.DeleteFunc(arrivals, func(r routine) bool { return r.name == closest.name })
		}
	}
	return renames
}

func blocksNotIn(routines, others []routine) (missing []routine) {
	for _, r := range routines {
		sameName := func(other routine) bool { return other.name == r.name }
		if r.name != "" && !slices.ContainsFunc(others, sameName) {
			missing = append(missing, r)
		}
	}
	return missing
}

// likeness is the share of two paths' tiles that both have, from 0 to 1.
func likeness(a, b path) float64 {
	first, second := a.flat(), b.flat()
	unmatched := map[string]int{}
	for _, n := range first {
		unmatched[n.in.String()]++
	}
	shared := 0
	for _, n := range second {
		if unmatched[n.in.String()] > 0 {
			unmatched[n.in.String()]--
			shared++
		}
	}
	return 2 * float64(shared) / float64(len(first)+len(second))
}

// breakpointsAfter returns an edit's breakpoints, and puts those whose tiles it
// replaced on what their lines have become. Those of deleted lines are gone.
func (m *Map) breakpointsAfter(e Edit, after *Map) map[vm.Pos]gridfile.Breakpoint {
	if len(e.File.Breakpoints) == len(m.file.Breakpoints) {
		return e.File.Breakpoints
	}
	oldLines, _ := linesOf(m.tree(), noComment)
	newLines, _ := linesOf(after.tree(), noComment)
	successors := successorsOf(textsOf(oldLines), textsOf(newLines))

	breakpoints := map[vm.Pos]gridfile.Breakpoint{}
	maps.Copy(breakpoints, e.File.Breakpoints)
	for i, line := range oldLines {
		next, survives := successors[i]
		if !survives || len(newLines[next].Cells) == 0 {
			continue
		}
		cells := newLines[next].Cells
		for nth, cell := range line.Cells {
			b, marked := m.file.Breakpoints[cell]
			if _, followed := e.To(cell); marked && !followed {
				breakpoints[cells[min(nth, len(cells)-1)]] = b
			}
		}
	}
	return breakpoints
}

// textsOf leaves out the indentation, so that a line is still itself inside a new loop.
func textsOf(lines []Line) (texts []string) {
	for _, l := range lines {
		texts = append(texts, strings.TrimSpace(l.Text))
	}
	return texts
}

// successorsOf maps each old line to the new one that it has stayed as, moved to or been changed into.
func successorsOf(before, after []string) map[int]int {
	changes := linediff.Changes(before, after)
	added := map[string][]int{}
	for _, c := range changes {
		for i := c.NewFrom; i < c.NewTo; i++ {
			added[after[i]] = append(added[after[i]], i)
		}
	}
	successors := map[int]int{}
	line, shift := 0, 0
	for _, c := range changes {
		for ; line < c.From; line++ {
			successors[line] = line + shift
		}
		for ; line < c.To; line++ {
			if moved := added[before[line]]; len(moved) > 0 {
				successors[line] = moved[0]
				added[before[line]] = moved[1:]
			} else if replacement := c.NewFrom + line - c.From; replacement < c.NewTo {
				successors[line] = replacement
			}
		}
		shift = c.NewTo - c.To
	}
	for ; line < len(before); line++ {
		successors[line] = line + shift
	}
	return successors
}
