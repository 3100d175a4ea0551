package outline

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// context is what surrounds a block of lines.
type context struct {
	depth  int
	framed bool // AS is not empty
}

// ends reports whether the IP never comes out at the end of a path.
func (p path) ends() bool {
	if len(p) == 0 {
		return false
	}
	n := p.last()
	return n.is(vm.Halt) || n.is(vm.Return) || n.in.IsEmpty() || n.is(vm.If) && !n.arms[0].returns() && !n.arms[1].returns()
}

// returns reports whether an arm may come back: it ends in E, or is unfinished.
func (p path) returns() bool {
	n := p.last()
	return n.is(vm.End) || n.in.IsEmpty()
}

func (p path) endedBy(mnemonic string) path {
	if p.ends() {
		return p
	}
	return append(p, tile(mnemonic))
}

// indented reads the lines that are indented under one.
func (p *parser) indented(under sourceLine, c context) (path, error) {
	if len(p.lines) == 0 || p.lines[0].indent <= under.indent {
		return nil, nil
	}
	c.depth++
	if c.depth > MaxNesting {
		p.lines[0].next()
		return nil, p.lines[0].fail(phrase.New("it is nested more than %d deep", MaxNesting))
	}
	return p.block(p.lines[0].indent, c)
}

func (p *parser) arm(under sourceLine, c context) (path, error) {
	c.framed = true
	body, err := p.indented(under, c)
	return p.closed(body, "E", under.indent+1), err
}

func (p *parser) block(indent int, c context) (nodes path, err error) {
	for len(p.lines) > 0 && p.lines[0].indent >= indent && !startsRoutine(p.lines[0]) {
		l := p.lines[0]
		p.lines = p.lines[1:]
		blamed := l.lexer
		blamed.next()
		switch {
		case l.indent > indent:
			return nil, blamed.fail(phrase.New("this line is not indented like any before it"))
		case nodes.ends():
			return nil, blamed.fail(phrase.New("this line can never run: the path has ended before it"))
		case p.nodes > gridfile.MaxCells/cellsPerTile:
			return nil, blamed.fail(phrase.New("the program would have more than 4,000,000 cells"))
		}
		st := p.begin(l)
		more, err := p.statement(l, st, c)
		if err != nil {
			return nil, err
		}
		if st.nodes == nil {
			st.nodes = more
			st.last = more.last()
		}
		if !st.last.is(vm.Repeat) { // a repeat ends on a later line
			p.latest = st
		}
		nodes = append(nodes, more...)
		p.nodes += len(more)
	}
	if nodes.ends() { // otherwise the tile that closes the body takes them
		p.endBody(indent)
	}
	return nodes, nil
}

// continuation returns the next line if it starts with a keyword and lines up with another.
func (p *parser) continuation(of sourceLine, keyword string) (l sourceLine, found bool) {
	found = len(p.lines) > 0 && p.lines[0].indent == of.indent && p.lines[0].accept(keyword)
	if found {
		l = p.lines[0]
		p.lines = p.lines[1:]
	}
	return l, found
}

// condition reads a formula, or one of some words for a value that is on DS already.
func (l *lexer) condition(bare ...string) (formula path, word string, err error) {
	word = l.peek()
	if slices.Contains(bare, word) {
		l.next()
		return nil, word, l.expect("")
	}
	formula, err = l.wholeFormula()
	return formula, "", err
}

// statement reads a line, and the lines under it. Only one that has such lines fills in the nodes of st.
func (p *parser) statement(l sourceLine, st *statement, c context) (path, error) {
	start := l.lexer
	switch l.next() {
	case "while":
		return p.while(l, st, c)
	case "if":
		return p.branch(l, st, c)
	case "repeat":
		return p.repeat(l, st, c)
	case "fork":
		n := tile("Y")
		if err := l.expect(""); err != nil {
			return nil, err
		}
		arm, err := p.indented(l, context{depth: c.depth})
		n.arms = []path{p.closed(arm, "H", l.indent+1)}
		return path{n}, err
	case "call":
		if next := l.peek(); next != "@" && !isNumber(next) {
			name, err := l.name()
			return path{{in: vm.CallOf(name)}}, err
		}
		k := tile("K")
		var err error
		k.callee, err = p.target(&l, l.accept("@"))
		return path{tile("P0"), tile("P0"), tile("P0"), k}, err
	case "else":
		return nil, l.fail(phrase.New("this else lines up with no if"))
	case "until":
		return nil, l.fail(phrase.New("this until lines up with no repeat"))
	}
	l.lexer = start
	if nodes, found, err := l.simpleStatement(); found {
		return nodes, err
	}
	return start.mnemonics(c)
}

func (p *parser) while(l sourceLine, st *statement, c context) (path, error) {
	condition, _, err := l.condition("pop")
	if err != nil {
		return nil, err
	}
	c.framed = true
	body, err := p.indented(l, c)
	var again path
	if !body.ends() {
		again = condition.copied()
	}
	loop := tile("W")
	loop.arms = []path{p.closed(append(body, again...), "E", l.indent+1)}
	st.nodes = slices.Concat(condition, path{loop}, again)
	st.last = loop
	return append(condition, loop), err
}

func (p *parser) branch(l sourceLine, st *statement, c context) (path, error) {
	condition, bare, err := l.condition("pop", "top")
	if err != nil {
		return nil, err
	}
	whenTrue, err := p.arm(l, c)
	if err != nil {
		return nil, err
	}
	whenFalse, err := p.otherwise(l, c)
	if err != nil {
		return nil, err
	}
	n := tile("F")
	n.arms = []path{whenTrue, whenFalse}
	st.nodes = slices.Concat(condition, path{n})
	st.last = n
	if bare != "top" {
		for i, arm := range n.arms {
			pop := tile("X")
			n.arms[i] = append(path{pop}, arm...)
			st.nodes = append(st.nodes, pop)
		}
	}
	return append(condition, n), nil
}

// otherwise reads the else or the else if that belongs to an if. Without one, the arm is a lone E.
func (p *parser) otherwise(of sourceLine, c context) (path, error) {
	l, found := p.continuation(of, "else")
	if !found {
		return p.closed(nil, "E", math.MaxInt), nil
	}
	if !l.accept("if") {
		if err := l.expect(""); err != nil {
			return nil, err
		}
		p.beginHeading(l)
		return p.arm(l, c)
	}
	c.depth++
	if c.depth > MaxNesting {
		return nil, l.fail(phrase.New("it is nested more than %d deep", MaxNesting))
	}
	p.heading.aboveHeading = p.commentsAbove(l)
	nested, err := p.branch(l, p.begin(l), c)
	if err != nil {
		return nil, err
	}
	return p.closed(nested, "E", math.MaxInt), nil
}

func (p *parser) repeat(l sourceLine, st *statement, c context) (path, error) {
	blamed := l.lexer
	if err := l.expect(""); err != nil {
		return nil, err
	}
	c.framed = true
	p.latest = st
	body, err := p.indented(l, c)
	p.endBody(l.indent + 1)
	st.last = tile("R")
	st.nodes = path{st.last}
	body = append(path{st.last}, body...)
	if err != nil || body.ends() {
		return body, err
	}
	end, found := p.continuation(l, "until")
	if !found {
		return nil, blamed.fail(phrase.New("this repeat has no until that lines up with it"))
	}
	condition, _, err := end.condition("top")
	until := p.begin(end)
	p.latest = until
	until.nodes = append(condition, tile("U"))
	until.last = until.nodes.last()
	return slices.Concat(body, until.nodes), err
}
