package vm

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/phrase"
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
)

// Name returns the category's title.
func (c Category) Name() phrase.Phrase {
	return [...]phrase.Phrase{
		phrase.New("Control"), phrase.New("Turn"), phrase.New("Constants"),
		phrase.New("Stack"), phrase.New("Arithmetic"), phrase.New("Compare"),
		phrase.New("Logic"), phrase.New("Text"), phrase.New("List"),
	}[c]
}

// Info describes an instruction to a person.
type Info struct {
	Category Category
	Name     phrase.Phrase
	Effect   string // on DS, top on the right, as in "a b → a+b"; empty if there is none
	Help     phrase.Phrase
}

// Instructions returns every core instruction, in the order of the reference.
func Instructions() []Instr { return slices.Clone(table) }

var (
	table       = buildTable()
	byMnemonic  = indexTable()
	literalInfo = Info{Constants, phrase.New("Push a value"), "→ v",
		phrase.New("Pushes any number, Boolean or string. This extends the paper's language.")}
)

// aliases are read but never written.
var aliases = map[string]string{
	"A=": "A==", "A≠": "A!=", "A≤": "A<=", "A≥": "A>=", "A×": "A*", "A÷": "A/", "A−": "A-", "A%": "Amod",
	"A^": "Apow", "Aadd": "A+", "Asub": "A-", "Amul": "A*", "Adiv": "A/", "Pπ": "Ppi",
}

func indexTable() map[string]Instr {
	index := map[string]Instr{}
	for _, in := range table {
		index[strings.ToLower(in.def.mnemonic)] = in
	}
	for alias, mnemonic := range aliases {
		index[strings.ToLower(alias)] = index[strings.ToLower(mnemonic)]
	}
	return index
}

type tableBuilder struct {
	category Category
	rows     []Instr
}

func (t *tableBuilder) add(op Op, operands, effect string, name, help phrase.Phrase) *definition {
	def := &definition{Info: Info{t.category, name, effect, help}, mnemonic: op.Letter() + operands, op: op}
	t.rows = append(t.rows, Instr{def})
	return def
}

// operation adds an A, and counts its operands in its stack effect.
func (t *tableBuilder) operation(symbol, effect string, f calculation, name, help phrase.Phrase) *definition {
	def := t.add(Calculate, symbol, effect, name, help)
	def.operands, def.calculate = slices.Index(strings.Fields(effect), "→"), f
	return def
}

func buildTable() []Instr {
	var t tableBuilder
	t.control()
	t.stack()
	t.arithmetic()
	t.logic()
	t.list()
	return t.rows
}

func (t *tableBuilder) control() {
	say := phrase.New
	t.category = Control
	t.add(If, "", "c → c", say("If"), say("Turns left if the top value is true and right if not, without popping it. An E continues straight ahead from here."))
	t.add(While, "", "c →", say("While"), say("Pops a value. If true, turns right into the loop body, whose E comes back here. If not, goes straight on."))
	t.add(Repeat, "", "", say("Repeat"), say("Starts a loop. A later U comes back to the next cell."))
	t.add(Until, "", "c → c", say("Until"), say("Goes back to just after the R while the top value is false. It pops that value only if the program says so."))
	t.add(End, "", "", say("End"), say("Ends a branch, a loop body or a call: jumps to the place last saved on the address stack."))
	t.add(Call, "", "x y d →", say("Call"), say("Jumps to cell (x,y) with heading d: 0 up, 1 right, 2 down, 3 left. An E returns."))
	t.add(Halt, "", "", say("Halt"), say("Stops the program. The top value is its result."))
	t.add(Blank, "", "", say("Blank"), say("Does nothing. It carries the IP across a gap."))

	t.category = Turns
	t.add(Turn, "1", "", say("Turn right"), say("Turns the IP a quarter turn clockwise.")).amount = 1
	t.add(Turn, "2", "", say("Turn back"), say("Turns the IP around.")).amount = 2
	t.add(Turn, "3", "", say("Turn left"), say("Turns the IP a quarter turn anticlockwise.")).amount = 3
}

func (t *tableBuilder) stack() {
	say := phrase.New
	t.category = Constants
	t.add(Push, "0", "→ 0", say("Push 0"), say("Puts 0 on the data stack."))
	t.add(Push, "1", "→ 1", say("Push 1"), say("Puts 1 on the data stack.")).value = Int(1)
	t.add(Push, "e", "→ e", say("Push e"), say("Puts Euler's number, 2.718…, on the data stack.")).value = constant(math.E)
	t.add(Push, "pi", "→ π", say("Push π"), say("Puts π, 3.141…, on the data stack.")).value = constant(math.Pi)

	t.category = Stack
	t.add(Pop, "", "a →", say("Pop"), say("Throws the top value away, if there is one."))
	t.operation("dup", "a → a a", nil, say("Duplicate"), say("Pushes a copy of the top value.")).shuffle = []int{0, 0}
	t.operation("swap", "a b → b a", nil, say("Swap"), say("Exchanges the top two values.")).shuffle = []int{1, 0}
	t.operation("over", "a b → a b a", nil, say("Over"), say("Pushes a copy of the second value.")).shuffle = []int{0, 1, 0}
	t.operation("rot", "a b c → b c a", nil, say("Rotate"), say("Brings the third value to the top.")).shuffle = []int{1, 2, 0}
}

