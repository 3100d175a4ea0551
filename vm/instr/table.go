package instr

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Category groups instructions that do related things.
type Category uint8

// The categories, in the order of the table.
const (
	Control Category = iota
	Turns
	Constants
	Stack
	Arithmetic
	Comparison
	Logic
	Strings
	List
	Blocks
	Console
	Drawing
	Parallel
	Rewriting
)

// Name returns the category's title.
func (c Category) Name() phrase.Phrase {
	names := [...]phrase.Phrase{
		Control:    phrase.New("Control"),
		Turns:      phrase.New("Turn"),
		Constants:  phrase.New("Constants"),
		Stack:      phrase.New("Stack"),
		Arithmetic: phrase.New("Arithmetic"),
		Comparison: phrase.New("Compare"),
		Logic:      phrase.New("Logic"),
		Strings:    phrase.New("Strings"),
		List:       phrase.New("List"),
		Blocks:     phrase.New("Blocks"),
		Console:    phrase.New("Text"),
		Drawing:    phrase.New("Pen"),
		Parallel:   phrase.New("Several IPs"),
		Rewriting:  phrase.New("Self-modification"),
	}
	return names[c]
}

// Info describes an instruction to a person.
type Info struct {
	Category Category
	Name     phrase.Phrase
	Effect   string // on DS, top on the right, as in "a b → a+b"; empty if there is none
	Help     phrase.Phrase
}

// Arity returns how many values the instruction takes from DS and gives back, according to its stack effect.
func (in Instr) Arity() (takes, gives int) { return in.definition().takes, in.definition().gives }

// Instructions returns every core instruction, in the order of the reference.
func Instructions() []Instr {
	return slices.DeleteFunc(slices.Clone(table), func(in Instr) bool { return !in.IsCore() })
}

// All returns the core instructions and the extensions, except for literals and calls by name.
func All() []Instr { return slices.Clone(table) }

var (
	table   = buildTable()
	letters = indexLetters() // by op
)

// The descriptions of the instructions that have no row in the table.
var (
	literalInfo = Info{
		Category: Constants,
		Name:     phrase.New("Push a value"),
		Effect:   "→ v",
		Help:     phrase.New("Pushes any number, Boolean or string."),
	}
	callInfo = Info{
		Category: Blocks,
		Name:     phrase.New("Call a block"),
		Help:     phrase.New("Runs the block of that name, and goes on from here when it returns."),
	}
)

func indexLetters() (index [math.MaxUint8 + 1]string) {
	index[Empty] = emptyCell.mnemonic
	index[CallBlock] = "K"
	for _, in := range table {
		index[in.def.op] = in.def.mnemonic[:1]
	}
	return index
}

// A tableBuilder collects the rows of the table, in the order of the reference page.
type tableBuilder struct {
	category Category // of the rows that are added next
	rows     []Instr
}

// add adds a row, and returns it so that the caller can set what is special to its op.
func (t *tableBuilder) add(op Op, mnemonic, effect string, name, help phrase.Phrase) *definition {
	before, after, _ := strings.Cut(effect, "→")
	def := &definition{
		Info:      Info{Category: t.category, Name: name, Effect: effect, Help: help},
		mnemonic:  mnemonic,
		extension: op > Next,
		op:        op,
		takes:     len(strings.Fields(before)),
		gives:     len(strings.Fields(after)),
	}
	t.rows = append(t.rows, Instr{def})
	return def
}

// operation adds an A. The number of its operands comes from its stack effect.
func (t *tableBuilder) operation(symbol, effect string, f arith.Calculation, name, help phrase.Phrase) *definition {
	def := t.add(Calculate, "A"+symbol, effect, name, help)
	def.operands = def.takes
	def.calculate = f
	return def
}

func buildTable() []Instr {
	var t tableBuilder
	t.control()
	t.stack()
	t.arithmetic()
	t.logic()
	t.list()
	t.extensions()
	return t.rows
}

