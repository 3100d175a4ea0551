package outline

import (
	"slices"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/vm"
)

// The comments of an outline are kept as the notes of tiles, so every edit that
// carries notes along carries them too. A plain note is the lines above its statement:
//
//	# one more        the note is "one more"
//	prim = prim + 1
//
// In a note, a line that starts with a tab stands for the statement itself. It holds the
// comment beside the statement, and the lines after it are below. A line that starts
// with two tabs does the same for a heading that has no tile, such as "else".
const (
	statementMark = "\t"
	headingMark   = "\t\t"
)

// A comment is all that is written around one statement.
type comment struct {
	aboveHeading  []string
	besideHeading string
	above         []string
	beside        string
	below         []string
}

func (c comment) hasHeading() bool { return len(c.aboveHeading) > 0 || c.besideHeading != "" }

func (c comment) equal(other comment) bool { return c.note(false) == other.note(false) }

// then returns the comments of two tiles that share a line.
func (c comment) then(next comment) comment {
	return comment{
		aboveHeading:  slices.Concat(c.aboveHeading, next.aboveHeading),
		besideHeading: joinBeside(c.besideHeading, next.besideHeading),
		above:         slices.Concat(c.above, next.above),
		beside:        joinBeside(c.beside, next.beside),
		below:         slices.Concat(c.below, next.below),
	}
}

func joinBeside(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + " # " + second
}

// readNote takes a note apart. On the entry of a block, a plain note is the help, and stands above the heading.
func readNote(note string, onEntry bool) (c comment) {
	if note == "" {
		return c
	}
	var pending []string // the lines since the last mark
	pastHeading, pastStatement := false, false
	for line := range strings.SplitSeq(strings.ReplaceAll(note, "\r", ""), "\n") {
		switch {
		case strings.HasPrefix(line, headingMark):
			c = c.then(comment{aboveHeading: pending, besideHeading: strings.TrimSpace(line)})
			pending = nil
			pastHeading = true
		case strings.HasPrefix(line, statementMark):
			c = c.then(comment{above: pending, beside: strings.TrimSpace(line)})
			pending = nil
			pastStatement = true
		default:
			pending = append(pending, strings.TrimRightFunc(line, unicode.IsSpace))
		}
	}
	if pastStatement {
		c.below = pending
	} else {
		c.above = pending
	}
	if onEntry && !pastHeading {
		c.aboveHeading = c.above
		c.above = nil
	}
	return c
}

// note is the reverse of readNote. It writes no mark that is not needed.
func (c comment) note(onEntry bool) string {
	lines := slices.Clone(c.aboveHeading)
	needsHeadingMark := c.hasHeading()
	if onEntry {
		needsHeadingMark = c.besideHeading != "" || len(c.above) > 0
	}
	if needsHeadingMark {
		lines = append(lines, headingMark+c.besideHeading)
	}
	lines = append(lines, c.above...)
	// A lone "#" would otherwise be an empty note, and a lone "# body" would pass for a marked place.
	ambiguous := len(lines) == 1 && (lines[0] == "" || slices.Contains(places, lines[0]))
	if c.beside != "" || len(c.below) > 0 || ambiguous {
		lines = append(lines, statementMark+c.beside)
	}
	return strings.Join(append(lines, c.below...), "\n")
}

// commentText returns what follows a #, less the one space that usually comes first.
func commentText(fromHash string) string {
	text := strings.TrimPrefix(strings.TrimPrefix(fromHash, "#"), " ")
	text = strings.ReplaceAll(text, "\t", indent)
	return strings.TrimRightFunc(text, unicode.IsSpace)
}

// spellComment is the reverse of commentText.
func spellComment(text string) string {
	if strings.HasPrefix(text, "#") { // a rule of #s, or a heading with several
		return "#" + text
	}
	return strings.TrimSuffix("# "+text, " ")
}

// commentOn reads the notes of a node: those of the layout that leads to it, and its own.
func (m *Map) commentOn(n *node) (c comment) {
	if len(m.file.Notes) == 0 {
		return c
	}
	for _, cell := range n.cells() {
		if note := m.file.Notes[cell]; note != "" && Place(m.file, cell) == "" {
			c = c.then(readNote(note, m.isBlockEntry(cell)))
		}
	}
	return c
}

func (m *Map) isBlockEntry(cell vm.Pos) bool {
	return slices.ContainsFunc(m.Ways(cell), func(at vm.Pose) bool { return m.blockEntries[at] })
}

// cells returns the layout that leads to a node, and then its own cell.
func (n *node) cells() []vm.Pos { return append(slices.Clip(n.lead), n.at.Pos) }
