package text

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Annotate returns the file of a map, with the comments of a source as its notes.
// The map must be of the program that was laid out from that source.
func Annotate(m *paths.Map, s Source) gridfile.File {
	f := m.File
	hasComment := func(st *statement) bool { return !st.comment.isEmpty() }
	if len(f.Notes) == 0 && !slices.ContainsFunc(s.statements, hasComment) {
		return f
	}

	onGrid := counterparts{}
	for i, r := range names.Hide(m.Tree().Routines) {
		if i < len(s.Routines) {
			onGrid.pair(s.Routines[i].Path, r.Path)
		}
	}

	f.Notes = map[vm.Pos]string{}
	maps.Copy(f.Notes, m.File.Notes)

	// The note of a marked place is taken, so its comments are carried on to the next statement.
	var carried comment
	for _, st := range s.statements {
		nodes := onGrid.tilesOf(st)
		if len(nodes) == 0 {
			carried = carried.then(st.comment.allAbove())
			continue
		}
		last := cmp.Or(onGrid[st.last], nodes.Last())
		writeComment(m, f.Notes, nodes, last, carried.then(st.comment))
		carried = comment{}
	}
	f.Comments = slices.Concat(f.Comments, carried.aboveHeading, carried.above)
	return f
}

// counterparts maps each node that was parsed to the node on the grid that stands for it.
type counterparts map[*paths.Node]*paths.Node

func (c counterparts) pair(parsed, onGrid paths.Path) {
	parsed = slices.DeleteFunc(slices.Clone(parsed), func(n *paths.Node) bool { return n.Instr.IsLaid() })
	for i := range min(len(parsed), len(onGrid)) {
		c[parsed[i]] = onGrid[i]
		for arm := range min(len(parsed[i].Arms), len(onGrid[i].Arms)) {
			c.pair(parsed[i].Arms[arm], onGrid[i].Arms[arm])
		}
	}
}

// tilesOf returns the nodes on the grid that can hold the comments of a statement.
func (c counterparts) tilesOf(st *statement) (nodes paths.Path) {
	for _, parsed := range st.nodes {
		if n := c[parsed]; n != nil && !n.IsPlace() {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// writeComment sets the notes of one statement's nodes. If they say the right thing already it leaves
// them alone, so that applying an unchanged text moves no note.
func writeComment(m *paths.Map, notes map[vm.Pos]string, nodes paths.Path, last *paths.Node, wanted comment) {
	had := make([]comment, len(nodes))
	var present comment
	for i, n := range nodes {
		had[i] = commentOn(m, n)
		present = present.then(had[i])
	}
	if present.equal(wanted) {
		return
	}

	shares := shareOut(wanted.above, had)
	for i, n := range nodes {
		share := comment{above: shares[i]}
		if i == 0 {
			share.aboveHeading = wanted.aboveHeading
			share.besideHeading = wanted.besideHeading
		}
		if n == last {
			share.beside = wanted.beside
			share.below = wanted.below
		}
		replaceNotes(m, notes, n, share)
	}
}

// replaceNotes puts one note in the place of those on a node and on the layout that leads to it.
func replaceNotes(m *paths.Map, notes map[vm.Pos]string, n *paths.Node, c comment) {
	cells := n.Cells()
	for _, cell := range cells {
		delete(notes, cell)
	}

	cell := n.At.Pos
	if c.hasHeading() && !m.IsPlace(cells[0]) {
		cell = cells[0] // a block's help belongs on its entry, even if that is layout
	}
	if note := c.note(m.IsBlockEntry(cell)); note != "" {
		notes[cell] = note
	}
}

// shareOut divides the lines above a statement among its tiles, given the comments that those had.
// If there are as many lines as before, each takes the place of an old one. Otherwise a line stays
// on the tile that had it, and a new line goes with the line before it.
func shareOut(lines []string, had []comment) [][]string {
	var old []string
	var owners []int // the tile of each old line
	for tile, c := range had {
		for _, line := range c.above {
			old = append(old, line)
			owners = append(owners, tile)
		}
	}

	shares := make([][]string, len(had))
	tile := 0
	searchFrom := 0
	for i, line := range lines {
		if len(lines) == len(old) {
			tile = owners[i]
		} else if found := slices.Index(old[searchFrom:], line); found >= 0 {
			tile = owners[searchFrom+found]
			searchFrom += found + 1
		}
		shares[tile] = append(shares[tile], line)
	}
	return shares
}
