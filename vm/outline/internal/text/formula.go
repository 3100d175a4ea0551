package text

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file holds what the parser and the printer must agree on about formulas.

// MaxNesting bounds how deep the text may be indented, and how deep a formula's brackets may go.
const MaxNesting = 200

// longestFormula is the most tiles that are printed as one formula.
// It keeps a line readable, and its brackets within MaxNesting.
const longestFormula = 60

// These are the levels of precedence, from the loosest binding to the tightest.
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

// infixLevels gives the precedence of each infix operator. Any other token gets 0, which is below every level.
var infixLevels = map[string]int{
	"or":  orLevel,
	"and": andLevel,

	"==": compareLevel, "!=": compareLevel,
	"<": compareLevel, "<=": compareLevel,
	">": compareLevel, ">=": compareLevel,

	"+": sumLevel, "-": sumLevel,

	"*": productLevel, "/": productLevel, "mod": productLevel, "idiv": productLevel,

	"^": powerLevel,
}

// "print a, b" is a, Owrite, b, Oprint.
var (
	writeTile = vm.MustParse("Owrite")
	printTile = vm.MustParse("Oprint")
)

// operations holds the operators, functions and commands, by their names in the text.
var operations = indexOperations()

func indexOperations() map[string]vm.Instr {
	index := map[string]vm.Instr{}
	for _, in := range instr.All() {
		if name := operationName(in); name != "" {
			index[name] = in
		}
	}
	return index
}

// operationName returns the name in the text of an operator, a function or a command, and otherwise "".
func operationName(in vm.Instr) string {
	switch in.Op() {
	case vm.Outside, vm.Pen, vm.Get, vm.Put:
		return afterLetter(in)
	case vm.Calculate:
		if in.Shuffle() == nil { // dup, swap and the like have no place in a formula
			return strings.Replace(afterLetter(in), "pow", "^", 1)
		}
	}
	return ""
}

// afterLetter returns a mnemonic without its first letter, such as "prim" for Lprim and "42" for P42.
func afterLetter(in vm.Instr) string { return in.Bare().String()[1:] }

func isPointer(token string) bool { return token == "prim" || token == "sec" || token == "ter" }

func isCommand(in vm.Instr) bool {
	_, gives := in.Arity()
	return gives == 0 && operationName(in) != ""
}

// operandCount returns how many formulas a tile takes, and whether it makes a formula of them.
func operandCount(n *paths.Node) (takes int, isFormula bool) {
	in := n.Instr
	if n.Doubted || in.IsLaid() {
		return 0, false
	}
	if in.Op() == vm.Push || in.Op() == vm.Load {
		return 0, true
	}
	if operationName(in) == "" && in.Op() != vm.CallBlock {
		return 0, false
	}
	takes, gives, known := n.Arity()
	return takes, known && gives == 1
}

// FormulaLength returns how many nodes at the end of a path make one formula, or 0 if they make none.
func FormulaLength(path paths.Path) int {
	// Going backward, each tile supplies one missing value and asks for its own operands.
	missing := 1
	for length := 1; length <= min(len(path), longestFormula); length++ {
		takes, isFormula := operandCount(path[len(path)-length])
		if !isFormula {
			return 0
		}
		missing += takes - 1
		if missing == 0 {
			return length
		}
	}
	return 0
}
