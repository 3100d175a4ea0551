package vm

import (
	"image/color"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Script is the part of a run's input that goes beyond the paper's [Setup].
// The zero Script has no input and no keys, and the seed 0.
type Script struct {
	Input []Value  // a line each; nil if none is given, as opposed to an empty list
	Keys  []string // one for each Okey; likewise
	Seed  *uint64  // nil if none is given
	// Block, if set, is run alone: the machine starts in it, and halts when it returns.
	Block string
}

// Equal reports whether two scripts are written alike.
func (s Script) Equal(other Script) bool {
	return (s.Input == nil) == (other.Input == nil) && sameValues(s.Input, other.Input) &&
		(s.Keys == nil) == (other.Keys == nil) && slices.Equal(s.Keys, other.Keys) &&
		(s.Seed == other.Seed || s.Seed != nil && other.Seed != nil && *s.Seed == *other.Seed) && s.Block == other.Block
}

// NewScripted is [New] with a script.
func NewScripted(program Program, setup Setup, script Script) (*Machine, error) {
	m, err := New(program, setup)
	if err != nil {
		return nil, err
	}
	for _, v := range script.Input {
		m.Feed(arith.Spelled(word.Word(v)).Text())
	}
	for _, key := range script.Keys {
		m.Press(key)
	}
	if script.Seed != nil {
		m.core.World.Seed = *script.Seed
	}
	if script.Block != "" {
		err = m.enter(script.Block)
	}
	return m, err
}

// enter starts in a block, with a frame that leads to an H of its own below the program.
func (m *Machine) enter(block string) error {
	program := m.Original()
	entry, known := program.Grid.Entry(block)
	if !known {
		return phrase.New("there is no block called %s", Text(block))
	}
	end := Pose{Pos: program.Grid.Bounds().Min.Sub(Pos{Y: 2})}
	for !end.Pos.InRange() || program.Grid.Has(end.Pos) {
		end = end.Ahead()
	}
	program.Grid = program.Grid.With(end.Pos, MustParse("H"))
	m.core.IP.Pose = entry
	m.core.IP.Save(machine.Saved{To: machine.AddressOf(end), By: Call})
	m.SetProgram(program)
	return nil
}

// OpenInput says that more lines may come. A run that needs one then stops with
// [Machine.NeedsLine] true, where it would have faulted.
func (m *Machine) OpenInput() { m.core.Tape.Closed = false }

// CloseInput says that no more will.
func (m *Machine) CloseInput() { m.core.Tape.Closed = true }

// NeedsLine reports whether the run has stopped to wait for [Machine.Feed] or [Machine.CloseInput].
func (m *Machine) NeedsLine() bool { return m.core.Starved() }

// Feed adds lines of input, without their line endings.
func (m *Machine) Feed(lines ...string) {
	if m.core.Stream != nil { // it cannot go back, so a filter keeps only what it has not read
		m.core.Tape.Forget(m.core.World.LinesRead)
	}
	m.core.Tape.Feed(lines...)
}

// EchoInput makes each line show in the transcript as it is read.
func (m *Machine) EchoInput() { m.core.Tape.Echo = true }

// Press queues a key for Okey.
func (m *Machine) Press(key string) { m.core.Tape.Press(key) }

// IsUnread reports whether a key is in that queue.
func (m *Machine) IsUnread(key string) bool { return m.core.Tape.IsUnread(key) }

// ForgetKeys drops the keys that were read after the present step, and ForgetLines the lines, so that others can be given.
func (m *Machine) ForgetKeys() { m.core.Tape.CutKeys(m.core.World.KeysRead) }

// ForgetLines is described with [Machine.ForgetKeys].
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

// A Transcript is the Text that a console shows. Printed leaves out the Echoes of the input.
type Transcript = machine.Transcript

// An Echo is the bytes From one offset To another.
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
	m := machine.New(machine.Program{}, nil, nil, [3]int{})
	_, fault := m.Perform(MustParse("Gcolor"), word.Word(v), word.Word{})
	return m.World.Pen.Color, fault == nil
}

// Try returns the fault that an O or a G is sure to give for some operands, or else an example of what it pushes.
func Try(in Instr, a, b Value) (Value, *Fault) {
	m := machine.New(machine.Program{}, nil, nil, [3]int{})
	m.Tape.Feed("1")
	result, fault := m.Perform(in, word.Word(a), word.Word(b))
	return Value(result), fault
}

// Usage says what, beyond its stacks, a program has tiles for.
type Usage struct{ List, Writes, Reads, Keys, Chance, Waits, Draws, Forks, Rewrites bool }

// UsageOf looks at every tile of a grid, and with a Vput at those that its strings spell.
func UsageOf(g Grid) (u Usage) {
	for _, in := range g.All() {
		u.add(in)
	}
	if u.Rewrites {
		for _, in := range g.All() {
			if in.Value().Kind() != String {
				continue
			}
			if spelled, fault := machine.TileOf(word.Word(in.Value())); fault == nil {
				u.add(spelled)
			}
		}
	}
	return u
}

func (u *Usage) add(in Instr) {
	switch in.Action() {
	case instr.NoAction:
		u.List = u.List || len(in.Pointers()) > 0
		u.Forks = u.Forks || in.Op() == Fork
		u.Rewrites = u.Rewrites || in.Op() == Put
	case instr.Write, instr.Print:
		u.Writes = true
	case instr.Read, instr.Number, instr.More:
		u.Reads = true
	case instr.Key:
		u.Keys = true
	case instr.Random:
		u.Chance = true
	case instr.Wait:
		u.Waits = true
	default:
		u.Draws = true
	}
}

// FreshSeed returns a seed for a run that was given none. It is short enough to write down.
func FreshSeed() uint64 { return rand.Uint64N(1_000_000_000) }

// IsWait reports whether a tile is an Owait. It has the form that [NewStops] takes.
func IsWait(_ Pos, in Instr) bool { return in.Action() == instr.Wait }

// AboutToWait reports whether the IP is on one.
func (m *Machine) AboutToWait() bool { return IsWait(m.IP().Pos, m.Next()) }
