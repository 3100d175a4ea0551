package text

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// mostNodes is the most that is sure to fit in a file once it has been laid out compactly.
const mostNodes = gridfile.MaxCells / layout.CellsPerTile

// noBody is an indentation that no comment has. It stands for a body that is not in the text.
const noBody = math.MaxInt

// A parser reads the lines of an outline by recursive descent, with indentation in place of brackets.
type parser struct {
	lines    []sourceLine  // those that are still to be read
	comments []commentLine // those that have not been given to a statement yet

	routines []paths.Routine // in the order that they are first named; the main one is first
	indexes  map[string]int  // into routines, by the number of an island or by "@" and the name of a block
	mentions []sourceLine    // where each routine but the main one is first named

	statements []*statement
	latest     *statement // the last that has been read to its end
	heading    comment    // the comments of a heading, which wait for the first statement under it
	nodeCount  int
}

// A scope is what surrounds a body.
type scope struct {
	depth    int  // how many bodies
	hasFrame bool // AS is not empty
	counts   int  // how many "repeat F" have their counts on DS
}

// withFrame returns the scope within a construct that pushes on AS.
func (s scope) withFrame() scope {
	s.hasFrame = true
	return s
}

func (p *parser) takeLine() sourceLine {
	l := p.lines[0]
	p.lines = p.lines[1:]
	return l
}

// takeContinuation takes the next line if it starts with a keyword and lines up with an earlier line.
// The keyword has then been read.
func (p *parser) takeContinuation(of sourceLine, keyword string) (l sourceLine, found bool) {
	linesUp := len(p.lines) > 0 && p.lines[0].indent == of.indent
	if !linesUp || !p.lines[0].accept(keyword) {
		return sourceLine{}, false
	}
	return p.takeLine(), true
}

// sequence reads the statements that have one indentation, with their bodies.
func (p *parser) sequence(indent int, in scope) (path paths.Path, err error) {
	for len(p.lines) > 0 && p.lines[0].indent >= indent && !p.lines[0].startsRoutine() {
		l := p.takeLine()
		switch {
		case l.indent > indent:
			return nil, l.failAtNext(errMisaligned)
		case path.Ends():
			return nil, l.failAtNext(errUnreachable)
		case p.nodeCount > mostNodes:
			return nil, l.failAtNext(phrase.New("the program would have more than 4,000,000 cells"))
		}

		nodes, err := p.statement(l, in)
		if err != nil {
			return nil, err
		}
		path = append(path, nodes...)
		p.nodeCount += len(nodes)
	}

	// If the path goes on, its closing tile takes the comments that are left.
	if path.Ends() {
		p.endBody(indent)
	}
	return path, nil
}

// body reads the lines that are indented under one. There may be none.
func (p *parser) body(under sourceLine, in scope) (paths.Path, error) {
	if len(p.lines) == 0 || p.lines[0].indent <= under.indent {
		// Whoever writes Python's colon means a body to follow.
		if code := strings.TrimSuffix(under.line, under.comment()); strings.HasSuffix(strings.TrimSpace(code), ":") {
			return nil, under.fail(phrase.New("no indented line follows this one"))
		}
		return nil, nil
	}
	in.depth++
	if in.depth > MaxNesting {
		return nil, p.lines[0].failAtNext(errTooDeep)
	}
	return p.sequence(p.lines[0].indent, in)
}

// arm reads a body that returns by an E.
func (p *parser) arm(under sourceLine, in scope) (paths.Path, error) {
	body, err := p.body(under, in.withFrame())
	if err != nil {
		return nil, err
	}
	return p.closed(body, "E", under.indent+1), nil
}

// statement reads a line and its body, and records which nodes the line itself stands for.
func (p *parser) statement(l sourceLine, in scope) (paths.Path, error) {
	st := p.beginStatement(l)
	nodes, err := p.statementNodes(l, st, in)
	if err != nil {
		return nil, err
	}

	if st.nodes == nil { // while, if and repeat have set their own
		st.nodes = nodes
		st.last = nodes.Last()
	}
	if !st.last.Is(vm.Repeat) { // a repeat ends on a later line
		p.latest = st
	}
	return nodes, nil
}

func (p *parser) statementNodes(l sourceLine, st *statement, in scope) (paths.Path, error) {
	if l.isAssignment() { // this comes first, so that "if = 1" is told that it cannot be a name
		nodes, _, err := l.simpleStatement(in)
		return nodes, err
	}
	unread := l.lexer
	switch l.next() {
	case "while":
		return p.while(l, st, in)
	case "if":
		return p.branch(l, st, in)
	case "repeat":
		if l.peek() != endOfLine {
			return p.countedLoop(l, st, in)
		}
		return p.repeat(l, st, in)
	case "forever":
		return p.forever(l, st, in)
	case "fork":
		return p.fork(l, in)
	case "call":
		return p.call(l)
	case "else", "elif":
		return nil, l.fail(phrase.New("this else lines up with no if"))
	case "until":
		return nil, l.fail(phrase.New("this until lines up with no repeat"))
	}

	l.lexer = unread
	if nodes, found, err := l.simpleStatement(in); found {
		return nodes, err
	}
	return unread.mnemonics(in)
}

