package text

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file prints the statements that have no body. If one finds that its formulas are not
// there, it leaves its tile waiting, to be printed as a mnemonic.

func (p *pathPrinter) assignment(store *paths.Node) {
	value, ok := p.takeFormulas(1)
	if !ok {
		if store.Instr.Label() != "" {
			p.flush(0)
			p.statement(p.depth, p.scope.spellAccess(store.Instr)+" = pop", p.self())
		}
		return
	}
	operator, formula := compoundOperator(store, value)
	if operator == "" {
		operator = "="
		formula = value
	}
	text := p.scope.spellAccess(store.Instr) + " " + operator + " " + p.scope.spellFormulas(formula)
	p.statement(p.depth, text, value, p.self())
}

func (p *pathPrinter) literalCall(call *paths.Node) {
	if literals, ok := p.takeFormulas(paths.CallLiterals); ok {
		p.statement(p.depth, "call "+p.routineReference(call.Callee), literals, p.self())
	}
}

// blockCall prints a call with its arguments in brackets, if they are formulas, and otherwise as "call".
// A call that gives one value is a formula itself, and waits.
func (p *pathPrinter) blockCall(call *paths.Node) {
	if FormulaLength(p.nodes[p.firstWaiting:p.current+1]) > 0 {
		return
	}
	name := call.Instr.Callee()
	if takes, _, _ := call.Arity(); takes > 0 {
		if arguments, ok := p.takeFormulas(takes); ok {
			p.statement(p.depth, spellCallee(name)+"("+p.scope.spellFormulas(arguments)+")", arguments, p.self())
			return
		}
	}
	p.flush(0)
	p.statement(p.depth, "call "+spellName(name), p.self())
}

// droppedCall prints a call and the X that drops its result as one line. Any other X waits.
func (p *pathPrinter) droppedCall() {
	waiting := p.waiting()
	if length := FormulaLength(waiting); length > 0 && waiting.Last().Is(vm.CallBlock) {
		call := p.flush(length)
		p.statement(p.depth, p.scope.spellFormulas(call), call, p.self())
	}
}

func (p *pathPrinter) command(n *paths.Node) {
	takes, _ := n.Instr.Arity()
	if operands, ok := p.takeFormulas(takes); ok {
		text := strings.TrimSpace(operationName(n.Instr) + " " + p.scope.spellFormulas(operands))
		p.statement(p.depth, text, operands, p.self())
	}
}

// returning prints a Q. In a "repeat F", it is a return only if the count has been taken off DS before it.
func (p *pathPrinter) returning() {
	waiting := p.waiting()
	resultLength := FormulaLength(waiting)
	drops := tiles(strings.Repeat("X ", p.counts))
	if !hasSuffix(waiting[:len(waiting)-resultLength], drops) {
		return
	}
	nodes := p.flush(len(drops) + resultLength)
	text := strings.TrimSpace("return " + p.scope.spellFormulas(nodes[len(drops):]))
	p.statement(p.depth, text, nodes, p.self())
}

// continuesAsPrint reports whether the current Owrite is a part of a line such as "print a, b".
func (p *pathPrinter) continuesAsPrint() bool {
	const mostWrites = 12
	if FormulaLength(p.waiting()) == 0 {
		return false
	}
	write := p.current
	for range mostWrites {
		rest := p.nodes[write+1:]
		length := slices.IndexFunc(rest, func(n *paths.Node) bool {
			_, isFormula := operandCount(n)
			return !isFormula
		})
		if length <= 0 || FormulaLength(rest[:length]) != length || p.hasCommentBetween(p.nodes[write], rest[0]) {
			return false
		}
		write += 1 + length
		if !p.nodes[write].Instr.Equal(writeTile) {
			return p.nodes[write].Instr.Equal(printTile)
		}
	}
	return false
}

// print takes a formula, and then each Owrite that is waiting before it, with its own.
func (p *pathPrinter) print() {
	waiting := p.waiting()
	var items []string
	used := 0
	for rest := waiting; ; rest = waiting[:len(waiting)-used-1] {
		length := FormulaLength(rest)
		if length == 0 {
			break
		}
		items = slices.Insert(items, 0, p.scope.spellFormulas(rest[len(rest)-length:]))
		used = len(waiting) - len(rest) + length
		if !hasSuffix(waiting[:len(waiting)-used], paths.Path{{Instr: writeTile}}) {
			break
		}
	}
	if len(items) > 0 {
		p.statement(p.depth, "print "+strings.Join(items, ", "), p.flush(used), p.self())
	}
}

func (p *printer) hasCommentBetween(first, second *paths.Node) bool {
	before := p.commentOn(first)
	after := p.commentOn(second)
	return before.beside != "" || len(before.below) > 0 || len(after.above) > 0
}
