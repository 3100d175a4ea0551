package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Formulas are read by precedence climbing. Each function appends tiles to the path that it is given,
// in the order that they run, so "prim + 2 * sec" becomes Lprim P2 Lsec A* A+.

// wholeFormula reads a formula that ends the line.
func (l *lexer) wholeFormula() (paths.Path, error) {
	path, err := l.formula(nil, orLevel)
	if err != nil {
		return nil, err
	}
	return path, l.expect(endOfLine)
}

// formula reads as much as it can without meeting an operator that binds more loosely than a level.
func (l *lexer) formula(path paths.Path, leastLevel int) (paths.Path, error) {
	l.depth++
	defer func() { l.depth-- }()
	if l.depth > MaxNesting {
		return nil, l.fail(errTooDeep)
	}

	path, err := l.operand(path)
	if err != nil {
		return nil, err
	}

	previousLevel := 0
	for {
		operator := l.peekOperator()
		level := infixLevels[operator]
		if level < leastLevel {
			return path, nil
		}
		l.next()
		if level == compareLevel && previousLevel == compareLevel {
			return nil, l.fail(phrase.New("comparisons do not chain: join them with and"))
		}
		previousLevel = level

		path, err = l.formula(path, rightOperandLevel(level))
		if err != nil {
			return nil, err
		}
		path = append(path, &paths.Node{Instr: operations[operator]})
	}
}

// peekOperator takes "=" for "==", since nothing can be assigned within a formula.
func (l *lexer) peekOperator() string {
	token := l.peek()
	if token == "=" {
		return "=="
	}
	return token
}

// rightOperandLevel returns the loosest level that may stand to the right of an operator without brackets.
// Operators group to the left, except for ^, whose exponent may also be negated.
func rightOperandLevel(level int) int {
	if level == powerLevel {
		return negateLevel
	}
	return level + 1
}

// operand reads a value, a function call, a formula in brackets, or a prefix operator and its operand.
func (l *lexer) operand(path paths.Path) (paths.Path, error) {
	token := l.next()
	// "-3" is one literal, but "-3 ^ 2" negates the power.
	if token == "-" && isNumber(l.peek()) && l.peekSecond() != "^" {
		token += l.next()
	}
	operation, isOperation := operations[token]

	switch {
	case token == "(":
		return l.bracketed(path)
	case token == "-":
		return l.prefixed(path, negateLevel, "Aneg")
	case token == "not":
		return l.prefixed(path, notLevel, "Anot")
	case isPointer(token):
		return append(path, paths.Tile("L"+token)), nil
	case isOperation && l.peek() == "(":
		return l.function(path, operation)
	case namesBlock(token) && l.peek() == "(":
		return l.blockCall(path, token, true)
	case namesBlock(token) && l.isQualifier():
		return l.get(path, token)
	case isLiteral(token):
		return l.literal(path, token)
	case startsWithLetter(token) && infixLevels[token] == 0:
		return l.get(path, token)
	}
	return nil, l.fail(phrase.New("expected a value, but found %s", describe(token)))
}

func isLiteral(token string) bool {
	switch token {
	case "e", "pi", "true", "false":
		return true
	}
	return isNumber(strings.TrimPrefix(token, "-")) || isString(token)
}

func startsWithLetter(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return unicode.IsLetter(first) || first == '_'
}

// namesBlock reports whether a token could be the name of a block.
func namesBlock(token string) bool { return startsWithLetter(token) || isString(token) }

func (l *lexer) literal(path paths.Path, token string) (paths.Path, error) {
	push, err := gridfile.ParseInstr("P" + token)
	if err != nil {
		return nil, l.fail(withoutPosition(err))
	}
	return append(path, &paths.Node{Instr: push}), nil
}

// bracketed reads what follows an opening bracket.
func (l *lexer) bracketed(path paths.Path) (paths.Path, error) {
	path, err := l.formula(path, orLevel)
	if err != nil {
		return nil, err
	}
	return path, l.expect(")")
}

// prefixed reads the operand of a prefix operator, and then appends the operator's tile.
func (l *lexer) prefixed(path paths.Path, level int, mnemonic string) (paths.Path, error) {
	path, err := l.formula(path, level)
	if err != nil {
		return nil, err
	}
	return append(path, paths.Tile(mnemonic)), nil
}

// function reads the brackets after the name of a function.
func (l *lexer) function(path paths.Path, in vm.Instr) (paths.Path, error) {
	if _, isFormula := operandCount(&paths.Node{Instr: in}); !isFormula {
		return nil, l.fail(phrase.New("%s gives no value", operationName(in)))
	}

	l.next() // the opening bracket
	path, err := l.arguments(path, in)
	if err != nil {
		return nil, err
	}
	return path, l.expect(")")
}

// arguments reads the formulas that an instruction takes, and then appends its tile.
func (l *lexer) arguments(path paths.Path, in vm.Instr) (_ paths.Path, err error) {
	takes, _ := in.Arity()
	for i := range takes {
		if i > 0 {
			if err := l.expect(","); err != nil {
				return nil, err
			}
		}
		path, err = l.formula(path, orLevel)
		if err != nil {
			return nil, err
		}
	}
	return append(path, &paths.Node{Instr: in}), nil
}
