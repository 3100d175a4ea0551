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

// needsLine is not a fault: the step waits until the tape has a line, or is closed.
var needsLine = &instr.Fault{}

// Starved reports whether the run is waiting for a line of input.
func (m *Machine) Starved() bool {
	if !m.starved || m.status != Running || m.Tape.Closed || m.Tape.has(m.World.LinesRead) {
		return false
	}
	action := m.Cell(m.IP.Pose.Pos).Action()
	return action == instr.Read || action == instr.Number || action == instr.More
}

func (m *Machine) converse(action instr.Action, a word.Word) (word.Word, *instr.Fault) {
	w := &m.World
	switch action {
	case instr.Write, instr.Print:
		return a, m.print(a, action == instr.Print)
	case instr.Random:
		return w.random(a)
	case instr.Wait:
		return a, m.wait(a)
	case instr.Key:
		key := word.Word(value.Text(m.Tape.key(w.KeysRead)))
		fault := m.admit(key)
		if fault == nil {
			w.KeysRead++
		}
		return key, fault
	}
	return m.read(action)
}

func (m *Machine) print(v word.Word, endLine bool) *instr.Fault {
	var length int64
	text := m.scratch[:0]
	if v.Box() == nil {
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

func (m *Machine) read(action instr.Action) (v word.Word, fault *instr.Fault) {
	w := &m.World
	switch has := m.Tape.has(w.LinesRead); {
	case !has && !m.Tape.Closed:
		return v, needsLine
	case action == instr.More:
		return word.Flag(has), nil
	case !has:
		return v, refuse(instr.NoInput, phrase.New("no line of input is left"))
	}
	line := m.Tape.line(w.LinesRead)
	v = word.Word(value.Text(line))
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
	fault = m.admit(v)
	if fault != nil {
		return v, fault
	}
	w.LinesRead++
	if m.Tape.Echo {
		from := w.text.n
		w.text.add([]byte(line + "\n")...)
		w.echoes.add(Echo{from, w.text.n})
	}
	return v, nil
}

// ParseNumber reads a line as Onumber does.
func ParseNumber(line string) (value.Value, bool) {
	v, err := value.Parse(PlainSigns(strings.TrimFunc(line, IsSpace)))
	return v, err == nil && (v.Kind() == value.Integer || v.Kind() == value.Real)
}

func (w *World) random(bound word.Word) (word.Word, *instr.Fault) {
	if _, fault := number(bound); fault != nil {
		return bound, fault
	}
	n, whole := bound.Int64()
	if !whole || n < 1 || n > 1<<53 {
		return bound, refuse(instr.Domain, phrase.New("%s is not a count of choices: it must be a whole number from 1 to 2^53", arith.Brief(bound)))
	}
	// SplitMix64, by Steele, Lea and Flood.
	w.Seed += 0x9E3779B97F4A7C15
	z := (w.Seed ^ w.Seed>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	high, _ := bits.Mul64(z^z>>31, uint64(n))
	return word.Int(int64(high)), nil
}