func (t *tableBuilder) control() {
	say := phrase.New
	t.category = Control
	t.add(If, "F", "c → c", say("If"),
		say("Turns left if the top value is true and right if not, without popping it. An E continues straight ahead from here. Every value is true but 0, false and the empty string."))
	t.add(While, "W", "c →", say("While"),
		say("Pops a value. If true, turns right into the loop body, whose E comes back here. If not, goes straight on. Every value is true but 0, false and the empty string."))
	t.add(Repeat, "R", "", say("Repeat"),
		say("Starts a loop. A later U comes back to the next cell."))
	t.add(Until, "U", "c → c", say("Until"),
		say("Goes back to just after the R while the top value is false. It pops that value only if the program says so."))
	t.add(End, "E", "", say("End"),
		say("Ends a branch, a loop body or a call: jumps to the place last saved on the address stack."))
	t.add(Call, "K", "x y d →", say("Call"),
		say("Jumps to cell (x,y) with heading d: 0 up, 1 right, 2 down, 3 left. An E returns."))
	t.add(Halt, "H", "", say("Halt"),
		say("Stops the program. The top value is its result."))
	t.add(Blank, "B", "", say("Blank"),
		say("Does nothing. It carries the IP across a gap."))

	t.category = Turns
	turn := func(mnemonic string, quarters int, name, help phrase.Phrase) {
		t.add(Turn, mnemonic, "", name, help).amount = quarters
	}
	turn("T1", 1, say("Turn right"),
		say("Turns the IP a quarter turn clockwise."))
	turn("T2", 2, say("Turn back"),
		say("Turns the IP around."))
	turn("T3", 3, say("Turn left"),
		say("Turns the IP a quarter turn anticlockwise."))
}

func (t *tableBuilder) stack() {
	say := phrase.New
	t.category = Constants
	constant := func(mnemonic, effect string, v value.Value, name, help phrase.Phrase) {
		t.add(Push, mnemonic, effect, name, help).value = v
	}
	e, _ := value.Float(math.E)
	pi, _ := value.Float(math.Pi)
	constant("P0", "→ 0", value.Int(0), say("Push 0"),
		say("Puts 0 on the data stack."))
	constant("P1", "→ 1", value.Int(1), say("Push 1"),
		say("Puts 1 on the data stack."))
	constant("Pe", "→ e", e, say("Push e"),
		say("Puts Euler's number, 2.718…, on the data stack."))
	constant("Ppi", "→ π", pi, say("Push π"),
		say("Puts π, 3.141…, on the data stack."))

	t.category = Stack
	shuffle := func(symbol, effect string, order shortList[int], name, help phrase.Phrase) {
		t.operation(symbol, effect, nil, name, help).shuffle = order
	}
	t.add(Pop, "X", "a →", say("Pop"),
		say("Throws the top value away, if there is one."))
	shuffle("dup", "a → a a", listOf(0, 0), say("Duplicate"),
		say("Pushes a copy of the top value."))
	shuffle("swap", "a b → b a", listOf(1, 0), say("Swap"),
		say("Exchanges the top two values."))
	shuffle("over", "a b → a b a", listOf(0, 1, 0), say("Over"),
		say("Pushes a copy of the second value."))
	shuffle("rot", "a b c → b c a", listOf(1, 2, 0), say("Rotate"),
		say("Brings the third value to the top."))
}

func (t *tableBuilder) arithmetic() {
	say := phrase.New
	t.category = Arithmetic
	t.operation("+", "a b → a+b", arith.Add, say("Add"),
		say("Adds the top two numbers."))
	t.operation("-", "a b → a−b", arith.Subtract, say("Subtract"),
		say("Subtracts the top number from the one below it."))
	t.operation("*", "a b → a×b", arith.Multiply, say("Multiply"),
		say("Multiplies the top two numbers."))
	t.operation("/", "a b → a÷b", arith.Divide, say("Divide"),
		say("Divides by the top number. Integers that divide exactly give an integer."))
	t.operation("mod", "a b → r", arith.Modulo, say("Remainder"),
		say("Gives the remainder of a division, with the sign of the divisor."))
	t.operation("idiv", "a b → q", arith.FloorDivide, say("Whole division"),
		say("Divides by the top number and rounds down to an integer."))
	t.operation("pow", "a b → a^b", arith.Power, say("Power"),
		say("Raises a number to the power on top."))
	t.operation("neg", "a → −a", arith.Negate, say("Negate"),
		say("Changes the sign of the top number."))
	t.operation("abs", "a → |a|", arith.Absolute, say("Absolute value"),
		say("Drops the sign of the top number."))
	t.operation("min", "a b → min", arith.Minimum, say("Minimum"),
		say("Keeps the smaller of two numbers."))
	t.operation("max", "a b → max", arith.Maximum, say("Maximum"),
		say("Keeps the larger of two numbers."))
	t.operation("floor", "a → n", arith.Floor, say("Floor"),
		say("Rounds down to an integer."))
	t.operation("ceil", "a → n", arith.Ceiling, say("Ceiling"),
		say("Rounds up to an integer."))
	t.operation("sqrt", "a → √a", arith.SquareRoot, say("Square root"),
		say("Gives the square root, as a real."))
	t.operation("sin", "a → sin(a)", arith.Sine, say("Sine"),
		say("Gives the sine of an angle in radians."))
	t.operation("cos", "a → cos(a)", arith.Cosine, say("Cosine"),
		say("Gives the cosine of an angle in radians."))
	t.operation("exp", "a → e^a", arith.Exponential, say("Exponential"),
		say("Raises e to the top number."))
	t.operation("ln", "a → ln(a)", arith.Logarithm, say("Logarithm"),
		say("Gives the natural logarithm."))
}

