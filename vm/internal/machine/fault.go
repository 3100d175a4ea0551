package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// refuse starts a fault; the step adds the cell and the instruction.
func refuse(kind instr.FaultKind, cause phrase.Phrase) *instr.Fault {
	return &instr.Fault{Kind: kind, Cause: cause}
}

func tooFewValues(needed, held int) *instr.Fault {
	if needed == 1 {
		return refuse(instr.Underflow, phrase.New("it needs a value, but the data stack is empty"))
	}
	if held == 0 {
		return refuse(instr.Underflow, phrase.New("it needs %d values, but the data stack is empty", needed))
	}
	values := phrase.Plural(held, "%d value", "%d values", held)
	return refuse(instr.Underflow, phrase.New("it needs %d values, but the data stack holds only %s", needed, values))
}

func stackTooLarge() *instr.Fault {
	return refuse(instr.TooLarge, phrase.New("the data stack would hold more than 10,000,000 values"))
}

// offGrid is the fault of an instruction that sent the IP to an empty cell.
func offGrid(from plane.Pos, in instr.Instr, to plane.Pose) *instr.Fault {
	cause := phrase.New("it sent the IP %s to %s, which is empty", to.Heading, to.Pos)
	return &instr.Fault{Kind: instr.OffGrid, Pos: from, Instr: in, Cause: cause}
}
