package gridfile

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/typo"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads what is typed in a text field or a flag, as tolerantly as a file is read.

// parseField runs read over all of text. A field has no comments, and its
// errors need no line number.
func parseField(text string, read func(*scanner) error) error {
	s := &scanner{line: text}
	if err := read(s); err != nil {
		return withoutLocation(err)
	}
	if err := s.end(); err != nil {
		return withoutLocation(err)
	}
	if _, commented := s.comment(); commented {
		return phrase.New("text with a # in it needs double quotes")
	}
	return nil
}

// withoutLocation drops the line and the column from an error.
func withoutLocation(err error) error {
	if located, ok := errors.AsType[*Error](err); ok {
		return located.Cause
	}
	return err
}

// ParseValues reads values separated by spaces, or by a comma and a space.
func ParseValues(text string) (values []vm.Value, err error) {
	err = parseField(text, func(s *scanner) (err error) {
		values, err = s.values()
		return err
	})
	return values, err
}

// FormatValues spells values as [ParseValues] reads them.
func FormatValues(values []vm.Value) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = v.String()
	}
	return strings.Join(words, " ")
}

// ParseIndex reads the node index of a pointer.
func ParseIndex(text string) (index int, err error) {
	err = parseField(text, func(s *scanner) error { return readIndex(s, &index) })
	return index, err
}

// readIndex reads the node index of a pointer. Whether the list has that node is checked later.
func readIndex(s *scanner, index *int) error {
	n, err := s.integer(0, vm.MaxEntries-1)
	*index = int(n)
	return err
}

// ParsePos reads a cell's address: "3 -1", "3,-1" or "(3, -1)".
func ParsePos(text string) (p vm.Pos, err error) {
	text = strings.NewReplacer("(", " ", ")", " ", ",", " ", ";", " ").Replace(text)
	err = parseField(text, func(s *scanner) (err error) {
		p, err = s.position()
		return err
	})
	return p, err
}

// ParseInstr reads one mnemonic. Its error suggests the nearest one.
func ParseInstr(text string) (in vm.Instr, err error) {
	err = parseField(text, func(s *scanner) (err error) {
		in, err = parseInstr(s.word())
		return err
	})
	return in, err
}

// parseInstr is [instr.ParseLabelled] with errors that guess at what was meant.
func parseInstr(word string) (vm.Instr, error) {
	in, err := instr.ParseLabelled(word)
	if err == nil {
		return in, nil
	}

	// For a bad literal or a bad name, what is wrong with it says more than a suggestion would.
	if startsLikeLiteral(word) {
		_, err = parseValue(word[1:])
		return in, err
	}
	mnemonic, _, hasName := strings.Cut(word, `"`)
	if _, unknown := vm.Parse(mnemonic); hasName && unknown == nil {
		return in, err
	}
	return in, typo.Suggest(phrase.New("%s is not an instruction", excerpt(word)), guessMnemonic(word))
}

// startsLikeLiteral reports whether a word is a P and then the start of a number or a string.
func startsLikeLiteral(word string) bool {
	if len(word) < 2 || (word[0] != 'P' && word[0] != 'p') {
		return false
	}
	return strings.ContainsAny(word[1:2], `"+-.0123456789`)
}

// guessMnemonic returns the instruction that a word was probably meant to be, or "".
func guessMnemonic(word string) string {
	// The commonest slip is to leave out the first letter, as in "dup" or "42".
	for _, letter := range []string{"A", "P", "O", "G"} {
		if meant, err := vm.Parse(letter + word); err == nil {
			return meant.Brief()
		}
	}
	// A longer word may have more typos, but something of it must be right.
	length := utf8.RuneCountInString(word)
	return nearestMnemonic(word, min(1+length/4, length-1))
}

func nearestMnemonic(word string, maxEdits int) string {
	var mnemonics []string
	for _, in := range instr.All() {
		mnemonics = append(mnemonics, in.String())
	}
	return typo.Nearest(word, mnemonics, maxEdits)
}
