package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Sentence says what the step did, as in "A* took 1 and 5, pushed 5".
func (e *Effect) Sentence() phrase.Phrase {
	if loser, lost := e.LostUpdate(); lost {
		return phrase.New("IP %d: %s, and IP %d's change to it is lost", e.IP, e.describe(), loser)
	}
	if e.inCrowd {
		return phrase.New("IP %d: %s", e.IP, e.describe())
	}
	return e.describe()
}

// describe says what the instruction did, without saying which IP ran it.
func (e *Effect) describe() phrase.Phrase {
	if named := e.namedSentence(); !named.IsZero() {
		return named
	}

	say := phrase.New
	in := e.Instr.Brief()
	pointers := e.Instr.Pointers()
	switch e.Instr.Op() {
	case instr.Halt:
		if e.inCrowd {
			return say("H ended it")
		}
		return say("H halted the program")
	case instr.Fork:
		return say("Y started IP %d", e.Forked)
	case instr.Join:
		if e.To == e.From {
			return say("J waits for the IPs that it started")
		}
		return say("J has no IP to wait for, and goes on")
	case instr.Get:
		return say("Vget read %s from %s", enumerate(e.Pushed()), e.Cell)
	case instr.Put:
		if e.Tile.IsEmpty() {
			return say("Vput emptied %s", e.Cell)
		}
		return say("Vput wrote %s on %s", e.Tile.Brief(), e.Cell)
	case instr.Turn:
		return say("%s turned to head %s", in, e.To.Heading)
	case instr.If, instr.While, instr.Repeat, instr.Until, instr.End, instr.Call:
		return e.controlSentence()
	case instr.CallBlock:
		return say("K called the block %s", e.Instr.Callee())
	case instr.Return:
		return say("Q returned to %s", e.To.Pos)
	case instr.Outside, instr.Pen:
		return e.worldSentence()
	case instr.Push:
		return say("%s pushed %s", in, enumerate(e.Pushed()))
	case instr.Pop:
		if e.pops == 1 {
			return say("X threw away %s", enumerate(e.Popped()))
		}
	case instr.Calculate:
		return say("%s took %s, pushed %s", in, enumerate(e.Popped()), enumerate(e.Pushed()))
	case instr.Load:
		return say("%s pushed %s, the value at %s", in, enumerate(e.Pushed()), pointers[0])
	case instr.Store, instr.Copy:
		return say("%s wrote %s to node %d", in, brief(e.Node.Value), e.Node.Index)
	case instr.Insert:
		return say("%s inserted node %d", in, e.Node.Index)
	case instr.Delete:
		if e.Node.Action == Deleted {
			return say("%s deleted node %d, which held %s", in, e.Node.Index, brief(e.Node.Value))
		}
	case instr.Move:
		return say("%s moved %s to the node at %s", in, pointers[0], pointers[1])
	case instr.Next:
		if e.Instr.Amount() > 0 {
			return say("%s moved %s one node forward", in, pointers[0])
		}
		return say("%s moved %s one node back", in, pointers[0])
	}
	return say("%s did nothing", in)
}

// controlSentence describes a step of F, W, R, U, K or E.
func (e *Effect) controlSentence() phrase.Phrase {
	say := phrase.New
	op := e.Instr.Op()
	switch {
	case op == instr.If && e.Condition:
		return say("F saw true and turned left")
	case op == instr.If:
		return say("F saw false and turned right")
	case op == instr.While && e.Condition:
		return say("W took %s, which is true, and entered the loop", enumerate(e.Popped()))
	case op == instr.While:
		return say("W took %s, which is false, and left the loop", enumerate(e.Popped()))
	case op == instr.Repeat:
		return say("R saved %s as the start of a loop", e.Frame.Pose.Pos)
	case op == instr.Until && e.Condition:
		return say("U left the loop")
	case op == instr.Until:
		return say("U saw false and went back to %s", e.To.Pos)
	case op == instr.Call:
		return say("K called %s, heading %s", e.To.Pos, e.To.Heading)
	case e.Jumped:
		return say("E went back to %s", e.To.Pos)
	}
	return say("E had nowhere to go back to and moved on")
}

// worldSentence describes a step of an O or a G.
func (e *Effect) worldSentence() phrase.Phrase {
	in := e.Instr.Brief()
	switch {
	case e.pops > 0 && e.pushes > 0:
		return phrase.New("%s took %s, pushed %s", in, enumerate(e.Popped()), enumerate(e.Pushed()))
	case e.pushes > 0:
		return phrase.New("%s pushed %s", in, enumerate(e.Pushed()))
	case e.pops > 0:
		return phrase.New("%s took %s", in, enumerate(e.Popped()))
	}
	return phrase.New("%s: %s", in, e.Instr.Info().Name)
}

// enumerate lists one to three values, as in "1, 2 and 3".
func enumerate(values []value.Value) phrase.Phrase {
	switch len(values) {
	case 1:
		return phrase.New("%s", brief(values[0]))
	case 2:
		return phrase.New("%s and %s", brief(values[0]), brief(values[1]))
	}
	return phrase.New("%s, %s", brief(values[0]), enumerate(values[1:]))
}

func brief(v value.Value) string { return arith.Brief(word.Word(v)) }
