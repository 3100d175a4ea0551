package vm

import (
	"image/color"
	"io"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// This file connects a machine to the world outside: lines and keys in, text and drawing out.

// OpenInput says that more lines may come. A run that needs one then stops with
// [Machine.NeedsLine] true, where it would have faulted.
func (m *Machine) OpenInput() { m.core.Tape.Closed = false }

// CloseInput says that no more lines will come. A run that needs one then faults.
func (m *Machine) CloseInput() { m.core.Tape.Closed = true }

// NeedsLine reports whether the run has stopped to wait for [Machine.Feed] or [Machine.CloseInput].
func (m *Machine) NeedsLine() bool { return m.core.Starved() }

// Feed adds lines of input, without their line endings.
func (m *Machine) Feed(lines ...string) {
	if m.core.Stream != nil { // such a run cannot go back, so it need not keep the lines that it has read
		m.core.Tape.Forget(m.core.World.LinesRead)
	}
	m.core.Tape.Feed(lines...)
}

// EchoInput makes each line show in the transcript as it is read.
func (m *Machine) EchoInput() { m.core.Tape.Echo = true }

// Press queues a key for Okey.
func (m *Machine) Press(key string) { m.core.Tape.Press(key) }

// IsUnread reports whether a key has been pressed and no Okey has taken it yet.
func (m *Machine) IsUnread(key string) bool { return m.core.Tape.IsUnread(key) }

// ForgetKeys drops the keys that were read after the present step, so that a run which
// has gone back can be given others.
func (m *Machine) ForgetKeys() { m.core.Tape.CutKeys(m.core.World.KeysRead) }

// ForgetLines drops the lines that have not been read by the present step, and opens the
// input so that others can be given.
func (m *Machine) ForgetLines() { m.core.Tape.CutLines(m.core.World.LinesRead) }

// Recorded returns the lines and the keys that have been read, as a script that would give them again.
func (m *Machine) Recorded() (s Script) {
	lines, keys := m.core.Tape.Recorded(&m.core.World)
	for _, line := range lines {
		s.Input = append(s.Input, Text(line))
	}
	s.Keys = keys
	return s
}

// Stream sends the text to w as it is written, without limit, and keeps none. Such a run cannot be restored.
func (m *Machine) Stream(w io.Writer) { m.core.Stream = w }

// Written returns how many code points have been written.
func (m *Machine) Written() int64 { return m.core.World.Written }

// Transcript returns the text so far.
func (m *Machine) Transcript() Transcript { return m.core.World.Transcript() }

// Picture returns the drawing so far.
func (m *Machine) Picture() Picture { return m.core.World.Picture() }

// A Transcript is the Text that a console shows, with each line of input where it was
// read. Its Echoes say where those lines are, and its method Printed leaves them out.
type Transcript = machine.Transcript

// An Echo is the bytes, From one offset To another, that a line of input takes in a transcript.
type Echo = machine.Echo

// A Picture is the Marks drawn so far, and the Pen.
type Picture = machine.Picture

// A PenState is where the pen is, and how it draws.
type PenState = machine.Pen

// A Mark is a line, a dot, a square or a text: see [machine.Mark].
type Mark = machine.Mark

// Shape is the kind of a mark.
type Shape = machine.Shape

// The shapes.
const (
	Stroke = machine.Stroke
	Disc   = machine.Disc
	Square = machine.Square
	Label  = machine.Label
)

// ParseNumber reads a line as Onumber does.
func ParseNumber(line string) (Value, bool) { return machine.ParseNumber(line) }

// ColorOf returns the colour that Gcolor makes of a value.
func ColorOf(v Value) (c color.NRGBA, ok bool) {
	m := scratchMachine()
	_, fault := m.Perform(MustParse("Gcolor"), word.Word(v), word.Word{})
	return m.World.Pen.Color, fault == nil
}

// Try applies an O or a G instruction to some operands, outside any run. It returns the
// fault that those operands are sure to cause, or else an example of what is pushed.
func Try(in Instr, a, b Value) (Value, *Fault) {
	m := scratchMachine()
	m.Tape.Feed("1") // a line that suits both Oread and Onumber
	result, fault := m.Perform(in, word.Word(a), word.Word(b))
	return Value(result), fault
}

// scratchMachine returns a machine with no program, on which to try one instruction.
func scratchMachine() *machine.Machine { return machine.New(machine.Program{}, nil, nil, [3]int{}) }

// IsWait reports whether a tile is an Owait. It has the form that [NewStops] takes.
func IsWait(_ Pos, in Instr) bool { return in.Action() == instr.Wait }

// AboutToWait reports whether the IP is on an Owait.
func (m *Machine) AboutToWait() bool { return IsWait(m.IP().Pos, m.Next()) }