func (t *tableBuilder) logic() {
	say := phrase.New
	t.category = Comparison
	comparison := func(symbol string, r arith.Relation, name, help phrase.Phrase) {
		t.operation(symbol, "a b → 1|0", r.Apply, name, help)
	}
	comparison("==", arith.Same, say("Equal"),
		say("Gives 1 if the top two values are equal, else 0."))
	comparison("!=", arith.Less|arith.Greater, say("Not equal"),
		say("Gives 1 if the top two values differ, else 0."))
	comparison("<", arith.Less, say("Less than"),
		say("Gives 1 if a is less than b, the top value, else 0."))
	comparison("<=", arith.Less|arith.Same, say("At most"),
		say("Gives 1 if a is at most b, the top value, else 0."))
	comparison(">", arith.Greater, say("Greater than"),
		say("Gives 1 if a is greater than b, the top value, else 0."))
	comparison(">=", arith.Greater|arith.Same, say("At least"),
		say("Gives 1 if a is at least b, the top value, else 0."))

	t.category = Logic
	t.operation("not", "a → 1|0", arith.Not, say("Not"),
		say("Gives 1 if the top value is false, else 0."))
	t.operation("and", "a b → 1|0", arith.And, say("And"),
		say("Gives 1 if both values are true, else 0."))
	t.operation("or", "a b → 1|0", arith.Or, say("Or"),
		say("Gives 1 if either value is true, else 0."))

	t.category = Strings
	t.operation("concat", "a b → ab", arith.Concatenate, say("Join"),
		say("Joins any two values into one string."))
	t.operation("len", "s → n", arith.Length, say("Length"),
		say("Counts the characters of a string."))
	t.operation("char", "s i → c", arith.CharacterAt, say("Character at"),
		say("Gives the character of a string at an index, counting from 0."))
	t.operation("ord", "c → n", arith.CodePoint, say("Code point"),
		say("Gives the Unicode number of a character."))
	t.operation("chr", "n → c", arith.Character, say("Character"),
		say("Gives the character that has a Unicode number."))
}

// list adds the instructions that name pointers, once for each pointer or pair of pointers.
func (t *tableBuilder) list() {
	t.category = List
	for _, p := range Pointers() {
		t.onePointer(p)
		for _, q := range Pointers() {
			t.twoPointers(p, q)
		}
	}
}

func (t *tableBuilder) onePointer(p Pointer) {
	say := phrase.New
	add := func(op Op, mnemonic, effect string, name, help phrase.Phrase) *definition {
		def := t.add(op, mnemonic, effect, name, help)
		def.pointers = listOf(p)
		return def
	}

	name := p.String()
	add(Load, "L"+name, "→ v", say("Load %s", p),
		say("Pushes the value of the node at %s.", p))
	add(Store, "S"+name, "v →", say("Store at %s", p),
		say("Pops a value and writes it to the node at %s.", p))
	add(Insert, "I"+name, "", say("Insert after %s", p),
		say("Adds a node holding 0 after %[1]s, and moves %[1]s to it.", p))
	add(Delete, "D"+name, "", say("Delete at %s", p),
		say("Removes the node at %s, unless it is the only one. Pointers on it move to the next.", p))

	forward := add(Next, "N"+name+"+", "", say("Move %s forward", p),
		say("Moves %s to the next node. The first follows the last.", p))
	forward.amount = 1
	back := add(Next, "N"+name+"-", "", say("Move %s back", p),
		say("Moves %s to the previous node. The last precedes the first.", p))
	back.amount = -1
}

func (t *tableBuilder) twoPointers(p, q Pointer) {
	say := phrase.New
	add := func(op Op, letter string, name, help phrase.Phrase) {
		t.add(op, letter+p.String()+q.String(), "", name, help).pointers = listOf(p, q)
	}
	add(Move, "M", say("Move %s to %s", p, q),
		say("Makes %s point at the node where %s points.", p, q))
	add(Copy, "C", say("Copy %s to %s", p, q),
		say("Writes the value at %s to the node at %s.", p, q))
}
