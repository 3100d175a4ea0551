package outline

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// A formula is tiles that push one value and take none, written with its operators in between.

// longestFormula keeps a line readable, and its nesting within what the reader takes.
const longestFormula = 60

// The levels of binding, loosest first.
const (
	orLevel = iota + 1
	andLevel
	notLevel
	compareLevel
	sumLevel
	productLevel
	negateLevel
	powerLevel
	atomLevel
)

var levels = map[string]int{
	"or": orLevel, "and": andLevel,
	"==": compareLevel, "!=": compareLevel, "<": compareLevel, "<=": compareLevel, ">": compareLevel, ">=": compareLevel,
	"+": sumLevel, "-": sumLevel, "*": productLevel, "/": productLevel, "mod": productLevel, "idiv": productLevel, "^": powerLevel,
}

// word is what an instruction is called in the text, if it is a function or a command there.
func word(in vm.Instr) string {
	if in.Op() == vm.Calculate && in.Shuffle() == nil {
		return strings.Replace(in.String()[1:], "pow", "^", 1)
	} else if op := in.Op(); op == vm.Outside || op == vm.Pen || op == vm.Get || op == vm.Put {
		return in.String()[1:]
	}
	return ""
}

// arity returns how many formulas an instruction takes, and whether it then is one.
func arity(in vm.Instr) (takes int, isFormula bool) {
	switch {
	case in.Op() == vm.Push || in.Op() == vm.Load:
		return 0, true
	case word(in) != "":
		takes, gives := in.Arity()
		return takes, gives == 1
	}
	return 0, false
}

// formulaLength returns how many nodes at the end of a path make one formula, or 0.
func formulaLength(p path) int {
	missing := 1
	for length := 1; length <= min(len(p), longestFormula); length++ {
		takes, isFormula := arity(p[len(p)-length].in)
		if !isFormula {
			break
		}
		missing += takes - 1
		if missing == 0 {
			return length
		}
	}
	return 0
}

type term struct {
	text  string
	level int
}

func (t term) within(level int) string {
	if t.level < level {
		return "(" + t.text + ")"
	}
	return t.text
}

// spell writes out the formulas that a path consists of, with commas between them.
func spell(p path) string {
	var stack []term
	for _, n := range p {
		takes, _ := arity(n.in)
		rest := len(stack) - takes
		stack = append(stack[:rest], apply(n.in, slices.Clone(stack[rest:])))
	}
	return commas(stack)
}

func commas(terms []term) string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, t.text)
	}
	return strings.Join(texts, ", ")
}

func apply(in vm.Instr, operands []term) term {
	name := word(in)
	switch level := levels[name]; {
	case name == "":
		if text := in.String()[1:]; text[0] != '-' {
			return term{text, atomLevel}
		}
		return term{in.String()[1:], negateLevel}
	case level == powerLevel:
		return term{operands[0].within(atomLevel) + " ^ " + operands[1].within(negateLevel), level}
	case level == compareLevel:
		return term{operands[0].within(level+1) + " " + name + " " + operands[1].within(level+1), level}
	case level != 0:
		return term{operands[0].within(level) + " " + name + " " + operands[1].within(level+1), level}
	case name == "not":
		return term{"not " + operands[0].within(notLevel), notLevel}
	case name == "neg" && !strings.ContainsAny(operands[0].within(powerLevel)[:1], "0123456789"): // -3 is a literal
		return term{"-" + operands[0].within(powerLevel), negateLevel}
	}
	return term{name + "(" + commas(operands) + ")", atomLevel}
}
