package outline

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// MaxNesting bounds how deep the text may be indented, and how deep a formula's brackets may go.
const MaxNesting = 200

const (
	indent  = "  "
	openEnd = "..."
	// longestRun is how many mnemonics share a line.
	longestRun = 4
)

// A Line is one line of the outline, and the cells of the tiles that it stands for, in the order that they run.
type Line struct {
	Text  string
	Cells []vm.Pos
}

type printer struct {
	routines  []routine
	commentOn func(*node) comment

	lines   []Line
	tooDeep bool
	headed  *node // the one whose comments for a heading have been printed
}

// say prints a statement with all its comments.
func (p *printer) say(depth int, text string, nodes ...path) {
	below := p.open(depth, text, nodes...)
	p.comments(depth, below)
}

// open is say for a statement that has lines under it. It returns the comments that go after those.
func (p *printer) open(depth int, text string, nodes ...path) (below []string) {
	var cells []vm.Pos
	var c comment
	for _, n := range slices.Concat(nodes...) {
		cells = append(cells, n.at.Pos)
		c = c.then(p.statementComment(n))
	}
	p.comments(depth, c.above)
	p.lines = append(p.lines, Line{withComment(depth, text, c.beside), cells})
	return c.below
}

// statementComment puts above the statement what was written for a heading that is no longer there.
func (p *printer) statementComment(n *node) comment {
	c := p.commentOn(n)
	if n == p.headed || !c.hasHeading() {
		return c
	}
	return comment{above: c.aboveHeading, beside: c.besideHeading}.allAbove().then(c)
}

// heading prints a line that has no tile of its own. Its comments are kept on the first node under it.
func (p *printer) heading(depth int, text string, first *node) {
	c := p.commentOn(first)
	p.headed = first
	p.comments(depth, c.aboveHeading)
	p.lines = append(p.lines, Line{Text: withComment(depth, text, c.besideHeading)})
}

// unsaid prints only the comments of the tile that ends a body.
func (p *printer) unsaid(depth int, end path) {
	for _, n := range end {
		p.comments(depth, p.statementComment(n).allAbove().above)
	}
}

func (p *printer) comments(depth int, texts []string) {
	for _, text := range texts {
		p.lines = append(p.lines, Line{Text: strings.Repeat(indent, depth) + spellComment(text)})
	}
}

func withComment(depth int, text, beside string) string {
	text = strings.Repeat(indent, depth) + text
	if beside != "" {
		text += " " + spellComment(beside)
	}
	return text
}

// path prints statements. In an arm or an island, the closing E goes unsaid, and is returned.
func (p *printer) path(nodes path, depth int, inner bool) (end path) {
	if depth > MaxNesting {
		p.tooDeep = true
		return nil
	}
	if last := len(nodes) - 1; inner && last >= 0 && nodes[last].is(vm.End) {
		nodes, end = nodes[:last], nodes[last:]
	}
	base := depth
	start := 0 // start is the first node that is not printed yet
	for i, n := range nodes {
		before := nodes[start:i]
		// take prints what is waiting, but for the formulas at its end that this statement uses.
		take := func(formulas int) (used path, ok bool) {
			rest := before
			for range formulas {
				length := formulaLength(rest)
				rest = rest[:len(rest)-length]
				if length == 0 {
					return nil, false
				}
			}
			p.loose(rest, depth)
			start = i + 1
			return before[len(rest):], true
		}
		self := nodes[i : i+1]
		switch takes, gives := n.in.Arity(); {
		case n.is(vm.Store):
			if value, ok := take(1); ok {
				p.say(depth, n.in.String()[1:]+" = "+spell(value), value, self)
			}
		case n.is(vm.While), n.is(vm.If):
			p.branching(n, before, depth)
			start = i + 1
		case n.is(vm.Fork):
			take(0)
			p.fork(n, depth)
		case n.is(vm.Repeat):
			take(0)
			below := p.open(depth, "repeat", self)
			depth++
			p.comments(depth, below)
			if depth > MaxNesting {
				p.tooDeep = true
				return nil
			}
		case n.is(vm.Until) && depth > base:
			condition, ok := take(1)
			if !ok {
				take(0)
			}
			depth--
			p.say(depth, "until "+spellOr(condition, "top"), condition, self)
		case n.callee != 0:
			if pushes, ok := take(takes); ok {
				p.say(depth, "call "+p.routines[n.callee].reference(n.callee), pushes, self)
			}
		case word(n.in) != "" && gives == 0:
			if operands, ok := take(takes); ok {
				p.say(depth, strings.TrimSpace(word(n.in)+" "+spell(operands)), operands, self)
			}
		case n.is(vm.Halt), n.is(vm.Return), n.is(vm.Join), n.is(vm.CallBlock), n.in.IsEmpty(), n.place != "":
			take(0)
			p.say(depth, n.keyword(), self)
		}
	}
	p.loose(nodes[start:], depth)
	p.unsaid(base, end)
	return end
}

