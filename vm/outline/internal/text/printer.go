package text

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// indentUnit is one level of indentation.
const indentUnit = "  "

// A Line is one line of an outline, with the cells of the tiles that it stands for.
type Line struct {
	Text  string
	Cells []vm.Pos
}

// A printer collects the lines of an outline, and sets the comments around them.
type printer struct {
	routines  []paths.Routine
	commentOn func(*paths.Node) comment
	ofSetup   vm.NodeNames
	shared    map[string]bool

	scope  Scope // of the routine that is being printed
	counts int   // how many "repeat F" are open

	lines   []Line
	tooDeep bool // some lines were left out, because the parser would refuse them
	// underHeading is the first node under the latest heading. The heading's comments, which it holds, are printed.
	underHeading *paths.Node
}

// newPrinter returns a printer for the tree of a map. It changes the tree.
func newPrinter(m *paths.Map, t paths.Tree, commentOn func(*paths.Node) comment) *printer {
	program := m.File.Program
	p := &printer{routines: t.Routines, commentOn: commentOn, ofSetup: program.Grid.NodeNames()}
	if program.HasNames() {
		names.Trace(t.Routines, m.File).Doubt()
		p.shared = allShared(t.Routines, program.Grid.NodeNames())
		p.routines = names.Hide(t.Routines)
	}
	paths.MarkEffects(p.routines, program.UntilPops)
	return p
}

// program prints the main routine, and then each other one under its heading.
func (p *printer) program() {
	if len(p.shared) > 0 {
		if declared := undeclared(p.routines, p.shared, p.ofSetup); len(declared) > 0 {
			p.lines = append(p.lines, Line{Text: sharedKeyword + " " + strings.Join(declared, ", ")})
		}
	}
	p.scope = Scope{shared: p.shared}
	p.path(p.routines[0].Path, 0)
	for i := 1; i < len(p.routines); i++ {
		p.lines = append(p.lines, Line{})
		p.routine(i)
	}
}

func (p *printer) routine(i int) {
	r := p.routines[i]
	p.scope = scopeOf(r, p.shared)
	inputs := names.Inputs(r)
	if len(inputs) == 0 {
		p.heading(0, p.routineHeading(i), r.Path[0])
		p.body(r.Path, 1)
		return
	}

	// This heading stands for tiles, so it has their comments too.
	var cells []vm.Pos
	var c comment
	for _, n := range inputs {
		cells = appendTiles(cells, n)
		c = c.then(p.commentOn(n))
	}
	text := p.routineHeading(i) + "(" + strings.Join(names.InputNames(r), ", ") + ")"
	p.comments(0, slices.Concat(c.aboveHeading, c.above))
	p.lines = append(p.lines, Line{Text: spellLine(0, text, joinBeside(c.besideHeading, c.beside)), Cells: cells})
	p.comments(1, c.below)
	p.body(r.Path[len(inputs):], 1)
}

// appendTiles appends the cells of a node's tile, and of the hidden ones before it.
func appendTiles(cells []vm.Pos, n *paths.Node) []vm.Pos {
	for _, laid := range n.Laid {
		cells = append(cells, laid.At.Pos)
	}
	return append(cells, n.At.Pos)
}

// statement prints a line that stands for some nodes, with all their comments.
func (p *printer) statement(depth int, text string, nodes ...paths.Path) {
	below := p.openStatement(depth, text, nodes...)
	p.comments(depth, below)
}

// openStatement prints a statement that has a body. It returns the comments that go after the body.
func (p *printer) openStatement(depth int, text string, nodes ...paths.Path) (below []string) {
	var cells []vm.Pos
	var c comment
	for _, n := range slices.Concat(nodes...) {
		cells = appendTiles(cells, n)
		c = c.then(p.statementComment(n))
	}

	p.comments(depth, c.above)
	p.lines = append(p.lines, Line{Text: spellLine(depth, text, c.beside), Cells: cells})
	return c.below
}

// statementComment returns the comments of a node. If an edit has taken the node away from its heading,
// what was written for the heading goes above the statement, so that it is not lost.
func (p *printer) statementComment(n *paths.Node) comment {
	c := p.commentOn(n)
	if n == p.underHeading || !c.hasHeading() {
		return c
	}
	ofHeading := comment{above: c.aboveHeading, beside: c.besideHeading}
	return ofHeading.allAbove().then(c)
}

// heading prints a line that has no tile of its own, with the comments that the first node under it holds.
func (p *printer) heading(depth int, text string, first *paths.Node) {
	c := p.commentOn(first)
	p.underHeading = first
	p.comments(depth, c.aboveHeading)
	p.lines = append(p.lines, Line{Text: spellLine(depth, text, c.besideHeading)})
}

func (p *printer) comments(depth int, texts []string) {
	for _, text := range texts {
		p.lines = append(p.lines, Line{Text: strings.Repeat(indentUnit, depth) + spellComment(text)})
	}
}

// lastLine returns the index of the line that was printed last.
func (p *printer) lastLine() int { return len(p.lines) - 1 }

// addCell makes a line stand for one more tile, unless that is nil.
func (p *printer) addCell(line int, n *paths.Node) {
	if n != nil {
		p.lines[line].Cells = appendTiles(p.lines[line].Cells, n)
	}
}

func (p *printer) routineHeading(i int) string {
	if r := p.routines[i]; r.IsBlock() {
		return "block " + spellName(r.Name)
	}
	return fmt.Sprint("island ", i)
}

// routineReference is how a literal call names a routine.
func (p *printer) routineReference(i int) string {
	if r := p.routines[i]; r.IsBlock() {
		return "@" + spellName(r.Name)
	}
	return fmt.Sprint(i)
}

func spellLine(depth int, text, beside string) string {
	text = strings.Repeat(indentUnit, depth) + text
	if beside != "" {
		text += " " + spellComment(beside)
	}
	return text
}

// spellName quotes the name of a block if that is needed.
func spellName(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return vm.Text(name).String()
}
