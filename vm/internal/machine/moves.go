package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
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
	Site Site
	Cell plane.Pos // for OnGrid
	// Depth is the distance below the top of a stack. It is measured before the
	// step for what leaves the stack, and after the step for what arrives.
	Depth   int
	Pointer instr.Pointer // for InList: the pointer that is on the node
}

func cellPlace(cell plane.Pos) Place { return Place{Site: OnGrid, Cell: cell} }

func stackPlace(depth int) Place { return Place{Site: OnStack, Depth: depth} }

func nodePlace(p instr.Pointer) Place { return Place{Site: InList, Pointer: p} }

// A Move is a value, or else a frame or a tile, that a step took from one place to another.
type Move struct {
	Value    value.Value
	Frame    *Frame       // set if a frame moved, and not a value
	Tile     *instr.Instr // set if Vput wrote a tile; an empty one clears its cell
	From, To Place
}

// Moves returns everything that travelled in the step. Operands go to the tile, and results come from it.
func (e *Effect) Moves() (moves []Move) {
	moves = e.valueMoves()
	if e.Instr.Op() == instr.Put {
		moves = append(moves, Move{Tile: &e.Tile, From: cellPlace(e.From.Pos), To: cellPlace(e.Cell)})
	}

	frames := Place{Site: OnFrames}
	target := cellPlace(e.Frame.Pose.Pos)
	if e.Saved {
		moves = append(moves, Move{Frame: &e.Frame, From: target, To: frames})
	} else if e.Released {
		moves = append(moves, Move{Frame: &e.Frame, From: frames, To: target})
	}
	return moves
}

func (e *Effect) valueMoves() (moves []Move) {
	if e.Instr.Shuffle() != nil {
		return e.shuffleMoves()
	}

	tile := cellPlace(e.From.Pos)
	source := tile      // of the values that are pushed
	destination := tile // of the values that are popped
	pointers := e.Instr.Pointers()
	switch e.Instr.Op() {
	case instr.Load:
		source = nodePlace(pointers[0])
	case instr.Store:
		destination = nodePlace(pointers[0])
	case instr.Get:
		source = cellPlace(e.Cell)
	case instr.Copy:
		return []Move{{Value: e.Node.Value, From: nodePlace(pointers[0]), To: nodePlace(pointers[1])}}
	}

	for i, v := range e.Popped() {
		moves = append(moves, Move{Value: v, From: e.placeOfPopped(i), To: destination})
	}
	if e.hasTested && e.pops == 0 {
		moves = append(moves, Move{Value: e.tested, From: stackPlace(0), To: tile})
	}
	for i, v := range e.Pushed() {
		moves = append(moves, Move{Value: v, From: source, To: e.placeOfPushed(i)})
	}
	return moves
}

// shuffleMoves is for dup, swap, over and rot, whose values move within DS and never visit the tile.
func (e *Effect) shuffleMoves() (moves []Move) {
	operandOf := e.Instr.Shuffle()
	for i, v := range e.Pushed() {
		moves = append(moves, Move{Value: v, From: e.placeOfPopped(operandOf[i]), To: e.placeOfPushed(i)})
	}
	return moves
}

func (e *Effect) placeOfPopped(i int) Place { return stackPlace(int(e.pops) - 1 - i) }

func (e *Effect) placeOfPushed(i int) Place { return stackPlace(int(e.pushes) - 1 - i) }
