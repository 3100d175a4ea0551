package text

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/outline/internal/linediff"
)

// Merge is a three-way merge, by lines, of two edits of one outline. Where both changed the same lines
// differently, the grid's lines stand, the typed ones follow them as comments, and Merge reports a clash.
func Merge(original, typed, grid string) (merged string, clash bool) {
	base := strings.Split(original, "\n")
	typedSide := newVersion(base, typed)
	gridSide := newVersion(base, grid)

	var lines []string
	done := 0 // how many lines of the base have been dealt with
	for len(typedSide.changes) > 0 || len(gridSide.changes) > 0 {
		from := min(typedSide.nextChange(), gridSide.nextChange())
		lines = append(lines, base[done:from]...)

		typedStart := from + typedSide.shift
		gridStart := from + gridSide.shift
		done = takeOverlapping(typedSide, gridSide, from)
		typedLines := typedSide.lines[typedStart : done+typedSide.shift]
		gridLines := gridSide.lines[gridStart : done+gridSide.shift]

		settled, clashed := settle(base[from:done], typedLines, gridLines)
		lines = append(lines, settled...)
		if clashed {
			clash = true
		}
	}

	lines = append(lines, base[done:]...)
	return strings.Join(lines, "\n"), clash
}

// settle returns what becomes of some old lines, given what each side has made of them.
func settle(old, typed, grid []string) (lines []string, clash bool) {
	switch {
	case slices.Equal(grid, old), slices.Equal(grid, typed):
		return typed, false
	case slices.Equal(typed, old):
		return grid, false
	case len(old) == 0: // both only added lines
		return slices.Concat(grid, typed), false
	}
	return slices.Concat(grid, commentedOut(typed)), true
}

// A version is one side of a merge.
type version struct {
	lines   []string
	changes []linediff.Change // those that are still to be merged
	shift   int               // how many lines the merged changes have added
}

func newVersion(base []string, text string) *version {
	v := &version{lines: strings.Split(text, "\n")}
	for _, c := range linediff.Changes(base, v.lines) {
		if c.To-c.From != c.NewTo-c.NewFrom {
			v.changes = append(v.changes, c)
			continue
		}
		// Lines that were each reworded clash one at a time.
		for i := range c.To - c.From {
			v.changes = append(v.changes, linediff.Change{
				From: c.From + i, To: c.From + i + 1,
				NewFrom: c.NewFrom + i, NewTo: c.NewFrom + i + 1,
			})
		}
	}
	return v
}

// nextChange returns the line of the base at which the next change starts, or a huge number if there is none.
func (v *version) nextChange() int {
	if len(v.changes) == 0 {
		return math.MaxInt
	}
	return v.changes[0].From
}

// takeChange counts the next change as merged, and returns the line of the base at which it ends.
func (v *version) takeChange() (end int) {
	c := v.changes[0]
	v.changes = v.changes[1:]
	v.shift = c.NewTo - c.To
	return c.To
}

// takeOverlapping takes the changes of both sides that start at a line of the base, and all that overlap those.
// It returns the line at which they end.
func takeOverlapping(a, b *version, from int) (end int) {
	end = from
	overlaps := func(v *version) bool { return v.nextChange() == from || v.nextChange() < end }
	for {
		switch {
		case overlaps(a):
			end = max(end, a.takeChange())
		case overlaps(b):
			end = max(end, b.takeChange())
		default:
			return end
		}
	}
}

func commentedOut(lines []string) (comments []string) {
	for _, line := range lines {
		text := strings.TrimLeft(line, " \t")
		margin := line[:len(line)-len(text)]
		if text != "" && !strings.HasPrefix(text, "#") {
			line = margin + "# " + text
		}
		comments = append(comments, line)
	}
	return comments
}
