package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// The comments of an outline are stored as the notes of tiles, so every edit that carries notes
// along carries them too. A plain note is the comment lines above its statement:
//
//	# one more        the note is "one more"
//	prim = prim + 1
//
// For comments in other positions, a line of the note that starts with a tab stands for the statement
// itself. The rest of that line is the comment beside the statement, and later lines are below it:
//
//	# one more        the note is "one more\n\tlast"
//	prim = prim + 1 # last
//
// A line that starts with two tabs does the same for a heading, such as "else". A heading has no
// tile, so its comments are stored on the first tile under it.
const (
	statementMark = "\t"
	headingMark   = "\t\t"
)

// A comment is all that is written around one statement, and around the heading just above it.
type comment struct {
	aboveHeading  []string
	besideHeading string
	above         []string
	beside        string
	below         []string
}

func (c comment) hasHeading() bool { return len(c.aboveHeading) > 0 || c.besideHeading != "" }

func (c comment) equal(other comment) bool { return c.note(false) == other.note(false) }

func (c comment) isEmpty() bool { return c.equal(comment{}) }

// then joins the comments of two tiles that share a line.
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

// allAbove moves what is beside and below a statement to above it, for when the statement has no line of its own.
func (c comment) allAbove() comment {
	if c.beside != "" {
		c.above = append(slices.Clip(c.above), c.beside)
	}
	c.above = slices.Concat(c.above, c.below)
	c.beside = ""
	c.below = nil
	return c
}

// readNote takes a note apart. On the entry of a block, a plain note is the block's help,
// which stands above the heading.
func readNote(note string, onEntry bool) (c comment) {
	if note == "" {
		return c
	}

	var pending []string // the lines since the last mark
	pastHeading := false
	pastStatement := false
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

// note is the reverse of readNote. It writes no mark that is not needed, since people read notes on the grid.
func (c comment) note(onEntry bool) string {
	needsHeadingMark := c.hasHeading()
	if onEntry {
		needsHeadingMark = c.besideHeading != "" || len(c.above) > 0
	}

	lines := slices.Clone(c.aboveHeading)
	if needsHeadingMark {
		lines = append(lines, headingMark+c.besideHeading)
	}
	lines = append(lines, c.above...)

	// A lone "#" would otherwise be an empty note, and a lone "# body" would pass for a marked place.
	ambiguous := len(lines) == 1 && (lines[0] == "" || paths.IsPlaceNote(lines[0]))
	if c.beside != "" || len(c.below) > 0 || ambiguous {
		lines = append(lines, statementMark+c.beside)
	}
	return strings.Join(append(lines, c.below...), "\n")
}

// Help returns the part of the note on a block's entry that is about the block, and not about its first statement.
func Help(note string) string {
	if !strings.Contains(note, statementMark) {
		return note
	}
	c := readNote(note, true)
	return strings.TrimSpace(strings.Join(append(c.aboveHeading, c.besideHeading), "\n"))
}

// commentText returns what follows a #, less the one space that usually comes first.
// Tabs become spaces, so that they cannot be taken for marks.
func commentText(fromHash string) string {
	text := strings.TrimPrefix(fromHash, "#")
	text = strings.TrimPrefix(text, " ")
	text = strings.ReplaceAll(text, "\t", indentUnit)
	return strings.TrimRightFunc(text, unicode.IsSpace)
}

// spellComment is the reverse of commentText.
func spellComment(text string) string {
	if strings.HasPrefix(text, "#") { // "## Title" and "#####" get no space after the first #
		return "#" + text
	}
	return strings.TrimSuffix("# "+text, " ")
}

// commentOn reads the notes of a node: those of the layout that leads to it, and its own.
func commentOn(m *paths.Map, n *paths.Node) (c comment) {
	if len(m.File.Notes) == 0 {
		return c
	}
	for _, cell := range n.Cells() {
		note := m.File.Notes[cell]
		if note != "" && !m.IsPlace(cell) {
			c = c.then(readNote(note, m.IsBlockEntry(cell)))
		}
	}
	return c
}
