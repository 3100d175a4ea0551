package console

import (
	"fmt"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// describeState summarises a machine for a person, after a run that did not halt.
func describeState(m *vm.Machine) string {
	name := "IP"
	if m.Forked() {
		name = fmt.Sprintf("IP %d, of %d alive,", m.ID(), len(m.Living()))
	}
	return fmt.Sprintf("  step %d, %s at %s heading %s\n  DS   %s\n  AS   depth %d\n  list %s",
		m.Steps(), name, m.IP().Pos, m.IP().Heading, describeStack(m), m.Depth(), describeList(m))
}

// short spells a value in the room that a column of the trace can spare.
func short(v vm.Value) string {
	text, _ := v.Abridged(20)
	return text
}

// describeStack shows the top few values of DS, with the top on the right.
func describeStack(m *vm.Machine) string {
	const shown = 6
	var words []string
	if hidden := m.StackLen() - shown; hidden > 0 {
		words = append(words, fmt.Sprintf("(%d more)", hidden))
	}
	for _, v := range m.Stack(m.StackLen() - shown) {
		words = append(words, short(v))
	}
	return "[" + strings.Join(words, " ") + "]"
}

// describeList marks the pointers with their initials, as in "1(pt) 5(s)". Of a long
// list it shows only the nodes under the pointers.
func describeList(m *vm.Machine) string {
	const longestShown = 8
	var words []string
	if m.ListLen() > longestShown {
		for _, p := range vm.Pointers() {
			words = append(words, fmt.Sprintf("%s[%d]=%s", p, m.Index(p), short(m.Load(p))))
		}
		return fmt.Sprintf("%d nodes: %s", m.ListLen(), strings.Join(words, " "))
	}

	for i, v := range m.List() {
		word := short(v)
		if initials := pointersOn(m, i); initials != "" {
			word += "(" + initials + ")"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// pointersOn returns the initials of the pointers that are on the node at an index.
func pointersOn(m *vm.Machine, index int) (initials string) {
	for _, p := range vm.Pointers() {
		if m.Index(p) == index {
			initials += p.String()[:1]
		}
	}
	return initials
}
