package gridfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file has the conditions that look at a named node, such as "dx > 5" and "fib.n == 2".
// One of a block's own names may go without its block, as long as only one label ends so.

// byName is the subject of such a condition.
const byName = "name"

// parseLabel reads the subject of a condition as a label, which may be in quotes.
func parseLabel(spelling string) (label string, ok bool) {
	label = spelling
	if text, err := vm.ParseValue(spelling); err == nil && text.Kind() == vm.String {
		label = text.Content()
	}
	block, name := instr.SplitLabel(label)
	if label != name && instr.CheckName(block) != nil {
		return "", false
	}
	return label, instr.CheckValueName(name) == nil
}

var plainLabel = regexp.MustCompile(`^` + labelPattern + `$`)

// spellLabel puts a label in quotes if it would otherwise be misread, as "ip" or "a<b.x" would.
func spellLabel(label string) string {
	if plainLabel.MatchString(label) && !slices.Contains(subjects, strings.ToLower(label)) {
		return label
	}
	return vm.Text(label).String()
}

// isShortFor reports whether a name is a label without its block.
func isShortFor(name, label string) bool {
	_, own := instr.SplitLabel(label)
	return own == name
}

// namedValue returns the value of the one node that a label or a short name stands for.
func namedValue(m *vm.Machine, name string) (found vm.Value, present bool) {
	matches := 0
	for label, v := range m.Named() {
		if label == name {
			return v, true
		}
		if isShortFor(name, label) {
			found = v
			matches++
		}
	}
	return found, matches == 1
}

// labelsMeant returns the labels of a program that a label or a short name may stand for.
func labelsMeant(p vm.Program, name string) (labels []string) {
	if _, inSetup := p.Grid.NodeNames().Index(name); inSetup {
		return []string{name}
	}
	for _, in := range p.Grid.All() {
		if in.Label() == name {
			return []string{name}
		}
		if isShortFor(name, in.Label()) && !slices.Contains(labels, in.Label()) {
			labels = append(labels, in.Label())
		}
	}
	slices.Sort(labels)
	return labels
}

// Check returns an error if the condition has a name that stands for no node of a program,
// or for several. Such a condition never holds.
func (c Condition) Check(p vm.Program) error {
	if c.subject != byName {
		return nil
	}
	labels := labelsMeant(p, c.label)
	switch len(labels) {
	case 0:
		return phrase.New("no node is called %s", c.label)
	case 1:
		return nil
	}
	return phrase.New("%s may mean %s or %s: write one of those", c.label, labels[0], labels[1])
}

// Renamed returns the condition as it must be once a label has been changed to another.
// The program is the one from before that change.
func (c Condition) Renamed(before vm.Program, from, to string) Condition {
	if c.subject == byName && slices.Equal(labelsMeant(before, c.label), []string{from}) {
		c.label = to
	}
	return c
}
