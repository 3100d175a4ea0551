package text

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A term is a formula that has been spelled.
type term struct {
	text  string
	level int // of its outermost operator
}

// atLeast returns the text of a term, in brackets if it binds more loosely than a level.
func (t term) atLeast(level int) string {
	if t.level < level {
		return "(" + t.text + ")"
	}
	return t.text
}

// spellFormulas writes out the formulas that a path consists of, with commas between them.
// It runs the tiles on a stack of terms in place of values.
func (s Scope) spellFormulas(path paths.Path) string {
	var stack []term
	for _, n := range path {
		takes, _ := operandCount(n)
		below := len(stack) - takes
		result := s.spellOperation(n.Instr, stack[below:])
		stack = append(stack[:below], result)
	}
	return commaSeparated(stack)
}

// spellCondition gives a keyword in place of a formula that has no tiles.
func (s Scope) spellCondition(formula paths.Path, keyword string) string {
	if len(formula) == 0 {
		return keyword
	}
	return s.spellFormulas(formula)
}

func commaSeparated(terms []term) string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, t.text)
	}
	return strings.Join(texts, ", ")
}

// spellOperation uses the fewest brackets that make the parser give the same tiles back.
func (s Scope) spellOperation(in vm.Instr, operands []term) term {
	switch in.Op() {
	case vm.Push:
		return spellLiteral(in)
	case vm.Load:
		return term{text: s.spellAccess(in), level: atomLevel}
	case vm.CallBlock:
		return term{text: spellCallee(in.Callee()) + "(" + commaSeparated(operands) + ")", level: atomLevel}
	}
	name := operationName(in)
	if level, isInfix := infixLevels[name]; isInfix {
		return spellInfix(operands[0], name, operands[1], level)
	}

	switch name {
	case "not":
		return term{text: "not " + operands[0].atLeast(notLevel), level: notLevel}
	case "neg":
		// "-3" would be read back as one literal, so that is written "neg(3)".
		operand := operands[0].atLeast(powerLevel)
		if !startsWithDigit(operand) {
			return term{text: "-" + operand, level: negateLevel}
		}
	}
	return term{text: name + "(" + commaSeparated(operands) + ")", level: atomLevel}
}

// spellLiteral gives a negative number brackets wherever a negation does.
func spellLiteral(in vm.Instr) term {
	text := afterLetter(in)
	if text[0] == '-' {
		return term{text: text, level: negateLevel}
	}
	return term{text: text, level: atomLevel}
}

func spellInfix(left term, operator string, right term, level int) term {
	leftLevel := level
	if level == powerLevel || level == compareLevel { // these do not group to the left
		leftLevel++
	}
	text := left.atLeast(leftLevel) + " " + operator + " " + right.atLeast(rightOperandLevel(level))
	return term{text: text, level: level}
}

func startsWithDigit(text string) bool { return '0' <= text[0] && text[0] <= '9' }
