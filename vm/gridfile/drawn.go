package gridfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file has the key "drawn", with which a case expects a picture.

// shapeNames is indexed by [vm.Shape]. A case cannot expect a label.
var shapeNames = []string{vm.Stroke: "line", vm.Disc: "dot", vm.Square: "square"}

// readDrawn reads strings such as "line 0 0 0 100 1" and "dot 0 0 20 red".
func readDrawn(s *scanner) (marks []vm.Mark, err error) {
	values, err := s.values()
	if err != nil {
		return nil, err
	}
	if len(values) == 0 {
		return nil, s.fail(phrase.New("drawn takes a string for each mark"))
	}
	for _, v := range values {
		m, ok := parseMark(v.Content())
		if !ok {
			return nil, s.fail(phrase.New(
				`%s is not a mark: write "line X Y X Y WIDTH", "dot X Y SIZE" or "square X Y SIZE", with a colour at the end if wanted`,
				excerpt(v.Content())))
		}
		marks = append(marks, m)
	}
	return marks, nil
}

// numbersOf returns the fields of a mark that its text has, in the order that they are written.
func numbersOf(m *vm.Mark) []*float64 {
	if m.Shape == vm.Stroke {
		return []*float64{&m.FromX, &m.FromY, &m.X, &m.Y, &m.Size}
	}
	return []*float64{&m.X, &m.Y, &m.Size}
}

// parseMark reads the name of a shape, its numbers, and perhaps a colour.
func parseMark(text string) (m vm.Mark, ok bool) {
	words := strings.Fields(text)
	if len(words) == 0 {
		return m, false
	}
	shape := slices.Index(shapeNames, strings.ToLower(words[0]))
	if shape < 0 {
		return m, false
	}
	m.Shape = vm.Shape(shape)
	words = words[1:]

	fields := numbersOf(&m)
	hasColor := len(words) == len(fields)+1
	if len(words) != len(fields) && !hasColor {
		return m, false
	}
	for i, field := range fields {
		number, isNumber := vm.ParseNumber(words[i])
		if !isNumber || math.Abs(number.Float64()) > vm.MaxCoord {
			return m, false
		}
		*field = number.Float64()
	}

	ok = m.Size > 0
	if ok && hasColor {
		m.Color, ok = vm.ColorOf(vm.Text(words[len(fields)]))
	}
	return m, ok
}

func formatDrawn(marks []vm.Mark) string {
	var quoted []string
	for _, m := range marks {
		quoted = append(quoted, `"`+formatMark(m)+`"`)
	}
	return "drawn: " + strings.Join(quoted, " ")
}

func formatMark(m vm.Mark) string {
	text := shapeNames[min(m.Shape, vm.Square)]
	for _, field := range numbersOf(&m) {
		text += " " + formatDecimal(*field)
	}
	if c := m.Color; c.A > 0 { // the zero colour stands for the theme's
		text += fmt.Sprintf(" #%02x%02x%02x", c.R, c.G, c.B)
	}
	return text
}

// formatDecimal writes the shortest form of a number that has no exponent.
func formatDecimal(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

// Target returns the drawing that a lesson asks for with its present setup, or nil.
func (f File) Target() []vm.Mark {
	if f.Lesson.Goal == "" {
		return nil
	}
	for _, c := range f.Cases {
		if c.Drawn != nil && c.Setup.Equal(f.Setup) {
			return c.Drawn
		}
	}
	return nil
}
