package text

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Tiles run in postfix order, so a statement is known only at its last tile. The printer lets tiles
// wait until it meets one that ends a statement, such as an S or a W. That tile takes the formulas
// that it needs from the end of those that are waiting. The others are printed first, as loose tiles.

// mostMnemonics is how many mnemonics may share a line.
const mostMnemonics = 4

// path prints the statements of a path. It reports false if it had to stop because they are nested too deep.
func (p *printer) path(path paths.Path, depth int) bool {
	if depth > MaxNesting {
		p.tooDeep = true
		return false
	}

	pp := pathPrinter{printer: p, nodes: path, depth: depth}
	for i := range path {
		if i < pp.firstWaiting { // a statement has taken it ahead of its turn
			continue
		}
		pp.current = i
		pp.node(path[i])
		if pp.depth > MaxNesting {
			p.tooDeep = true
			return false
		}
	}
	p.loose(path[pp.firstWaiting:], pp.depth)
	return true
}

// body prints a path whose last tile goes unsaid if it is an E. Only the comments of
// that closing tile are printed. It returns the closing tile, or nil.
func (p *printer) body(path paths.Path, depth int) (closing *paths.Node) {
	statements, closing := splitClosing(path, vm.End)
	if !p.path(statements, depth) {
		return nil
	}
	p.closingComments(depth, closing)
	return closing
}

func splitClosing(path paths.Path, closedBy vm.Op) (statements paths.Path, closing *paths.Node) {
	if len(path) == 0 || !path.Last().Is(closedBy) {
		return path, nil
	}
	return path[:len(path)-1], path.Last()
}

func (p *printer) closingComments(depth int, closing *paths.Node) {
	if closing != nil {
		p.comments(depth, p.statementComment(closing).allAbove().above)
	}
}

// A pathPrinter is the printer's position within one path.
type pathPrinter struct {
	*printer
	nodes        paths.Path
	current      int // the index of the node that is being looked at
	firstWaiting int // the index of the first node that has not been printed
	depth        int
	openRepeats  int // how many R tiles have not had their U
}

func (p *pathPrinter) waiting() paths.Path { return p.nodes[p.firstWaiting:p.current] }

// self returns the current node as a path.
func (p *pathPrinter) self() paths.Path { return p.nodes[p.current : p.current+1] }

// flush makes way for a statement that ends with the current node, and that uses the last few waiting nodes.
// It prints the other waiting nodes, and returns the used ones.
func (p *pathPrinter) flush(used int) paths.Path {
	waiting := p.waiting()
	split := len(waiting) - used
	p.loose(waiting[:split], p.depth)
	p.firstWaiting = p.current + 1
	return waiting[split:]
}

// takeFormulas flushes for a statement that uses some formulas.
// If the waiting nodes do not end in that many, it does nothing and reports false.
func (p *pathPrinter) takeFormulas(count int) (formulas paths.Path, ok bool) {
	waiting := p.waiting()
	used := 0
	for range count {
		length := FormulaLength(waiting[:len(waiting)-used])
		if length == 0 {
			return nil, false
		}
		used += length
	}
	return p.flush(used), true
}

// node prints the statement that the current node ends. If it ends none, the node is left waiting.
func (p *pathPrinter) node(n *paths.Node) {
	switch {
	case n.Doubted:
		// It waits, and is printed as a mnemonic.
	case n.Is(vm.Return):
		p.returning()
	case n.Is(vm.CallBlock):
		p.blockCall(n)
	case n.Is(vm.Pop):
		p.droppedCall()
	case n.Instr.Equal(writeTile) && p.continuesAsPrint():
		// It waits for the print.
	case n.Instr.Equal(printTile):
		p.print()
	case n.Is(vm.Store):
		p.assignment(n)
	case n.Is(vm.While):
		p.while(n)
	case n.Is(vm.If):
		p.branch(n)
	case n.Is(vm.Fork):
		p.fork(n)
	case n.Is(vm.Repeat):
		p.repeat()
	case n.Is(vm.Until) && p.openRepeats > 0:
		p.until()
	case n.IsLiteralCall():
		p.literalCall(n)
	case isCommand(n.Instr):
		p.command(n)
	default:
		if text := standaloneText(n); text != "" {
			p.flush(0)
			p.statement(p.depth, text, p.self())
		}
	}
}

// standaloneText returns the statement for a node that is one all by itself, and otherwise "".
func standaloneText(n *paths.Node) string {
	switch {
	case n.IsPlace():
		return "<" + n.Place + ">"
	case n.Is(vm.Halt):
		return "halt"
	case n.Is(vm.Join):
		return "join"
	case n.Rejoins:
		return "on to " + n.At.Pos.String()
	case n.IsOpenEnd():
		return openEnd
	}
	return ""
}

// repeat indents what follows, since the body of an R is part of the same path.
func (p *pathPrinter) repeat() {
	p.flush(0)
	below := p.openStatement(p.depth, "repeat", p.self())
	p.depth++
	p.openRepeats++
	p.comments(p.depth, below)
}

func (p *pathPrinter) until() {
	condition := p.flush(FormulaLength(p.waiting()))
	p.depth--
	p.openRepeats--
	p.statement(p.depth, "until "+p.scope.spellCondition(condition, "top"), condition, p.self())
}

// while gives a loop a condition only if the formula before the W is also the last thing in its body.
func (p *pathPrinter) while(loop *paths.Node) {
	if counted, found := ReadCountedLoop(p.nodes, p.current); found {
		p.countedLoop(counted)
		return
	}
	waiting := p.waiting()
	formula := waiting[len(waiting)-FormulaLength(waiting):]
	body, again := cutCondition(loop.Arms[0], formula)

	condition := p.flush(len(again))
	text := "while " + p.scope.spellCondition(condition, "pop")
	if condition.Equal(tiles(always)) {
		text = "forever"
	}
	below := p.openStatement(p.depth, text, condition, p.self(), again)
	p.arm(body)
	p.comments(p.depth, below)
}

