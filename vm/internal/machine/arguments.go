package machine

import (
	"iter"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The arguments of calls
//
// A debugger shows a frame as "fib(4)". The state cannot tell that later, because the block
// may have changed its input since. So a machine that is asked to notes the arguments of each
// call, under the index that the call's frame has in AS. Returning erases nothing: the next
// call at that index writes over the note, and a note that does not match its frame is ignored.

// These bound the memory of the notes, which the census leaves out.
const (
	maxNotedFrames = 10_000
	MaxArguments   = 6
	maxNotedWeight = 256
)

// A callNote is what one call was given.
type callNote struct {
	back      Address // of its frame
	callee    string
	count     int // 0 if the arguments are not known
	arguments [MaxArguments]word.Word
}

// NotedInputs returns how many arguments to note at a call of a block, which may be none.
func (m *Machine) NotedInputs(block string) int {
	if !m.NotesCalls {
		return 0
	}
	return m.inputs[block]
}

// NoteCall records the arguments of a call whose frame is about to be saved at an index of AS.
func (ip *IP) NoteCall(index int, call plane.Pose, callee string, arguments []word.Word) {
	if index >= maxNotedFrames {
		return
	}
	for len(ip.calls) <= index {
		ip.calls = append(ip.calls, callNote{})
	}

	note := &ip.calls[index]
	note.back = AddressOf(call.Ahead())
	note.callee = callee
	note.count = 0
	if !slices.ContainsFunc(arguments, func(w word.Word) bool { return w.Weight() > maxNotedWeight }) {
		note.count = copy(note.arguments[:], arguments)
	}
}

// noteCall is the stepper's part. With too few values on DS, it notes that there are no arguments.
func (m *Machine) noteCall(callee string) {
	count := m.NotedInputs(callee)
	if count == 0 {
		return
	}
	var arguments []word.Word
	if count <= len(m.IP.DS) {
		arguments = m.IP.DS[len(m.IP.DS)-count:]
	}
	m.IP.NoteCall(len(m.IP.AS), m.IP.Pose, callee, arguments)
}

// Arguments returns what the call that saved one of an IP's frames was given, or nil if that is not known.
func (s *Shared) Arguments(ip *IP, index int) []word.Word {
	if index < 0 || index >= len(ip.liveCalls()) {
		return nil
	}
	note := &ip.calls[index]
	back := note.back.Pose()
	call := s.Cell(back.Pos.Sub(back.Heading.Delta()))
	if ip.AS[index] != (Saved{To: note.back, By: instr.Call}) || call.Callee() != note.callee {
		return nil
	}
	return note.arguments[:note.count]
}

// liveCalls returns the notes that may belong to a frame.
func (ip *IP) liveCalls() []callNote { return ip.calls[:min(len(ip.calls), len(ip.AS))] }

// findInputs counts the inputs of each block. If an edit has changed a count, the
// notes go, since later calls could no longer be relied on to write over them.
func (m *Machine) findInputs(g grid.Grid) {
	inputs := map[string]int{}
	for _, b := range g.Blocks() {
		if count := inputsOf(g, b); count > 0 && count <= MaxArguments {
			inputs[b.Name] = count
		}
	}
	if maps.Equal(inputs, m.inputs) {
		return
	}
	m.inputs = inputs
	m.IP.calls = nil
	for other := range m.parked {
		other.calls = nil
	}
}

// inputsOf counts the stores to its own names that a block starts with.
func inputsOf(g grid.Grid, b grid.Block) (count int) {
	for in := range straightPath(g, b.Entry) {
		if in.Role() == instr.Walks {
			continue
		}
		owner, _ := instr.SplitLabel(in.Label())
		if in.Op() != instr.Store || in.Role() != instr.Uses || owner != b.Name {
			break
		}
		count++
	}
	return count
}

// straightPath yields the tiles from a pose on, apart from B and T, as if none of them branched or jumped.
// It ends at an empty cell, or on coming round to its start. No other pose can come twice, as each has one before it.
func straightPath(g grid.Grid, start plane.Pose) iter.Seq[instr.Instr] {
	return func(yield func(instr.Instr) bool) {
		for at := start; g.Has(at.Pos); {
			in := g.At(at.Pos)
			if in.Op() != instr.Turn && in.Op() != instr.Blank && !yield(in) {
				return
			}
			if in.Op() == instr.Turn {
				at = at.Turned(in.Amount())
			} else {
				at = at.Ahead()
			}
			if at == start {
				return
			}
		}
	}
}
