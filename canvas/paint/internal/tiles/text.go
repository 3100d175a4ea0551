package tiles

import (
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
)

// symbols has the mathematical signs for operations that are spelled in ASCII.
var symbols = map[string]string{
	"*": "×", "-": "−", "/": "÷", "pi": "π",
	"==": "=", "!=": "≠", "<=": "≤", ">=": "≥",
}

// afterLetter returns a mnemonic without its first letter: "print" for Oprint.
func afterLetter(in vm.Instr) string { return in.String()[1:] }

// operandOf returns what an A or a P shows: its operation or its value.
func operandOf(in vm.Instr) string {
	if !in.IsCore() {
		return shortValue(in.Value())
	}
	operand := afterLetter(in)
	if symbol, ok := symbols[operand]; ok {
		return symbol
	}
	return operand
}

// shortValue spells a value in the few characters that fit on a tile.
func shortValue(v vm.Value) string {
	text, _ := v.Abridged(8)
	// A real with an exponent stays whole, since cutting it would hide its size.
	if v.Kind() == vm.Real && len(text) > 9 && !strings.Contains(text, "e") {
		return text[:7] + "…"
	}
	return text
}

// operandSize returns the font size for an operand, as a fraction of the tile's side.
func operandSize(operand string) float64 {
	switch utf8.RuneCountInString(operand) {
	case 1:
		return 0.58
	case 2:
		return 0.46
	}
	return 0.38
}

// signOf returns the sign of a pointer's step along the ring, or "" if it takes none.
func signOf(step int) string {
	switch step {
	case 1:
		return "+"
	case -1:
		return "−"
	}
	return ""
}

// nameLines breaks a block's name into at most two lines that a tile has room for.
func nameLines(name string) []string {
	const (
		maxUnbroken = 5
		maxLine     = 9
	)
	lines := []string{name}
	if utf8.RuneCountInString(name) > maxUnbroken {
		lines = strings.SplitN(name, " ", 2)
	}
	for i, text := range lines {
		runes := []rune(text)
		if len(runes) > maxLine {
			lines[i] = string(runes[:maxLine-1]) + "…"
		}
	}
	return lines
}