// fork leaves unsaid the H that ends the new IP.
func (p *printer) fork(n *node, depth int) {
	arm := n.arms[0]
	end := path(nil)
	if last := len(arm) - 1; arm[last].is(vm.Halt) {
		arm, end = arm[:last], arm[last:]
	}
	below := p.open(depth, "fork", path{n})
	p.addCells(len(p.lines)-1, end)
	p.path(arm, depth+1, false)
	p.unsaid(depth+1, end)
	p.comments(depth, below)
}

func (n *node) keyword() string {
	switch {
	case n.place != "":
		return "<" + n.place + ">"
	case n.is(vm.Return):
		return "return"
	case n.is(vm.Join):
		return "join"
	case n.is(vm.CallBlock):
		return "call " + spellName(n.in.Callee())
	case n.rejoins:
		return "on to " + n.at.Pos.String()
	case n.in.IsEmpty():
		return openEnd
	}
	return "halt"
}

var plainName = regexp.MustCompile(`^\pL[\pL\pN_]*$`)

func spellName(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return vm.Text(name).String()
}

func (r routine) heading(number int) string {
	if r.name != "" {
		return "block " + spellName(r.name)
	}
	return fmt.Sprint("island ", number)
}

// reference is what a call by three literals says.
func (r routine) reference(number int) string {
	if r.name != "" {
		return "@" + spellName(r.name)
	}
	return fmt.Sprint(number)
}

func spellOr(formula path, otherwise string) string {
	if len(formula) == 0 {
		return otherwise
	}
	return spell(formula)
}

// loose prints tiles that belong to no statement: formulas as pushes, and the rest as mnemonics.
// A lone value stays among the mnemonics that use it.
func (p *printer) loose(nodes path, depth int) {
	var parts []path // from the last
	var pushed []bool
	for end := len(nodes); end > 0; {
		length := formulaLength(nodes[:end])
		last := len(parts) - 1
		if length > 1 || length == 1 && !slices.Contains(pushed[max(last, 0):], false) {
			parts = append(parts, nodes[end-length:end])
			pushed = append(pushed, true)
			end -= length
		} else if end--; last >= 0 && !pushed[last] {
			parts[last] = nodes[end : end+1+len(parts[last])]
		} else {
			parts = append(parts, nodes[end:end+1])
			pushed = append(pushed, false)
		}
	}
	for i, part := range slices.Backward(parts) {
		if pushed[i] {
			p.say(depth, "push "+spell(part), part)
			continue
		}
		for _, run := range p.runs(part) {
			var words []string
			for _, n := range run {
				words = append(words, n.in.String())
			}
			p.say(depth, strings.Join(words, " "), run)
		}
	}
}

func (p *printer) branching(n *node, before path, depth int) {
	condition := before[len(before)-formulaLength(before):]
	arms := slices.Clone(n.arms)
	var hidden path // the tiles that the first line stands for, besides
	keyword := "while "
	otherwise := "pop"
	if n.is(vm.If) && n.popsCondition() {
		keyword, hidden, arms[0], arms[1] = "if ", path{arms[0][0], arms[1][0]}, arms[0][1:], arms[1][1:]
	} else if n.is(vm.If) {
		keyword = "if "
		otherwise = "top"
		condition = nil
	} else if body, rest := arms[0], len(arms[0])-1-len(condition); rest >= 0 && body.last().is(vm.End) && body[rest:len(body)-1].equal(condition) {
		hidden = body[rest : len(body)-1]
		arms[0] = append(slices.Clone(body[:rest]), body.last())
	} else {
		condition = nil
	}
	p.loose(before[:len(before)-len(condition)], depth)
	below := p.open(depth, keyword+spellOr(condition, otherwise), condition, path{n}, hidden)
	first := len(p.lines) - 1
	for i, arm := range arms {
		if i > 0 && (len(arm) > 1 || !arm[0].is(vm.End) || !p.commentOn(arm[0]).equal(comment{})) {
			p.heading(depth, "else", arm[0])
			first = len(p.lines) - 1
		}
		p.addCells(first, p.path(arm, depth+1, true))
	}
	p.comments(depth, below)
}

// addCells makes a line stand for some more tiles.
func (p *printer) addCells(line int, nodes path) {
	for _, n := range nodes {
		p.lines[line].Cells = append(p.lines[line].Cells, n.at.Pos)
	}
}

// runs cuts mnemonics into lines. A line also ends wherever a comment was written between two.
func (p *printer) runs(nodes path) (runs []path) {
	start := 0
	for i := 1; i < len(nodes); i++ {
		before, after := p.commentOn(nodes[i-1]), p.commentOn(nodes[i])
		if i-start == longestRun || before.beside != "" || len(before.below) > 0 || len(after.above) > 0 {
			runs = append(runs, nodes[start:i])
			start = i
		}
	}
	return append(runs, nodes[start:])
}
