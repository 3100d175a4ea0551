package outline

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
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

// Lines returns the program as text. If its paths are no tree, it also says why:
// the structure is then given as far as it goes, in comments, and the tiles follow as they lie.
func (m *Map) Lines() (lines []Line, irregular error) {
	t := m.tree()
	p := printer{routines: t.routines}
	for i, r := range t.routines {
		if i > 0 {
			p.lines = append(p.lines, Line{}, Line{Text: r.heading(i)})
		}
		p.path(r.path, min(i, 1), i > 0)
		if p.tooDeep && t.fault == nil {
			t.fault = phrase.New("it is nested more than %d deep", MaxNesting)
		}
	}
	if t.fault == nil {
		return p.lines, nil
	}
	for i := range p.lines {
		p.lines[i].Text = strings.TrimSpace("# " + p.lines[i].Text)
	}
	return append(p.lines, m.asTiles()...), t.fault
}

func (m *Map) asTiles() []Line {
	lines := []Line{{}, {Text: "tiles"}}
	data, err := gridfile.Marshal(gridfile.File{Program: vm.Program{Grid: m.grid}})
	if err != nil {
		return lines
	}
	for text := range strings.Lines(string(data)) {
		text = strings.TrimSpace(text)
		if text != "" && !strings.HasPrefix(text, "grid ") {
			lines = append(lines, Line{Text: indent + text})
		}
	}
	return lines
}

// Format returns a file as an outline, under the keys that do not name cells.
func Format(f gridfile.File) ([]byte, error) {
	if _, err := gridfile.Marshal(f); err != nil {
		return nil, err
	}
	lines, irregular := Survey(f).Lines()
	f.Program.Grid = vm.Grid{}
	f.Notes = nil
	f.Breakpoints = nil
	f.Comments = nil
	data, err := gridfile.Marshal(f)
	_, keys, _ := strings.Cut(string(data), "\n")
	text := []byte(keys)
	if keys != "" {
		text = append(text, '\n')
	}
	if irregular != nil {
		text = fmt.Appendf(text, "# The tiles below are the program, because %s.\n", irregular)
	}
	for _, l := range lines {
		text = append(append(text, l.Text...), '\n')
	}
	return text, err
}

type printer struct {
	lines    []Line
	tooDeep  bool
	routines []routine
}

func (p *printer) say(depth int, text string, nodes ...path) {
	line := Line{Text: strings.Repeat(indent, depth) + text}
	for _, n := range slices.Concat(nodes...) {
		line.Cells = append(line.Cells, n.at.Pos)
	}
	p.lines = append(p.lines, line)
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
			p.say(depth, "repeat", self)
			depth++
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
	return end
}

// fork leaves unsaid the H that ends the new IP.
func (p *printer) fork(n *node, depth int) {
	arm := n.arms[0]
	end := path(nil)
	if last := len(arm) - 1; arm[last].is(vm.Halt) {
		arm, end = arm[:last], arm[last:]
	}
	p.say(depth, "fork", path{n}, end)
	p.path(arm, depth+1, false)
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
		for run := range slices.Chunk(part, longestRun) {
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
	first := len(p.lines)
	p.say(depth, keyword+spellOr(condition, otherwise), condition, path{n}, hidden)
	for i, arm := range arms {
		if i > 0 && (len(arm) > 1 || !arm[0].is(vm.End)) {
			first = len(p.lines)
			p.say(depth, "else")
		}
		for _, end := range p.path(arm, depth+1, true) {
			p.lines[first].Cells = append(p.lines[first].Cells, end.at.Pos)
		}
	}
}
