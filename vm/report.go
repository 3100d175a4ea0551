package vm

import (
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// Status says whether a machine can go on.
type Status = machine.Status

// A Frame is an entry of the address stack: the Pose where an E or U goes, and
// the Op that it was saved By.
type Frame = machine.Frame

// An Effect is what one step did: its Instr, the poses From and To, the Condition
// of a test, whether it Jumped, the Frame that it Saved or Released, and its change
// to a Node. Popped and Pushed give its values, and Sentence tells it in words.
// Label names the node that it used, and Misstep says if that was the wrong one.
// See [machine.Effect].
type Effect = machine.Effect

// A NodeChange is a step's change to the list: the Action, and the node's ID, Index and Value.
type NodeChange = machine.NodeChange

// NodeAction is what a step did to a node of the list.
type NodeAction = machine.NodeAction

// A NodeID names a node of the list for as long as the node lives. Replaying a
// run gives every node the same ID again.
type NodeID = machine.NodeID

// A Slot is a place that holds a value: a Node of the list if InList is true, and
// otherwise an Index into the DS of an IP.
type Slot = machine.Slot

// A Transfer is a Value, a Frame or a Tile that a step took From one place To another.
// [Effect.Moves] lists those of a step.
type Transfer = machine.Move

// A Place is where a transfer starts or ends. Its Site says which field tells the rest:
// the Cell of the grid, the Depth below the top of a stack, or the Pointer on a node.
type Place = machine.Place

// Site is the kind of a place.
type Site = machine.Site

// The sites.
const (
	OnGrid   = machine.OnGrid
	OnStack  = machine.OnStack
	OnFrames = machine.OnFrames
	InList   = machine.InList
)

// The states of a machine.
const (
	Running = machine.Running
	Halted  = machine.Halted
	Faulted = machine.Faulted
)

// The things that can happen to a node.
const (
	Untouched = machine.Untouched
	Written   = machine.Written
	Inserted  = machine.Inserted
	Deleted   = machine.Deleted
)

// MaxEntries bounds the data stack, the address stack and the list.
const MaxEntries = machine.MaxEntries

// CallTarget returns where a K with these operands goes. Its fault names no cell.
func CallTarget(x, y, d Value) (Pose, *Fault) {
	return machine.CallTarget(word.Word(x), word.Word(y), word.Word(d))
}
