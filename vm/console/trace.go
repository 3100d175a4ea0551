package console

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// trace prints each step with the state after it.
// Text that a step writes follows its row, in quotes, so that it cannot pass for a row.
func trace(ctx context.Context, w *bufio.Writer, c *conversation, maxSteps int64) error {
	m := c.m
	row := "%6[1]v  %-9[3]v %-7v %-9v %-26v %3v  %v\n"
	if vm.UsageOf(m.Program().Grid).Forks {
		row = "%6v %3v  %-9v %-7v %-9v %-26v %3v  %v\n"
	}
	_, err := fmt.Fprintf(w, row, "step", "IP", "cell", "heading", "instr", "DS (top on the right)", "AS", "list")
	for err == nil && m.Steps() < maxSteps && ctx.Err() == nil {
		e, ok, failure := c.step(ctx)
		if !ok {
			return cmp.Or(failure, w.Flush())
		}
		mover := m.As(e.IP)
		_, err = fmt.Fprintf(w, row, m.Steps(), e.IP, e.From.Pos, e.From.Heading, e.Instr.Brief(), describeStack(mover), mover.Depth(), describeList(mover))
		if action := e.Instr.Action(); err == nil && (action == instr.Write || action == instr.Print) {
			_, err = fmt.Fprintf(w, "%6s  wrote %s\n", "", e.Popped()[0])
		}
	}
	return w.Flush()
}

func describeState(m *vm.Machine) string {
	name := "IP"
	if m.Forked() {
		name = fmt.Sprintf("IP %d, of %d alive,", m.ID(), len(m.Living()))
	}
	return fmt.Sprintf("  step %d, %s at %s heading %s\n  DS   %s\n  AS   depth %d\n  list %s",
		m.Steps(), name, m.IP().Pos, m.IP().Heading, describeStack(m), m.Depth(), describeList(m))
}

func short(v vm.Value) string {
	text, _ := v.Abridged(20)
	return text
}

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

// describeList marks the pointers with their initials, as in "1(pt) 5(s)".
func describeList(m *vm.Machine) string {
	const shown = 8
	var words []string
	if m.ListLen() > shown {
		for _, p := range vm.Pointers() {
			words = append(words, fmt.Sprintf("%s[%d]=%s", p, m.Index(p), short(m.Load(p))))
		}
		return fmt.Sprintf("%d nodes: %s", m.ListLen(), strings.Join(words, " "))
	}
	for i, v := range m.List() {
		marks := ""
		for _, p := range vm.Pointers() {
			if m.Index(p) == i {
				marks += p.String()[:1]
			}
		}
		words = append(words, short(v)+strings.TrimPrefix("("+marks+")", "()"))
	}
	return strings.Join(words, " ")
}
