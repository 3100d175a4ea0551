package outline

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/outline/internal/linediff"
)

// Merge joins two edits of one outline: the text that a person has typed, and the text of the grid
// as it has been changed meanwhile. Where both changed the same lines differently, the grid's
// lines stand and the typed ones follow them as comments. It then reports a clash.
func Merge(original, typed, grid string) (merged string, clash bool) {
	base := strings.Split(original, "\n")
	mine := newVersion(base, typed)
	theirs := newVersion(base, grid)
	var lines []string
	done := 0
	for len(mine.changes)+len(theirs.changes) > 0 {
		from := min(mine.nextChange(), theirs.nextChange())
		lines = append(lines, base[done:from]...)

		// Changes that overlap, on either side, are settled together.
		myStart, theirStart := from+mine.shift, from+theirs.shift
		done = from
		for mine.takeChange(from, &done) || theirs.takeChange(from, &done) {
		}
		old := base[from:done]
		myLines := mine.lines[myStart : done+mine.shift]
		theirLines := theirs.lines[theirStart : done+theirs.shift]

		switch {
		case slices.Equal(theirLines, old), slices.Equal(theirLines, myLines):
			lines = append(lines, myLines...)
		case slices.Equal(myLines, old):
			lines = append(lines, theirLines...)
		case len(old) == 0: // both only added lines
			lines = slices.Concat(lines, theirLines, myLines)
		default:
			lines = slices.Concat(lines, theirLines, commentedOut(myLines))
			clash = true
		}
	}
	return strings.Join(append(lines, base[done:]...), "\n"), clash
}

// A version is one side of a merge.
type version struct {
	lines   []string
	changes []linediff.Change // that are still to be merged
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

func (v *version) nextChange() int {
	if len(v.changes) == 0 {
		return math.MaxInt
	}
	return v.changes[0].From
}

// takeChange takes the next change if it starts within the base's lines from one up to an end, and moves the end past it.
func (v *version) takeChange(from int, end *int) bool {
	start := v.nextChange()
	if start != from && start >= *end {
		return false
	}
	c := v.changes[0]
	v.changes = v.changes[1:]
	v.shift = c.NewTo - c.To
	*end = max(*end, c.To)
	return true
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
