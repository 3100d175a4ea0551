package machine

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// infix has the symbols of the operations that are written between their operands.
var infix = map[string]string{
	"+": "+", "-": "−", "*": "×", "/": "÷", "pow": "^", "mod": "mod", "idiv": "idiv", "and": "and", "or": "or",
	"==": "=", "!=": "≠", "<": "<", "<=": "≤", ">": ">", ">=": "≥",
}

var arrows = [...]string{"↑", "→", "↓", "←"} // by heading

// Working shows what the tile worked out, as in "3 × 4 = 12". It is the zero phrase
// if the tile worked nothing out.
func (e *Effect) Working() phrase.Phrase {
	switch {
	case e.hasTested:
		return e.testWorking()
	case e.Instr.Op() == instr.Calculate && e.Instr.Shuffle() == nil:
		return phrase.New("%s", e.formula()+" = "+brief(e.pushed[0]))
	}
	return phrase.Phrase{}
}

// testWorking shows the value that an F, W or U tested, and the way that the IP went.
func (e *Effect) testWorking() phrase.Phrase {
	way := arrows[e.To.Heading]
	if e.Jumped {
		way = "→ " + e.To.Pos.String()
	}
	if e.Condition {
		return phrase.New("%s is true %s", brief(e.tested), way)
	}
	return phrase.New("%s is false %s", brief(e.tested), way)
}

// formula spells a calculation with its operands: "3 × 4", "(3 < 4)" or "min(3, 4)".
func (e *Effect) formula() string {
	name := strings.TrimPrefix(e.Instr.String(), "A")
	symbol, isInfix := infix[name]
	if !isInfix {
		operands := brief(e.popped[0])
		if e.pops == 2 {
			operands += ", " + brief(e.popped[1])
		}
		return name + "(" + operands + ")"
	}

	formula := brief(e.popped[0]) + " " + symbol + " " + brief(e.popped[1])
	if strings.ContainsAny(symbol, "=≠<≤>≥") { // "3 < 4 = 1" would read as a chain of comparisons
		return "(" + formula + ")"
	}
	return formula
}
