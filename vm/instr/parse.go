package instr

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// aliases are other spellings of mnemonics, which are read but never written.
var aliases = map[string]string{
	"A=":   "A==",
	"A≠":   "A!=",
	"A≤":   "A<=",
	"A≥":   "A>=",
	"A×":   "A*",
	"A÷":   "A/",
	"A−":   "A-",
	"A%":   "Amod",
	"A^":   "Apow",
	"Aadd": "A+",
	"Asub": "A-",
	"Amul": "A*",
	"Adiv": "A/",
	"Pπ":   "Ppi",
}

// byMnemonic finds a row of the table by its mnemonic or an alias, in lower case.
var byMnemonic = indexMnemonics()

func indexMnemonics() map[string]Instr {
	index := map[string]Instr{}
	for _, in := range table {
		index[strings.ToLower(in.def.mnemonic)] = in
	}
	for alias, mnemonic := range aliases {
		index[strings.ToLower(alias)] = index[strings.ToLower(mnemonic)]
	}
	return index
}

// Parse reads a mnemonic, in any letter case.
func Parse(mnemonic string) (Instr, error) {
	// A literal may be very long, so only what could be in the table is put in lower case.
	const longestInTable = len("Mprimprim")
	if len(mnemonic) <= longestInTable {
		if in, ok := byMnemonic[strings.ToLower(mnemonic)]; ok {
			return in, nil
		}
	}

	switch {
	case strings.HasPrefix(mnemonic, `K"`) || strings.HasPrefix(mnemonic, `k"`):
		return parseCall(mnemonic[1:])
	case len(mnemonic) >= 2 && (mnemonic[0] == 'P' || mnemonic[0] == 'p'):
		return parseLiteral(mnemonic[1:])
	}
	quoted := arith.Brief(word.Word(value.Text(mnemonic)))
	return Instr{}, phrase.New("%s is not an instruction", quoted)
}

func parseCall(quotedName string) (Instr, error) {
	name, err := value.Parse(quotedName)
	if err != nil {
		return Instr{}, err
	}
	if err := CheckName(name.Content()); err != nil {
		return Instr{}, err
	}
	return CallOf(name.Content()), nil
}

func parseLiteral(spelling string) (Instr, error) {
	v, err := value.Parse(spelling)
	if err != nil {
		return Instr{}, err
	}
	return Literal(v), nil
}

// MustParse is [Parse] for mnemonics written in source code. It panics on a bad one.
func MustParse(mnemonic string) Instr {
	in, err := Parse(mnemonic)
	if err != nil {
		panic(err)
	}
	return in
}