// countedLoop prints a "repeat F". The line also stands for the X after the loop.
func (p *pathPrinter) countedLoop(loop CountedLoop) {
	waiting := p.waiting()
	countLength := FormulaLength(waiting[:len(waiting)-len(loop.Test)])
	head := p.flush(countLength + len(loop.Test))
	drop := p.nodes[p.current+1 : p.current+2]
	p.firstWaiting++

	text := "repeat " + p.scope.spellCondition(head[:countLength], "pop")
	below := p.openStatement(p.depth, text, head, p.self(), loop.CountDown, drop)
	p.counts++
	p.arm(loop.Body)
	p.counts--
	p.comments(p.depth, below)
}

// cutCondition takes the copy of a condition out of the body of a W, where it stands just before the E.
// If there is no such copy, it returns the body as it is and nil.
func cutCondition(body, condition paths.Path) (rest, again paths.Path) {
	end := len(body) - 1
	start := end - len(condition)
	if start < 0 || !body[end].Is(vm.End) || !names.Alike(body[start:end], condition) {
		return body, nil
	}
	return slices.Concat(body[:start], body[end:]), body[start:end]
}

// branch gives an F a condition only if both arms pop it. The if then stands for those two X tiles as well.
func (p *pathPrinter) branch(n *paths.Node) {
	whenTrue, whenFalse := n.Arms[0], n.Arms[1]
	keyword := "top"
	conditionLength := 0
	var pops paths.Path
	if n.PopsCondition() {
		keyword = "pop"
		conditionLength = FormulaLength(p.waiting())
		pops = paths.Path{whenTrue[0], whenFalse[0]}
		whenTrue = whenTrue[1:]
		whenFalse = whenFalse[1:]
	}

	condition := p.flush(conditionLength)
	below := p.openStatement(p.depth, "if "+p.scope.spellCondition(condition, keyword), condition, p.self(), pops)
	ifLine := p.lastLine()
	p.arm(whenTrue)

	needsElse := len(whenFalse) > 1 || !whenFalse[0].Is(vm.End) || !p.commentOn(whenFalse[0]).isEmpty()
	if needsElse {
		p.heading(p.depth, "else", whenFalse[0])
		p.arm(whenFalse)
	} else {
		p.addCell(ifLine, p.body(whenFalse, p.depth+1))
	}
	p.comments(p.depth, below)
}

// arm prints a body under the latest line, and makes that line stand for its closing E.
func (p *pathPrinter) arm(body paths.Path) {
	line := p.lastLine()
	p.addCell(line, p.body(body, p.depth+1))
}

// fork leaves unsaid the H that ends the new IP.
func (p *pathPrinter) fork(n *paths.Node) {
	body, halt := splitClosing(n.Arms[0], vm.Halt)

	p.flush(0)
	below := p.openStatement(p.depth, "fork", p.self())
	p.addCell(p.lastLine(), halt)
	counts := p.counts
	p.counts = 0
	p.path(body, p.depth+1)
	p.counts = counts
	p.closingComments(p.depth+1, halt)
	p.comments(p.depth, below)
}

// loose prints tiles that belong to no statement: formulas as pushes, and the rest as mnemonics.
func (p *printer) loose(nodes paths.Path, depth int) {
	for _, group := range groupLoose(nodes) {
		tiles := nodes[group.from:group.to]
		if group.isFormula {
			p.statement(depth, "push "+p.scope.spellFormulas(tiles), tiles)
			continue
		}
		for _, line := range p.mnemonicLines(tiles) {
			p.statement(depth, spellMnemonics(line), line)
		}
	}
}

// A looseGroup is a range of loose tiles that is one formula, or else a run of mnemonics.
type looseGroup struct {
	from, to  int
	isFormula bool
}

// groupLoose works from the end, since that is where a formula can be recognised.
// A lone value stays among the mnemonics that follow it, as in "P1 Adup".
func groupLoose(nodes paths.Path) (groups []looseGroup) {
	for end := len(nodes); end > 0; {
		length := FormulaLength(nodes[:end])
		beforeMnemonics := len(groups) > 0 && !groups[len(groups)-1].isFormula

		isMnemonic := length == 0 || (length == 1 && !isNamed(nodes[end-1]))
		switch {
		case isMnemonic && beforeMnemonics:
			groups[len(groups)-1].from--
		case length == 0:
			groups = append(groups, looseGroup{from: end - 1, to: end})
		default:
			groups = append(groups, looseGroup{from: end - length, to: end, isFormula: true})
		}
		end = groups[len(groups)-1].from
	}
	slices.Reverse(groups)
	return groups
}

// isNamed reports whether a tile is a call or a get, which reads better by its name than by its mnemonic.
func isNamed(n *paths.Node) bool { return n.Is(vm.CallBlock) || n.Instr.Label() != "" }

// mnemonicLines cuts a run of tiles into lines. A line also ends wherever a comment was written between two tiles.
func (p *printer) mnemonicLines(nodes paths.Path) (lines []paths.Path) {
	start := 0
	for i := 1; i < len(nodes); i++ {
		if p.hasCommentBetween(nodes[i-1], nodes[i]) || i-start == mostMnemonics {
			lines = append(lines, nodes[start:i])
			start = i
		}
	}
	return append(lines, nodes[start:])
}

func spellMnemonics(nodes paths.Path) string {
	var mnemonics []string
	for _, n := range nodes {
		mnemonics = append(mnemonics, n.Instr.String())
	}
	return strings.Join(mnemonics, " ")
}
