package outline

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A statement is the nodes that one line of text stands for, and the comments typed around it.
type statement struct {
	nodes path
	// last is the one that the line ends on. For a while that is the W, and not the condition's copy.
	last    *node
	comment comment
}

// annotated returns the file with notes that say what the comments of a source do.
// The map must be of the program that was laid out from that source.
func (m *Map) annotated(s source) gridfile.File {
	f := m.file
	hasComment := func(st *statement) bool { return !st.comment.equal(comment{}) }
	if len(f.Notes) == 0 && !slices.ContainsFunc(s.statements, hasComment) {
		return f
	}
	laid := map[*node]*node{}
	for i, r := range m.tree().routines {
		if i < len(s.routines) {
			pairNodes(s.routines[i].path, r.path, laid)
		}
	}

	f.Notes = map[vm.Pos]string{}
	maps.Copy(f.Notes, m.file.Notes)
	var homeless comment // of marked places, whose notes are taken
	for _, st := range s.statements {
		var nodes path
		for _, n := range st.nodes {
			if twin := laid[n]; twin != nil && twin.place == "" {
				nodes = append(nodes, twin)
			}
		}
		if len(nodes) == 0 {
			homeless = homeless.then(st.comment.allAbove())
			continue
		}
		wanted := homeless.then(st.comment)
		homeless = comment{}
		m.writeComment(f.Notes, nodes, cmp.Or(laid[st.last], nodes.last()), wanted)
	}
	f.Comments = slices.Concat(f.Comments, homeless.aboveHeading, homeless.above)
	return f
}

// pairNodes finds, for each node that was parsed, the one on the grid that stands for it.
func pairNodes(parsed, onGrid path, laid map[*node]*node) {
	for i, n := range parsed[:min(len(parsed), len(onGrid))] {
		laid[n] = onGrid[i]
		for j := range min(len(n.arms), len(onGrid[i].arms)) {
			pairNodes(n.arms[j], onGrid[i].arms[j], laid)
		}
	}
}

// allAbove is for a comment that must move to the next statement.
func (c comment) allAbove() comment {
	if c.beside != "" {
		c.above = append(slices.Clip(c.above), c.beside)
	}
	c.above = slices.Concat(c.above, c.below)
	c.beside = ""
	c.below = nil
	return c
}

// writeComment sets the notes of one statement's nodes, unless they say the right thing already.
func (m *Map) writeComment(notes map[vm.Pos]string, nodes path, last *node, wanted comment) {
	had := make([]comment, len(nodes))
	var present comment
	for i, n := range nodes {
		had[i] = m.commentOn(n)
		present = present.then(had[i])
	}
	if present.equal(wanted) {
		return
	}

	shares := shareOut(wanted.above, had)
	for i, n := range nodes {
		c := comment{above: shares[i]}
		cell := n.at.Pos
		if i == 0 {
			c.aboveHeading = wanted.aboveHeading
			c.besideHeading = wanted.besideHeading
		}
		if n == last {
			c.beside = wanted.beside
			c.below = wanted.below
		}
		if first := n.cells()[0]; c.hasHeading() && Place(m.file, first) == "" {
			cell = first // a block's help belongs on its entry, even if that is layout
		}
		for _, old := range n.cells() {
			delete(notes, old)
		}
		if note := c.note(m.isBlockEntry(cell)); note != "" {
			notes[cell] = note
		}
	}
}

// shareOut divides the lines above a statement among its tiles, in order. A line stays on the
// tile that had it. If only the wording has changed, each line takes the place of an old one.
func shareOut(lines []string, had []comment) [][]string {
	var old []string
	var owners []int
	for tile, c := range had {
		for _, line := range c.above {
			old = append(old, line)
			owners = append(owners, tile)
		}
	}
	shares := make([][]string, len(had))
	tile, next := 0, 0
	for i, line := range lines {
		if len(lines) == len(old) {
			tile = owners[i]
		} else if found := slices.Index(old[next:], line); found >= 0 {
			tile = owners[next+found]
			next += found + 1
		}
		shares[tile] = append(shares[tile], line)
	}
	return shares
}
