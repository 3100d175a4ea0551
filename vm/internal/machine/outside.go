package machine

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file has the rules of the O instructions: text, input, keys and chance.

// needsLine travels like a fault but does not end the run. The step is not taken,
// and can be tried again once the tape has a line or is closed.
var needsLine = &instr.Fault{}

// Starved reports whether the run is waiting for a line of input.
func (m *Machine) Starved() bool {
	if !m.starved || m.status != Running {
		return false
	}
	if m.Tape.Closed || m.Tape.hasLine(m.World.LinesRead) {
		return false
	}
	// An edit may have replaced the tile since the step was tried.
	action := m.Cell(m.IP.Pose.Pos).Action()
	return action == instr.Read || action == instr.Number || action == instr.More
}

// performOutside applies an O instruction, and returns the value to push if it pushes one.
func (m *Machine) performOutside(action instr.Action, operand word.Word) (word.Word, *instr.Fault) {
	switch action {
	case instr.Write, instr.Print:
		return operand, m.print(operand, action == instr.Print)
	case instr.Random:
		return m.World.random(operand)
	case instr.Wait:
		return operand, m.wait(operand)
	case instr.Key:
		return m.readKey()
	}
	return m.readLine(action)
}

// readKey is the rule of Okey.
func (m *Machine) readKey() (word.Word, *instr.Fault) {
	key := word.Word(value.Text(m.Tape.key(m.World.KeysRead)))
	if fault := m.admit(key); fault != nil {
		return key, fault
	}
	m.World.KeysRead++
	return key, nil
}

// print is the rule of Owrite, and with endLine of Oprint.
func (m *Machine) print(v word.Word, endLine bool) *instr.Fault {
	var length int64 // in code points
	text := m.scratch[:0]
	if v.Box() == nil { // a small integer, which can be spelled without allocating
		text = strconv.AppendInt(text, v.N(), 10)
		length = int64(len(text))
	} else {
		v = arith.Spelled(v)
		text = append(text, v.Text()...)
		length = v.N()
	}
	if endLine {
		text = append(text, '\n')
		length++
	}
	m.scratch = text

	switch {
	case m.Stream != nil:
		_, _ = m.Stream.Write(text) // the stream's owner keeps the error, and ends the run
	case m.World.Written+length > word.MaxStringLength:
		return refuse(instr.TooLarge, phrase.New("the text would have more than 16,777,216 characters"))
	default:
		m.World.text.add(text...)
	}
	m.World.Written += length
	return nil
}

// readLine is the rule of Oread, Onumber and Omore.
func (m *Machine) readLine(action instr.Action) (word.Word, *instr.Fault) {
	available := m.Tape.hasLine(m.World.LinesRead)
	switch {
	case !available && !m.Tape.Closed:
		return word.Word{}, needsLine
	case action == instr.More:
		return word.Flag(available), nil
	case !available:
		return word.Word{}, refuse(instr.NoInput, phrase.New("no line of input is left"))
	}

	line := m.Tape.line(m.World.LinesRead)
	v := word.Word(value.Text(line))
	if v.N() > word.MaxStringLength {
		return v, refuse(instr.TooLarge, word.StringTooLarge())
	}
	if action == instr.Number {
		n, ok := ParseNumber(line)
		if !ok {
			return v, refuse(instr.Domain, phrase.New("the line %s is not a number", arith.Brief(v)))
		}
		v = word.Word(n)
	}
	if fault := m.admit(v); fault != nil {
		return v, fault
	}

	m.World.LinesRead++
	if m.Tape.Echo {
		m.World.echo(line)
	}
	return v, nil
}

// echo adds a line of input to the transcript, and records which bytes it takes there.
func (w *World) echo(line string) {
	from := w.text.length
	w.text.add([]byte(line + "\n")...)
	w.echoes.add(Echo{From: from, To: w.text.length})
}

// ParseNumber reads a line as Onumber does.
func ParseNumber(line string) (value.Value, bool) {
	v, err := value.Parse(PlainSigns(strings.TrimFunc(line, IsSpace)))
	return v, err == nil && (v.Kind() == value.Integer || v.Kind() == value.Real)
}

// random is the rule of Orandom.
func (w *World) random(bound word.Word) (word.Word, *instr.Fault) {
	if _, fault := number(bound); fault != nil {
		return bound, fault
	}
	n, whole := bound.Int64()
	if !whole || n < 1 || n > 1<<53 {
		cause := phrase.New("%s is not a count of choices: it must be a whole number from 1 to 2^53",
			arith.Brief(bound))
		return bound, refuse(instr.Domain, cause)
	}

	// SplitMix64, by Steele, Lea and Flood.
	w.Seed += 0x9E3779B97F4A7C15
	z := (w.Seed ^ w.Seed>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	z ^= z >> 31

	// The high word of the product is z·n / 2⁶⁴, rounded down.
	choice, _ := bits.Mul64(z, uint64(n))
	return word.Int(int64(choice)), nil
}
