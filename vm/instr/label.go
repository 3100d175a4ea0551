package instr

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// A tile may carry a label, which says what it has to do with a named node of the list.
// A label never changes what the tile does. It is spelled in quotes after the mnemonic:
//
//	Iter"dx"       makes the node called dx
//	Nter+"dx"      is one step of the walk to that node
//	Lter"dx"       reads it
//	Ster"fib.n"    sets n, which is one of the block fib's own names
//	Aswap"fib.n~"  helps to keep n on DS while fib calls itself

// A Role is what a tile does for the name in its label.
type Role uint8

// The roles. The user places tiles that use a name, and the editor lays the rest.
const (
	Unlabelled Role = iota
	Uses            // an L or an S
	Makes           // an I
	Walks           // an N
	Keeps           // an L, an S or a shuffle around a recursive call
)

// keepMark ends the spelling of a label whose role is Keeps.
const keepMark = "~"

// Labelled returns an L, an S, an I or an N with a label. It returns any other instruction as it is.
func (in Instr) Labelled(label string) Instr {
	switch in.Op() {
	case Load, Store:
		return in.withLabel(label, Uses)
	case Insert:
		return in.withLabel(label, Makes)
	case Next:
		return in.withLabel(label, Walks)
	}
	return in
}

// Keeping returns an L, an S or a shuffle with a label and the role [Keeps].
// It returns any other instruction as it is.
func (in Instr) Keeping(label string) Instr {
	if in.Op() == Load || in.Op() == Store || in.Shuffle() != nil {
		return in.withLabel(label, Keeps)
	}
	return in
}

func (in Instr) withLabel(label string, role Role) Instr {
	bare := in.Bare()
	if label == "" {
		return bare
	}
	labelled := *bare.def
	labelled.label = label
	labelled.role = role
	labelled.bare = bare.def
	return Instr{&labelled}
}

// Bare returns the instruction without its label.
func (in Instr) Bare() Instr {
	if in.Role() == Unlabelled {
		return in
	}
	return Instr{in.def.bare}
}

// Label returns the label, or "". [SplitLabel] takes it apart.
func (in Instr) Label() string { return in.definition().label }

// Role returns what the tile does for the name in its label.
func (in Instr) Role() Role { return in.definition().role }

// IsLaid reports whether the editor has laid the tile, to serve others that use a name.
func (in Instr) IsLaid() bool { return in.Role() > Uses }

// OwnLabel returns the label of one of a block's own names. With no block, the name is shared and is its own label.
func OwnLabel(block, name string) string {
	if block == "" {
		return name
	}
	return block + "." + name
}

// SplitLabel is the reverse of [OwnLabel].
func SplitLabel(label string) (block, name string) {
	dot := strings.LastIndexByte(label, '.')
	if dot < 0 {
		return "", label
	}
	return label[:dot], label[dot+1:]
}

// keywords are the words of the outline that could not be told from a name.
var keywords = strings.Fields(`
	and or not mod idiv pow true false e pi π prim sec ter pop top
	if else elif while repeat until forever fork join call block island return halt push shared tiles`)

// CheckValueName returns an error if a node cannot have a name.
func CheckValueName(name string) error {
	quoted := arith.Brief(word.Word(value.Text(name)))
	switch {
	case name == "":
		return phrase.New("a name cannot be empty")
	case utf8.RuneCountInString(name) > MaxName:
		return phrase.New("a name has at most 64 characters")
	case !isWord(name):
		return phrase.New("%s cannot be a name: use letters, digits and _, and start with a letter", quoted)
	case slices.Contains(keywords, strings.ToLower(name)):
		return phrase.New("%s cannot be a name, because it is a word of the outline", quoted)
	}
	return nil
}

// isWord allows marks after the first letter, since the vowels of many scripts are marks.
func isWord(text string) bool {
	for i, r := range text {
		starts := unicode.IsLetter(r) || r == '_'
		continues := i > 0 && (unicode.IsNumber(r) || unicode.IsMark(r))
		if !starts && !continues {
			return false
		}
	}
	return true
}

func (def *definition) spellLabel() string {
	if def.role == Keeps {
		return value.Text(def.label + keepMark).String()
	}
	return value.Text(def.label).String()
}

// ParseLabelled is [Parse] for a mnemonic that may have a label after it.
// A running program cannot write labels, so Vput uses Parse.
func ParseLabelled(spelling string) (Instr, error) {
	quote := strings.IndexByte(spelling, '"')
	if quote < len("Lsec") { // there is none, or it belongs to a P or a K
		return Parse(spelling)
	}
	in, err := Parse(spelling[:quote])
	if err != nil {
		return Instr{}, err
	}
	text, err := value.Parse(spelling[quote:])
	if err != nil {
		return Instr{}, err
	}

	label, keeps := strings.CutSuffix(text.Content(), keepMark)
	block, name := SplitLabel(label)
	if err := CheckValueName(name); err != nil {
		return Instr{}, err
	}
	if label != name {
		if err := CheckName(block); err != nil {
			return Instr{}, err
		}
	}
	labelled := in.Labelled(label)
	if keeps {
		labelled = in.Keeping(label)
	}
	if labelled.Role() == Unlabelled {
		return Instr{}, phrase.New("%s cannot have a name", in.Brief())
	}
	return labelled, nil
}
