package gridfile

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads what is typed in a field or a flag, as tolerantly as a file.

// parseField runs read over all of text. A field has no comments, and its
// errors need no line number.
func parseField(text string, read func(*scanner) error) error {
	s := &scanner{line: text}
	err := read(s)
	if err == nil {
		err = s.end()
	}
	if _, commented := s.comment(); err == nil && commented {
		return phrase.New("text with a # in it needs double quotes")
	}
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

func parseInstr(word string) (vm.Instr, error) {
	in, err := vm.Parse(word)
	if err == nil {
		return in, nil
	}
	if literal, ok := strings.CutPrefix(strings.ToUpper(word[:min(len(word), 2)]), "P"); ok && strings.ContainsAny(literal, `"+-.0123456789`) {
		_, err = parseValue(word[1:])
		return in, err
	}
	if strings.HasPrefix(strings.ToUpper(word), `K"`) {
		return in, err
	}
	err = phrase.New("%s is not an instruction", excerpt(word))
	for _, forgotten := range []string{"A", "P", "O", "G"} {
		if meant, unknown := vm.Parse(forgotten + word); unknown == nil {
			return in, suggest(err, meant.Brief())
		}
	}
	length := utf8.RuneCountInString(word)
	return in, suggest(err, nearestMnemonic(word, min(1+length/4, length-1)))
}

func nearestMnemonic(word string, within int) string {
	var mnemonics []string
	for _, in := range instr.All() {
		mnemonics = append(mnemonics, in.String())
	}
	return nearest(word, mnemonics, within)
}
