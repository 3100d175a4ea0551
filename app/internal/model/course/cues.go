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
	Drag              // a Tile from the palette onto the Cells
	Insert            // likewise, onto the arrow that leads up into them
	Run
	StepBack
	Select // the Cells, with the box tool
	Menu   // the context menu on them
)

// A Cue is what to point at now, and what to say there.
type Cue struct {
	Gesture Gesture
	Tile    vm.Instr
	Cells   vm.Rect
	Text    phrase.Phrase
}

// A Moment is how the run stands.
type Moment struct{ Loaded, Faulted bool }

// Cue follows from what the learner has done so far, so undoing brings the earlier one back. A solved lesson has none.
func (c *Course) Cue(now Moment) Cue {
	say := phrase.New
	grid := c.doc.Grid()
	untouched := grid == c.start.Program.Grid || grid.Equal(c.start.Program.Grid)
	if c.name == "" || c.solvedBefore {
		return Cue{}
	}
	switch name := c.name[len("lessons/"):]; {
	case name == "01-push-and-halt" && untouched:
		return Cue{Gesture: Drag, Tile: vm.MustParse("P1"), Text: say("Drag P1 from the left onto this cell. Or type P1 and press Enter.")}
	case name == "01-push-and-halt" && !now.Loaded:
		return Cue{Gesture: Run, Text: say("Now press Run, and watch.")}
	case name == "05-order" && untouched:
		return Cue{Gesture: Insert, Tile: vm.MustParse("Aswap"), Text: say("Drop Aswap on this arrow, and the others make room. Or type it and press Shift+Enter.")}
	case name == "15-step-back" && untouched && !now.Loaded:
		return Cue{Gesture: Run, Text: say("Press Run.")}
	case name == "15-step-back" && untouched && now.Faulted:
		return Cue{Gesture: StepBack, Text: say("Step back (F7) to see why.")}
	case name == "17-make-a-block" && untouched:
		part := vm.Rect{Min: vm.Pos{X: 1}, Max: vm.Pos{X: 4}}
		if c.doc.Selection().Bounds() == part {
			return Cue{Gesture: Menu, Cells: part, Text: say("Right-click them and choose Make a Block (Ctrl+M). Call it cube.")}
		}
		return Cue{Gesture: Select, Cells: part, Text: say("Take the box tool and drag round these four tiles. Or use Shift and the arrow keys.")}
	}
	return Cue{}
}