// condition reads the rest of a line, which is a formula or one of some keywords.
// A keyword means that the value is on DS already.
func (l *lexer) condition(keywords ...string) (formula paths.Path, keyword string, err error) {
	if slices.Contains(keywords, l.peek()) {
		keyword = l.next()
		return nil, keyword, l.expect(endOfLine)
	}
	formula, err = l.wholeFormula()
	return formula, "", err
}

// branch reads an if and its else. F does not pop its condition, so each arm starts with an X,
// unless the line is "if top".
func (p *parser) branch(l sourceLine, st *statement, in scope) (paths.Path, error) {
	condition, keyword, err := l.condition("pop", "top")
	if err != nil {
		return nil, err
	}
	whenTrue, err := p.arm(l, in)
	if err != nil {
		return nil, err
	}
	whenFalse, err := p.elseArm(l, in)
	if err != nil {
		return nil, err
	}

	branch := paths.Tile("F")
	branch.Arms = []paths.Path{whenTrue, whenFalse}
	st.nodes = slices.Concat(condition, paths.Path{branch})
	st.last = branch

	if keyword != "top" {
		for i, arm := range branch.Arms {
			pop := paths.Tile("X")
			branch.Arms[i] = append(paths.Path{pop}, arm...)
			st.nodes = append(st.nodes, pop)
		}
	}
	return append(condition, branch), nil
}

// elseArm reads the else or the else if that belongs to an if. Without one, the arm is a lone E.
func (p *parser) elseArm(of sourceLine, in scope) (paths.Path, error) {
	if l, found := p.takeContinuation(of, "elif"); found {
		return p.elseIf(l, in)
	}
	l, found := p.takeContinuation(of, "else")
	if !found {
		return p.closed(nil, "E", noBody), nil
	}
	if l.accept("if") {
		return p.elseIf(l, in)
	}

	if err := l.expect(endOfLine); err != nil {
		return nil, err
	}
	p.beginHeading(l)
	return p.arm(l, in)
}

// elseIf reads the rest of an else if, as an arm that holds nothing but another branch.
func (p *parser) elseIf(l sourceLine, in scope) (paths.Path, error) {
	in.depth++
	if in.depth > MaxNesting {
		return nil, l.fail(errTooDeep)
	}

	p.heading.aboveHeading = p.commentsAbove(l)
	nested, err := p.branch(l, p.beginStatement(l), in)
	if err != nil {
		return nil, err
	}
	return p.closed(nested, "E", noBody), nil
}

// repeat reads a loop as far as its until. A body that never comes to its end needs none.
func (p *parser) repeat(l sourceLine, st *statement, in scope) (paths.Path, error) {
	start := paths.Tile("R")
	st.nodes = paths.Path{start}
	st.last = start
	p.latest = st

	body, err := p.body(l, in.withFrame())
	if err != nil {
		return nil, err
	}
	p.endBody(l.indent + 1)
	loop := append(paths.Path{start}, body...)
	if loop.Ends() {
		return loop, nil
	}

	untilLine, found := p.takeContinuation(l, "until")
	if !found {
		return nil, l.fail(phrase.New("this repeat has no until that lines up with it"))
	}
	condition, _, err := untilLine.condition("top")
	if err != nil {
		return nil, err
	}

	until := p.beginStatement(untilLine)
	until.last = paths.Tile("U")
	until.nodes = slices.Concat(condition, paths.Path{until.last})
	p.latest = until
	return slices.Concat(loop, until.nodes), nil
}

// fork reads the body that a new IP runs. That IP starts with an empty AS, and ends by halting.
func (p *parser) fork(l sourceLine, in scope) (paths.Path, error) {
	if err := l.expect(endOfLine); err != nil {
		return nil, err
	}
	in.hasFrame = false
	in.counts = 0
	body, err := p.body(l, in)
	if err != nil {
		return nil, err
	}

	fork := paths.Tile("Y")
	fork.Arms = []paths.Path{p.closed(body, "H", l.indent+1)}
	return paths.Path{fork}, nil
}

// call reads "call name", which is one tile, or else "call 1" or "call @name", which are literal calls.
func (p *parser) call(l sourceLine) (paths.Path, error) {
	if l.accept("@") {
		callee, err := p.blockIndex(&l)
		return paths.LiteralCall(callee), cmp.Or(err, l.checkAtEnd())
	}
	if isNumber(l.peek()) {
		callee, err := p.islandIndex(&l)
		return paths.LiteralCall(callee), err
	}

	name, err := l.blockName()
	if err != nil {
		return nil, err
	}
	return paths.Path{{Instr: vm.CallOf(name)}}, l.checkAtEnd()
}
