package course

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Gesture is something that a lesson teaches by pointing.
type Gesture uint8

// The gestures.
const (
	NoGesture Gesture = iota
	Drag              // drag the cue's Tile from the palette onto its Cells
	Insert            // drag the Tile onto the arrow that leads up into the Cells
	Run               // press Run
	StepBack          // press Step Back
	Select            // select the Cells with the box tool
	Menu              // open the context menu on the Cells
)

// A Cue is what to point at now, and what to say there.
type Cue struct {
	Gesture Gesture
	Tile    vm.Instr
	Cells   vm.Rect
	Text    phrase.Phrase
}

// A Moment says whether there is a run, and whether it has stopped at a fault.
type Moment struct{ Loaded, Faulted bool }

// Cue returns what to point at now. It is worked out afresh from the document and the
// run, so undoing an edit brings the earlier cue back. A lesson solved earlier has none.
func (c *Course) Cue(now Moment) Cue {
	if c.name == "" || c.solvedBefore {
		return Cue{}
	}

	say := phrase.New
	name := c.name[len("lessons/"):]
	grid := c.doc.Grid()
	untouched := grid == c.start.Program.Grid || grid.Equal(c.start.Program.Grid)
	switch {
	case name == "01-push-and-halt" && untouched:
		text := say("Drag P1 from the left onto this cell. Or type P1 and press Enter.")
		return Cue{Gesture: Drag, Tile: vm.MustParse("P1"), Text: text}
	case name == "01-push-and-halt" && !now.Loaded:
		return Cue{Gesture: Run, Text: say("Now press Run, and watch.")}
	case name == "05-order" && untouched:
		text := say("Drop Aswap on this arrow, and the others make room. Or type it and press Shift+Enter.")
		return Cue{Gesture: Insert, Tile: vm.MustParse("Aswap"), Text: text}
	case name == "15-step-back" && untouched && !now.Loaded:
		return Cue{Gesture: Run, Text: say("Press Run.")}
	case name == "15-step-back" && untouched && now.Faulted:
		return Cue{Gesture: StepBack, Text: say("Step back (F7) to see why.")}
	case name == "17-make-a-block" && untouched:
		part := vm.Rect{Min: vm.Pos{X: 1}, Max: vm.Pos{X: 4}}
		if c.doc.Selection().Bounds() == part {
			text := say("Right-click them and choose Make a Block (Ctrl+M). Call it cube.")
			return Cue{Gesture: Menu, Cells: part, Text: text}
		}
		text := say("Take the box tool and drag round these four tiles. Or use Shift and the arrow keys.")
		return Cue{Gesture: Select, Cells: part, Text: text}
	}
	return Cue{}
}
