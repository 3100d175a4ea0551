package machine

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Site is the kind of a place.
type Site uint8

// The sites.
const (
	OnGrid Site = iota
	OnStack
	OnFrames
	InList
)

// A Place is somewhere that a value or a frame can be.
type Place struct {
	Site    Site
	Cell    plane.Pos     // on the grid
	Depth   int           // below the top of a stack: before the step if it leaves there, and after it if it arrives
	Pointer instr.Pointer // whose node, in the list
}

// A Move is a value, or else a frame or a tile, that a step took from one place to another.
type Move struct {
	Value    value.Value
	Frame    *Frame
	Tile     *instr.Instr // which is empty if it clears its cell
	From, To Place
}

// Moves returns all that travelled in the step. Operands go to the tile, and results come from it.
func (e *Effect) Moves() (moves []Move) {
	tile := Place{Cell: e.From.Pos}
	pointers := e.Instr.Pointers()
	node := func(i int) Place { return Place{Site: InList, Pointer: pointers[i]} }
	source := tile
	sink := tile
	shuffle := e.Instr.Shuffle()
	switch e.Instr.Op() {
	case instr.Load:
		source = node(0)
	case instr.Store:
		sink = node(0)
	case instr.Get:
		source = Place{Cell: e.Cell}
	case instr.Copy:
		return []Move{{Value: e.Node.Value, From: node(0), To: node(1)}}
	}
	for i, v := range e.Popped() {
		if shuffle == nil {
			moves = append(moves, Move{Value: v, From: Place{Site: OnStack, Depth: int(e.pops) - 1 - i}, To: sink})
		}
	}
	if e.tests && e.pops == 0 {
		moves = append(moves, Move{Value: e.tested, From: Place{Site: OnStack}, To: tile})
	}
	for i, v := range e.Pushed() {
		if shuffle != nil {
			source = Place{Site: OnStack, Depth: int(e.pops) - 1 - shuffle[i]}
		}
		moves = append(moves, Move{Value: v, From: source, To: Place{Site: OnStack, Depth: int(e.pushes) - 1 - i}})
	}
	if e.Instr.Op() == instr.Put {
		moves = append(moves, Move{Tile: &e.Tile, From: tile, To: Place{Cell: e.Cell}})
	}
	if cell := (Place{Cell: e.Frame.Pose.Pos}); e.Saved {
		moves = append(moves, Move{Frame: &e.Frame, From: cell, To: Place{Site: OnFrames}})
	} else if e.Released {
		moves = append(moves, Move{Frame: &e.Frame, From: Place{Site: OnFrames}, To: cell})
	}
	return moves
}

var infix = map[string]string{
	"+": "+", "-": "−", "*": "×", "/": "÷", "pow": "^", "mod": "mod", "idiv": "idiv", "and": "and", "or": "or",
	"==": "=", "!=": "≠", "<": "<", "<=": "≤", ">": ">", ">=": "≥",
}

// Working shows what the tile worked out, as in "3 × 4 = 12", or is zero if it worked nothing out.
func (e *Effect) Working() phrase.Phrase {
	way := [...]string{"↑", "→", "↓", "←"}[e.To.Heading]
	if e.Jumped {
		way = "→ " + e.To.Pos.String()
	}
	switch {
	case e.tests && e.Condition:
		return phrase.New("%s is true %s", brief(e.tested), way)
	case e.tests:
		return phrase.New("%s is false %s", brief(e.tested), way)
	case e.Instr.Op() != instr.Calculate || e.Instr.Shuffle() != nil:
		return phrase.Phrase{}
	}
	name := e.Instr.String()[1:]
	result := brief(e.pushed[0])
	if symbol := infix[name]; strings.ContainsAny(symbol, "=≠<≤>≥") {
		return phrase.New("%s", "("+brief(e.popped[0])+" "+symbol+" "+brief(e.popped[1])+") = "+result)
	} else if symbol != "" {
		return phrase.New("%s", brief(e.popped[0])+" "+symbol+" "+brief(e.popped[1])+" = "+result)
	}
	operands := brief(e.popped[0])
	if e.pops == 2 {
		operands += ", " + brief(e.popped[1])
	}
	return phrase.New("%s", name+"("+operands+") = "+result)
}
