package vm

import "github.com/grid-programs/gridstudio/vm/phrase"

// Sentence says what the step did, as in "A* took 1 and 5, pushed 5".
func (e *Effect) Sentence() phrase.Phrase {
	say, in, def := phrase.New, e.Instr.Brief(), e.Instr.definition()
	switch def.op {
	case Halt:
		return say("H halted the program")
	case Turn:
		return say("%s turned to head %s", in, e.To.Heading)
	case If, While, Repeat, Until, End, Call:
		return e.controlSentence()
	case Push:
		return say("%s pushed %s", in, enumerate(e.Pushed()))
	case Pop:
		if e.pops == 1 {
			return say("X threw away %s", enumerate(e.Popped()))
		}
	case Calculate:
		return say("%s took %s, pushed %s", in, enumerate(e.Popped()), enumerate(e.Pushed()))
	case Load:
		return say("%s pushed %s, the value at %s", in, enumerate(e.Pushed()), def.pointers[0])
	case Store, Copy:
		return say("%s wrote %s to node %d", in, e.Node.Value.brief(), e.Node.Index)
	case Insert:
		return say("%s inserted node %d", in, e.Node.Index)
	case Delete:
		if e.Node.Action == Deleted {
			return say("%s deleted node %d, which held %s", in, e.Node.Index, e.Node.Value.brief())
		}
	case Move:
		return say("%s moved %s to the node at %s", in, def.pointers[0], def.pointers[1])
	case Next:
		if def.amount > 0 {
			return say("%s moved %s one node forward", in, def.pointers[0])
		}
		return say("%s moved %s one node back", in, def.pointers[0])
	}
	return say("%s did nothing", in)
}

func (e *Effect) controlSentence() phrase.Phrase {
	say := phrase.New
	switch op := e.Instr.Op(); {
	case op == If && e.Condition:
		return say("F saw true and turned left")
	case op == If:
		return say("F saw false and turned right")
	case op == While && e.Condition:
		return say("W took %s, which is true, and entered the loop", enumerate(e.Popped()))
	case op == While:
		return say("W took %s, which is false, and left the loop", enumerate(e.Popped()))
	case op == Repeat:
		return say("R saved %s as the start of a loop", e.Frame.Pose.Pos)
	case op == Until && e.Condition:
		return say("U left the loop")
	case op == Until:
		return say("U saw false and went back to %s", e.To.Pos)
	case op == Call:
		return say("K called %s, heading %s", e.To.Pos, e.To.Heading)
	case e.Jumped:
		return say("E went back to %s", e.To.Pos)
	}
	return say("E had nowhere to go back to and moved on")
}

// enumerate takes one to three values.
func enumerate(values []Value) phrase.Phrase {
	switch len(values) {
	case 1:
		return phrase.New("%s", values[0].brief())
	case 2:
		return phrase.New("%s and %s", values[0].brief(), values[1].brief())
	}
	return phrase.New("%s, %s", values[0].brief(), enumerate(values[1:]))
}