func (t *tableBuilder) arithmetic() {
	say := phrase.New
	t.category = Arithmetic
	t.operation("+", "a b → a+b", numeric(addition.apply), say("Add"), say("Adds the top two numbers.")).closed = addition
	t.operation("-", "a b → a−b", numeric(subtraction.apply), say("Subtract"), say("Subtracts the top number from the one below it.")).closed = subtraction
	t.operation("*", "a b → a×b", numeric(multiplication.apply), say("Multiply"), say("Multiplies the top two numbers.")).closed = multiplication
	t.operation("/", "a b → a÷b", dividing(divide), say("Divide"), say("Divides by the top number. Integers that divide exactly give an integer."))
	t.operation("mod", "a b → r", dividing(modulo), say("Remainder"), say("Gives the remainder of a division, with the sign of the divisor."))
	t.operation("idiv", "a b → q", dividing(floorDivide), say("Whole division"), say("Divides by the top number and rounds down to an integer."))
	t.operation("pow", "a b → a^b", numeric(power), say("Power"), say("Raises a number to the power on top."))
	t.operation("neg", "a → −a", numeric(negate), say("Negate"), say("Changes the sign of the top number."))
	t.operation("abs", "a → |a|", numeric(absolute), say("Absolute value"), say("Drops the sign of the top number."))
	t.operation("min", "a b → min", extreme(-1), say("Minimum"), say("Keeps the smaller of two numbers."))
	t.operation("max", "a b → max", extreme(1), say("Maximum"), say("Keeps the larger of two numbers."))
	t.operation("floor", "a → n", roundWith(math.Floor), say("Floor"), say("Rounds down to an integer."))
	t.operation("ceil", "a → n", roundWith(math.Ceil), say("Ceiling"), say("Rounds up to an integer."))
	t.operation("sqrt", "a → √a", numeric(squareRoot), say("Square root"), say("Gives the square root, as a real."))
	t.operation("sin", "a → sin(a)", realFunction(math.Sin), say("Sine"), say("Gives the sine of an angle in radians."))
	t.operation("cos", "a → cos(a)", realFunction(math.Cos), say("Cosine"), say("Gives the cosine of an angle in radians."))
	t.operation("exp", "a → e^a", realFunction(math.Exp), say("Exponential"), say("Raises e to the top number."))
	t.operation("ln", "a → ln(a)", numeric(logarithm), say("Logarithm"), say("Gives the natural logarithm."))
}

func (t *tableBuilder) logic() {
	say := phrase.New
	t.category = Comparison
	comparison := func(symbol string, r relation, name, help phrase.Phrase) {
		t.operation(symbol, "a b → 1|0", r.apply, name, help).relation = r
	}
	comparison("==", same, say("Equal"), say("Gives 1 if the top two values are equal, else 0."))
	comparison("!=", less|greater, say("Not equal"), say("Gives 1 if the top two values differ, else 0."))
	comparison("<", less, say("Less than"), say("Gives 1 if a is less than b, the top value, else 0."))
	comparison("<=", less|same, say("At most"), say("Gives 1 if a is at most b, the top value, else 0."))
	comparison(">", greater, say("Greater than"), say("Gives 1 if a is greater than b, the top value, else 0."))
	comparison(">=", greater|same, say("At least"), say("Gives 1 if a is at least b, the top value, else 0."))

	t.category = Logic
	t.operation("not", "a → 1|0", logical(func(a, _ bool) bool { return !a }), say("Not"), say("Gives 1 if the top value is false, else 0."))
	t.operation("and", "a b → 1|0", logical(func(a, b bool) bool { return a && b }), say("And"), say("Gives 1 if both values are true, else 0."))
	t.operation("or", "a b → 1|0", logical(func(a, b bool) bool { return a || b }), say("Or"), say("Gives 1 if either value is true, else 0."))

	t.category = Strings
	t.operation("concat", "a b → ab", concatenate, say("Join"), say("Joins any two values into one string."))
	t.operation("len", "s → n", length, say("Length"), say("Counts the characters of a string."))
	t.operation("char", "s i → c", characterAt, say("Character at"), say("Gives the character of a string at an index, counting from 0."))
	t.operation("ord", "c → n", codePoint, say("Code point"), say("Gives the Unicode number of a character."))
	t.operation("chr", "n → c", numeric(character), say("Character"), say("Gives the character that has a Unicode number."))
}

func (t *tableBuilder) list() {
	say := phrase.New
	t.category = List
	for _, p := range Pointers() {
		name, one := p.String(), []Pointer{p}
		t.add(Load, name, "→ v", say("Load %s", p), say("Pushes the value of the node at %s.", p)).pointers = one
		t.add(Store, name, "v →", say("Store at %s", p), say("Pops a value and writes it to the node at %s.", p)).pointers = one
		t.add(Insert, name, "", say("Insert after %s", p), say("Adds a node holding 0 after %[1]s, and moves %[1]s to it.", p)).pointers = one
		t.add(Delete, name, "", say("Delete at %s", p), say("Removes the node at %s, unless it is the only one. Pointers on it move to the next.", p)).pointers = one
		forward := t.add(Next, name+"+", "", say("Move %s forward", p), say("Moves %s to the next node. The first follows the last.", p))
		back := t.add(Next, name+"-", "", say("Move %s back", p), say("Moves %s to the previous node. The last precedes the first.", p))
		forward.pointers, forward.amount = one, 1
		back.pointers, back.amount = one, -1
		for _, q := range Pointers() {
			both, two := name+q.String(), []Pointer{p, q}
			t.add(Move, both, "", say("Move %s to %s", p, q), say("Makes %s point at the node where %s points.", p, q)).pointers = two
			t.add(Copy, both, "", say("Copy %s to %s", p, q), say("Writes the value at %s to the node at %s.", p, q)).pointers = two
		}
	}
}
