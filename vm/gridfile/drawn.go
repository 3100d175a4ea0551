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

var shapeNames = []string{vm.Stroke: "line", vm.Disc: "dot", vm.Square: "square"}

// readDrawn reads strings such as "line 0 0 0 100 1" and "dot 0 0 20 red".
func readDrawn(s *scanner) (marks []vm.Mark, err error) {
	values, err := s.values()
	if err == nil && len(values) == 0 {
		err = s.fail(phrase.New("drawn takes a string for each mark"))
	}
	for _, v := range values {
		m, ok := parseMark(v)
		marks = append(marks, m)
		if !ok && err == nil {
			err = s.fail(phrase.New(`%s is not a mark: write "line X Y X Y WIDTH", "dot X Y SIZE" or "square X Y SIZE", with a colour at the end if wanted`, excerpt(v.Content())))
		}
	}
	return marks, err
}

func parseMark(v vm.Value) (m vm.Mark, ok bool) {
	words := append(strings.Fields(v.Content()), "")
	shape := slices.Index(shapeNames, strings.ToLower(words[0]))
	numbers := []*float64{&m.X, &m.Y, &m.Size}
	m.Shape = vm.Shape(shape)
	if m.Shape == vm.Stroke {
		numbers = append([]*float64{&m.FromX, &m.FromY}, numbers...)
	}
	words = words[min(1, len(words)-1) : len(words)-1]
	if shape < 0 || len(words) < len(numbers) || len(words) > len(numbers)+1 {
		return m, false
	}
	for i, n := range numbers {
		number, isNumber := vm.ParseNumber(words[i])
		*n = number.Float64()
		if !isNumber || math.Abs(*n) > vm.MaxCoord {
			return m, false
		}
	}
	ok = m.Size > 0
	if ok && len(words) > len(numbers) {
		m.Color, ok = vm.ColorOf(vm.Text(words[len(numbers)]))
	}
	return m, ok
}

func formatDrawn(marks []vm.Mark) string {
	var all []string
	for _, m := range marks {
		numbers := []float64{m.X, m.Y, m.Size}
		text := shapeNames[min(m.Shape, vm.Square)]
		if m.Shape == vm.Stroke {
			numbers = append([]float64{m.FromX, m.FromY}, numbers...)
		}
		for _, n := range numbers {
			text += " " + strconv.FormatFloat(n, 'f', -1, 64)
		}
		if c := m.Color; c.A > 0 {
			text += fmt.Sprintf(" #%02x%02x%02x", c.R, c.G, c.B)
		}
		all = append(all, `"`+text+`"`)
	}
	return "drawn: " + strings.Join(all, " ")
}

// Target returns the drawing that a lesson asks for with its present setup, or nil.
func (f File) Target() []vm.Mark {
	for _, c := range f.Cases {
		if f.Lesson.Goal != "" && c.Drawn != nil && c.Setup.Equal(f.Setup) {
			return c.Drawn
		}
	}
	return nil
}
