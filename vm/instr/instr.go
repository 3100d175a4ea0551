// Package instr is the instruction table, which feeds the parser, the palette,
// the help and the reference page.
//
// An instruction ([Instr]) is what one cell holds, and its mnemonic is how a file spells it, such as Lprim or A+.
// Its op ([Op]) is the family that it belongs to, such as [Load] or [Calculate]. Its stack effect says what it
// takes from the data stack (DS) and gives back, as in "a b → a+b". The core instructions are those of the
// paper that defines the language, and the rest are extensions.
//
// The table has a row for every instruction, except for two kinds that are made on demand:
// literals such as P42, and calls by name such as K"fib".
package instr

import (
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Op is an instruction without its operands: a row of the paper's table.
type Op uint8

// The instructions, by the paper's letters.
const (
	Empty     Op = iota // no instruction: an empty cell
	Blank               // B
	Halt                // H
	If                  // F
	While               // W
	Repeat              // R
	Until               // U
	End                 // E
	Call                // K
	Turn                // T
	Push                // P
	Pop                 // X
	Calculate           // A
	Load                // L
	Store               // S
	Insert              // I
	Delete              // D
	Move                // M
	Copy                // C
	Next                // N

	// The rest extend the paper's language.
	CallBlock // K"name"
	Return    // Q
	Outside   // O: text, chance and time
	Pen       // G
	Fork      // Y
	Join      // J
	Get       // Vget
	Put       // Vput
)

// Letter returns the letter that starts the op's mnemonics.
func (op Op) Letter() string { return letters[op] }

// Pointer names one of the three pointers into the list.
type Pointer uint8

// The three pointers.
const (
	Prim Pointer = iota
	Sec
	Ter
)

// Pointers returns prim, sec and ter.
func Pointers() [3]Pointer { return [3]Pointer{Prim, Sec, Ter} }

// String returns the pointer's name, as it appears in mnemonics.
func (p Pointer) String() string { return [...]string{"prim", "sec", "ter"}[p] }

// An Instr is what a cell holds. The zero Instr is an empty cell. Compare
// instructions with [Instr.Equal], not with ==.
type Instr struct{ def *definition }

// A definition is all that is known of an instruction. It never changes once the instruction has been made.
type definition struct {
	Info
	mnemonic     string // empty for a literal or a call by name, which are spelled on demand
	extension    bool   // it is not one of the paper's instructions
	op           Op
	pointers     shortList[Pointer]
	amount       int         // quarter turns for T; 1 or -1 for N
	action       Action      // for O and G
	value        value.Value // for P, and the name for K
	operands     int         // for A
	takes, gives int         // how many values are on each side of the stack effect
	calculate    arith.Calculation
	shuffle      shortList[int] // for dup, swap, over and rot: the operands to push

	label string
	role  Role
	bare  *definition // the row of the table, if there is a label
}

// A shortList holds up to three items. It is copied out by value, so that the stepper can
// ask for one on every step without allocating, and no caller can change the table.
type shortList[T Pointer | int] struct {
	items [3]T
	n     int
}

func listOf[T Pointer | int](items ...T) shortList[T] {
	var list shortList[T]
	list.n = copy(list.items[:], items)
	return list
}

var emptyCell = definition{mnemonic: "."}

// definition is never nil, so the methods of an empty cell need no special case.
func (in Instr) definition() *definition {
	if in.def == nil {
		return &emptyCell
	}
	return in.def
}

// Literal returns the instruction that pushes v. For 0 and 1 that is the core instruction P0 or P1.
func Literal(v value.Value) Instr {
	n, fits := v.Int64()
	if fits && v.Kind() == value.Integer && (n == 0 || n == 1) {
		return MustParse("P" + v.String())
	}
	return Instr{&definition{Info: literalInfo, op: Push, value: v, extension: true, gives: 1}}
}

// IsEmpty reports whether in stands for an empty cell.
func (in Instr) IsEmpty() bool { return in.def == nil }

// IsCore reports whether in belongs to the paper's own instruction set.
func (in Instr) IsCore() bool { return !in.definition().extension }

// CallOf returns the instruction that calls a named block.
func CallOf(name string) Instr {
	return Instr{&definition{Info: callInfo, op: CallBlock, value: value.Text(name), extension: true}}
}

// Callee returns the name of the block that in calls, or "".
func (in Instr) Callee() string {
	if in.Op() != CallBlock {
		return ""
	}
	return in.def.value.Content()
}

// MaxName is the most code points that a block's name may have.
const MaxName = 64

// CheckName returns an error if a block cannot have the given name.
func CheckName(name string) error {
	if n := utf8.RuneCountInString(name); n == 0 || n > MaxName {
		return phrase.New("a block's name has 1 to 64 characters, and this has %d", n)
	}
	return nil
}

// Op returns the instruction without its operands.
func (in Instr) Op() Op { return in.definition().op }

// Info returns the instruction's description.
func (in Instr) Info() Info { return in.definition().Info }

// Pointers returns the pointers that the mnemonic names, in its order.
func (in Instr) Pointers() []Pointer {
	s := in.definition().pointers
	if s.n == 0 {
		return nil
	}
	return s.items[:s.n]
}

// Amount returns the clockwise quarter turns of a T, or the 1 or -1 of an N.
func (in Instr) Amount() int { return in.definition().amount }

// Action returns which O or G this is.
func (in Instr) Action() Action { return in.definition().action }

// Value returns what a P pushes.
func (in Instr) Value() value.Value {
	if in.Op() != Push {
		return value.Value{}
	}
	return in.def.value
}

// Operands returns how many values an A takes.
func (in Instr) Operands() int { return in.definition().operands }

// Shuffle returns, for dup, swap, over and rot, which operands they push back,
// counting from the deepest. It is nil for every other instruction.
func (in Instr) Shuffle() []int {
	s := in.definition().shuffle
	if s.n == 0 {
		return nil
	}
	return s.items[:s.n]
}

// Calculate returns the result of an A that is not a shuffle. An A that takes a
// single operand ignores b. The fault's Pos and Instr are left for the caller to fill in.
func (in Instr) Calculate(a, b value.Value) (value.Value, *Fault) {
	def := in.definition()
	if def.calculate == nil {
		return value.Value{}, &Fault{Kind: Type, Cause: phrase.New("%s calculates nothing", in.Brief())}
	}
	if def.operands == 1 {
		b = value.Value{}
	}

	result, fault := def.calculate(word.Word(a), word.Word(b))
	if fault != nil {
		return value.Value{}, &Fault{Kind: FaultKind(fault.Kind), Cause: fault.Cause}
	}
	return value.Value(result), nil
}

// Equal reports whether two instructions are the same, and have the same label.
func (in Instr) Equal(other Instr) bool {
	a, b := in.definition(), other.definition()
	if a == b {
		return true
	}
	if a.role != Unlabelled {
		return a.bare == b.bare && a.role == b.role && a.label == b.label
	}
	// A row of the table exists only once, but a literal or a call by name is made anew each time.
	madeOnDemand := a.mnemonic == "" && b.mnemonic == ""
	return madeOnDemand && a.op == b.op && a.value.Equal(b.value)
}

// String returns the mnemonic and any label, or "." for an empty cell.
func (in Instr) String() string {
	if in.Role() != Unlabelled {
		return in.def.mnemonic + in.def.spellLabel()
	}
	if mnemonic := in.definition().mnemonic; mnemonic != "" {
		return mnemonic
	}
	return in.Op().Letter() + in.def.value.String()
}

// Brief returns the mnemonic with a long literal abridged.
func (in Instr) Brief() string {
	if in.Op() != Push || in.IsCore() {
		return in.String()
	}
	return "P" + arith.Brief(word.Word(in.def.value))
}
