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

// A Condition compares the top of DS, the value at a pointer, a named node or the IP's number
// with a constant. The zero Condition always holds.
type Condition struct {
	subject    string // one of subjects, or byName
	label      string // for byName
	comparison vm.Instr
	value      vm.Value
}

// subjects are what a condition can look at. The pointers come first, in their own order.
var subjects = []string{"prim", "sec", "ter", "top", "ip"}

// pointerNamed returns the pointer for "prim", "sec" or "ter".
func pointerNamed(name string) vm.Pointer { return vm.Pointer(slices.Index(subjects, name)) }

// Triggers reports whether a machine that has just arrived at the breakpoint's
// cell should pause. Hits needs [vm.Machine.CountVisits].
func (b Breakpoint) Triggers(m *vm.Machine) bool {
	if !b.When.holds(m) {
		return false
	}
	// The cell has not run for this arrival yet, so its visits are one short.
	return b.Hits <= 1 || m.VisitsTo(m.IP().Pos)+1 >= b.Hits
}

// holds is false if the comparison cannot be made, as with an empty DS, or a string and a number to order.
func (c Condition) holds(m *vm.Machine) bool {
	if c.subject == "" {
		return true
	}
	v, present := c.subjectValue(m)
	if !present {
		return false
	}
	result, fault := c.comparison.Calculate(v, c.value)
	return fault == nil && result.Truthy()
}

// subjectValue returns the value that the condition looks at. The top of DS and a named node can be absent.
func (c Condition) subjectValue(m *vm.Machine) (v vm.Value, present bool) {
	switch c.subject {
	case "top":
		return m.Top()
	case byName:
		return namedValue(m, c.label)
	case "ip":
		return vm.Int(int64(m.ID())), true
	}
	return m.Load(pointerNamed(c.subject)), true
}

// labelPattern matches the labels that need no quotes: words, with single spaces or dots between them.
const labelPattern = `[\pL\pN\pM_]+(?:[ .][\pL\pN\pM_]+)*`

// conditionSpelling captures a subject, a comparison and the rest.
var conditionSpelling = regexp.MustCompile(
	`^\pZ*(` + labelPattern + `|"(?:[^"\\]|\\.)*")[\s\pZ]*([=!<>≠≤≥]+)(.*)$`)

// ParseCondition reads a condition such as "top > 5", "dx < 0" or `sec == "a"`. Blank
// text is the zero Condition.
func ParseCondition(text string) (Condition, error) {
	if trimSpace(text) == "" {
		return Condition{}, nil
	}
	malformed := phrase.New("a condition is a name, top, prim, sec, ter or ip, a comparison and a value, as in top > 5")
	parts := conditionSpelling.FindStringSubmatch(text)
	if parts == nil {
		return Condition{}, malformed
	}

	subject := strings.ToLower(parts[1])
	label := ""
	if !slices.Contains(subjects, subject) {
		var isLabel bool
		label, isLabel = parseLabel(parts[1])
		if !isLabel {
			return Condition{}, malformed
		}
		subject = byName
	}
	comparison, err := vm.Parse("A" + parts[2])
	if err != nil {
		return Condition{}, malformed
	}

	rest := &scanner{line: parts[3]}
	value, err := parseValue(rest.word())
	if err == nil && rest.word() != "" {
		err = malformed
	}
	return Condition{subject: subject, label: label, comparison: comparison, value: value}, err
}

// String returns the text that [ParseCondition] reads.
func (c Condition) String() string {
	if c.subject == "" {
		return ""
	}
	symbol := strings.TrimPrefix(c.comparison.String(), "A")
	subject := c.subject
	if subject == byName {
		subject = spellLabel(c.label)
	}
	return subject + " " + symbol + " " + c.value.String()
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

// formatBreakpoint is the inverse of readBreakpoint. Each part starts with a space.
func formatBreakpoint(b Breakpoint) (text string) {
	if b.Hits > 0 {
		text = " hits " + strconv.FormatInt(b.Hits, 10)
	}
	if when := b.When.String(); when != "" {
		text += " if " + when
	}
	return text
}
