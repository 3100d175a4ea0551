package gridfile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Breakpoint pauses a run when the IP arrives at its cell. The zero
// Breakpoint does so every time.
type Breakpoint struct {
	Hits int64 // pause only from this arrival on
	When Condition
}

// A Condition compares the top of DS, the value at a pointer, or the IP's number
// with a constant. The zero Condition always holds.
type Condition struct {
	subject    string // one of subjects
	comparison vm.Instr
	value      vm.Value
}

// subjects starts with the pointers, in their order.
var subjects = []string{"prim", "sec", "ter", "top", "ip"}

// Triggers reports whether a machine that has just arrived at the breakpoint's
// cell should pause. Hits needs [vm.Machine.CountVisits].
func (b Breakpoint) Triggers(m *vm.Machine) bool {
	return b.When.holds(m) && (b.Hits <= 1 || m.VisitsTo(m.IP().Pos)+1 >= b.Hits)
}

func (c Condition) holds(m *vm.Machine) bool {
	if c.subject == "" {
		return true
	}
	v, present := m.Top()
	if c.subject == "ip" {
		v = vm.Int(int64(m.ID()))
		present = true
	} else if c.subject != "top" {
		v = m.Load(vm.Pointer(slices.Index(subjects, c.subject)))
		present = true
	}
	result, fault := c.comparison.Calculate(v, c.value)
	return present && fault == nil && result.Truthy()
}

var conditionSpelling = regexp.MustCompile(`^\pZ*(\pL+)[\s\pZ]*([=!<>≠≤≥]+)(.*)$`)

// ParseCondition reads a condition such as "top > 5" or `sec == "a"`. Blank
// text is the zero Condition.
func ParseCondition(text string) (Condition, error) {
	if trimSpace(text) == "" {
		return Condition{}, nil
	}
	malformed := phrase.New("a condition is top, prim, sec, ter or ip, a comparison and a value, as in top > 5")
	parts := conditionSpelling.FindStringSubmatch(text)
	if parts == nil || !slices.Contains(subjects, strings.ToLower(parts[1])) {
		return Condition{}, malformed
	}
	comparison, err := vm.Parse("A" + parts[2])
	if err != nil {
		return Condition{}, malformed
	}
	s := &scanner{line: parts[3]}
	value, err := parseValue(s.word())
	if err == nil && s.word() != "" {
		err = malformed
	}
	return Condition{strings.ToLower(parts[1]), comparison, value}, err
}

func (c Condition) String() string {
	if c.subject == "" {
		return ""
	}
	return c.subject + " " + c.comparison.String()[1:] + " " + c.value.String()
}

func (b Breakpoint) equal(c Breakpoint) bool {
	return b.Hits == c.Hits && b.When.String() == c.When.String()
}

// readBreakpoint reads "[hits N] [if CONDITION]".
func readBreakpoint(s *scanner) (b Breakpoint, err error) {
	if strings.EqualFold(s.peek(), "hits") {
		s.word()
		b.Hits, err = s.integer(1, math.MaxInt64)
		if err != nil {
			return b, err
		}
	}
	if strings.EqualFold(s.peek(), "if") {
		s.word()
		b.When, err = ParseCondition(s.rest())
		if err != nil {
			return b, s.fail(err)
		}
	}
	return b, nil
}

func formatBreakpoint(b Breakpoint) (text string) {
	if b.Hits > 0 {
		text = " hits " + strconv.FormatInt(b.Hits, 10)
	}
	if when := b.When.String(); when != "" {
		text += " if " + when
	}
	return text
}
