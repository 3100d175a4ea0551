package instr

import "github.com/grid-programs/gridstudio/vm/phrase"

// An Action says which member of the O family (text, chance and time) or the G family (the pen) an instruction is.
type Action uint8

// The actions, named after their mnemonics.
const (
	NoAction Action = iota
	Write
	Print
	Read
	Number
	More
	Random
	Key
	Wait
	Forward
	TurnPen
	To
	Up
	Down
	Width
	Color
	Dot
	Square
	Text
	Clear
)

// extensions adds the rows that go beyond the paper.
func (t *tableBuilder) extensions() {
	say := phrase.New
	t.category = Blocks
	t.add(Return, "Q", "", say("Return"),
		say("Leaves the block at once, from any depth of branches and loops, and goes back to its caller."))

	t.console()
	t.drawing()

	t.category = Parallel
	t.add(Fork, "Y", "", say("Fork"),
		say("Goes straight on, and starts another IP to the right with a copy of the data stack. They take turns, and share the list."))
	t.add(Join, "J", "", say("Join IPs"),
		say("Waits here until every IP that this one started has reached an H."))

	t.category = Rewriting
	t.add(Get, "Vget", "x y → s", say("Read a tile"),
		say("Gives the mnemonic of the tile on a cell, or \".\" if it is empty."))
	t.add(Put, "Vput", "s x y →", say("Write a tile"),
		say("Puts the tile that a string spells on a cell; \".\" empties it. Only this run's grid changes."))
}

func (t *tableBuilder) console() {
	say := phrase.New
	t.category = Console
	outside := func(action Action, word, effect string, name, help phrase.Phrase) {
		t.add(Outside, "O"+word, effect, name, help).action = action
	}
	outside(Print, "print", "v →", say("Print a line"),
		say("Writes a value and ends the line."))
	outside(Write, "write", "v →", say("Write"),
		say("Writes a value and stays on the line."))
	outside(Read, "read", "→ s", say("Read a line"),
		say("Asks for a line of text, and pushes it as a string."))
	outside(Number, "number", "→ n", say("Read a number"),
		say("Asks for a line, and pushes the number on it."))
	outside(More, "more", "→ 1|0", say("Is there more?"),
		say("Gives 1 if a line of input is left, else 0."))
	outside(Random, "random", "n → r", say("Random"),
		say("Gives a whole number from 0 to n − 1, by chance."))
	outside(Key, "key", "→ s", say("Key pressed"),
		say("Gives the oldest key not yet read, such as a or left, or an empty string if there is none."))
	outside(Wait, "wait", "seconds →", say("Wait"),
		say("Shows the picture, and waits so many seconds."))
}

func (t *tableBuilder) drawing() {
	say := phrase.New
	t.category = Drawing
	pen := func(action Action, word, effect string, name, help phrase.Phrase) {
		t.add(Pen, "G"+word, effect, name, help).action = action
	}
	pen(Forward, "forward", "distance →", say("Forward"),
		say("Moves the pen along its heading, and draws a line if it is down."))
	pen(TurnPen, "turn", "degrees →", say("Turn the pen"),
		say("Turns the pen clockwise."))
	pen(To, "to", "x y →", say("Go to"),
		say("Moves the pen to a point, and draws a line if it is down."))
	pen(Up, "up", "", say("Pen up"),
		say("Lifts the pen, so that it moves without drawing."))
	pen(Down, "down", "", say("Pen down"),
		say("Lowers the pen."))
	pen(Color, "color", "c →", say("Colour"),
		say("Sets the colour: a hue in degrees, a name such as \"red\", or \"#rrggbb\"."))
	pen(Width, "width", "width →", say("Width"),
		say("Sets how wide lines are."))
	pen(Dot, "dot", "size →", say("Dot"),
		say("Draws a disc of that diameter at the pen."))
	pen(Square, "square", "size →", say("Square"),
		say("Draws a filled square of that side at the pen."))
	pen(Text, "text", "v →", say("Label"),
		say("Writes a value in the picture, at the pen."))
	pen(Clear, "clear", "", say("Clear"),
		say("Erases the picture. The pen stays as it is."))
}
