package outline

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Read reads an outline and lays it out. An error in its content is a [*gridfile.Error].
func Read(r io.Reader) (gridfile.File, error) {
	text, err := gridfile.ReadText(r)
	if err != nil {
		return gridfile.File{}, err
	}
	f, routines, err := parse(text)
	if err != nil || routines == nil {
		return f, err
	}
	return build(f, routines), nil
}

type sourceLine struct {
	lexer
	indent int
}

type parser struct {
	lines   []sourceLine
	islands map[string]int
	found   []routine
	uses    []sourceLine // where each but the main one is first named
	nodes   int
}

var keyLine = regexp.MustCompile(`^\s*(?:\pL+\s*:|(?i:grid) \d+\s*$)`)

// parse returns no routines if the text gives its tiles as they lie, which are then in the file.
func parse(text string) (gridfile.File, []routine, error) {
	p := parser{islands: map[string]int{}, found: []routine{{}}}
	var keys strings.Builder // as a .grid file, line for line
	asTiles := false
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		l := sourceLine{lexer{line: line, number: number}, indentOf(line)}
		switch first := l.peek(); {
		case asTiles || keyLine.MatchString(line):
			keys.WriteString(line)
		case first == "tiles" && len(p.lines) > 0:
			l.next()
			return gridfile.File{}, nil, l.fail(phrase.New("tiles gives the whole program, so no statement can come before it"))
		case first == "tiles":
			asTiles = true
		case first != "":
			p.lines = append(p.lines, l)
		}
		keys.WriteByte('\n')
	}
	f, err := gridfile.Read(strings.NewReader(keys.String()))
	if err != nil || asTiles {
		return f, nil, err
	}
	f.Program.Grid = vm.Grid{}
	f.Notes = nil
	f.Breakpoints = nil
	routines, err := p.routines()
	return f, routines, err
}

// indentOf takes a tab for four spaces.
func indentOf(line string) int {
	lead := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
	return len([]rune(lead)) + 3*strings.Count(lead, "\t")
}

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
	return body.endedBy("E"), err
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
		more, err := p.statement(l, c)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, more...)
		p.nodes += len(more)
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

func (p *parser) statement(l sourceLine, c context) (path, error) {
	start := l.lexer
	switch l.next() {
	case "while":
		return p.while(l, c)
	case "if":
		return p.branch(l, c)
	case "repeat":
		return p.repeat(l, c)
	case "fork":
		n := tile("Y")
		if err := l.expect(""); err != nil {
			return nil, err
		}
		arm, err := p.indented(l, context{depth: c.depth})
		n.arms = []path{arm.endedBy("H")}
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

func (p *parser) while(l sourceLine, c context) (path, error) {
	condition, _, err := l.condition("pop")
	if err != nil {
		return nil, err
	}
	c.framed = true
	body, err := p.indented(l, c)
	if !body.ends() {
		body = append(body, condition.copied()...)
	}
	loop := tile("W")
	loop.arms = []path{body.endedBy("E")}
	return append(condition, loop), err
}

func (p *parser) branch(l sourceLine, c context) (path, error) {
	condition, bare, err := l.condition("pop", "top")
	if err != nil {
		return nil, err
	}
	n := tile("F")
	n.arms = []path{nil, {tile("E")}}
	n.arms[0], err = p.arm(l, c)
	if err != nil {
		return nil, err
	}
	if otherwise, found := p.continuation(l, "else"); found && otherwise.accept("if") {
		c.depth++
		if c.depth > MaxNesting {
			return nil, otherwise.fail(phrase.New("it is nested more than %d deep", MaxNesting))
		}
		n.arms[1], err = p.branch(otherwise, c)
		n.arms[1] = n.arms[1].endedBy("E")
	} else if found {
		if err = otherwise.expect(""); err == nil {
			n.arms[1], err = p.arm(otherwise, c)
		}
	}
	for i, arm := range n.arms {
		if bare != "top" {
			n.arms[i] = append(path{tile("X")}, arm...)
		}
	}
	return append(condition, n), err
}

func (p *parser) repeat(l sourceLine, c context) (path, error) {
	blamed := l.lexer
	if err := l.expect(""); err != nil {
		return nil, err
	}
	c.framed = true
	body, err := p.indented(l, c)
	body = append(path{tile("R")}, body...)
	if err != nil || body.ends() {
		return body, err
	}
	end, found := p.continuation(l, "until")
	if !found {
		return nil, blamed.fail(phrase.New("this repeat has no until that lines up with it"))
	}
	condition, _, err := end.condition("top")
	return slices.Concat(body, condition, path{tile("U")}), err
}
