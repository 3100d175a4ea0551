package text

import "github.com/grid-programs/gridstudio/vm/phrase"

// These errors are each reported from more than one place.
var (
	errTooDeep     = phrase.New("it is nested more than %d deep", MaxNesting)
	errMisaligned  = phrase.New("this line is not indented like any before it")
	errUnreachable = phrase.New("this line can never run: the path has ended before it")
)

// advice returns what to write in place of a line that is no statement, if it can tell what was meant.
func (l lexer) advice() error {
	switch l.peek() {
	case "for":
		return phrase.New("there is no for: write repeat and a count, or while and a condition")
	case "def", "function":
		return phrase.New("write block to start a function, as in block f(n)")
	case "break", "continue":
		return phrase.New("a loop cannot be left early: test in its condition, or put it in a block and return")
	case "pass":
		return phrase.New("there is no pass: leave the body empty")
	}
	if formula, err := l.wholeFormula(); err == nil && len(formula) > 1 {
		return phrase.New("this formula's value goes nowhere: start the line with return, print, push or a name and =")
	}
	return nil
}
