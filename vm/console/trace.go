package console

import (
	"bufio"
	"cmp"
	"context"
	"fmt"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// The two formats of a row of the trace take the same arguments. The first skips the IP's number.
const (
	singleIPRow   = "%6[1]v  %-9[3]v %-7v %-9v %-26v %3v  %v\n"
	severalIPsRow = "%6v %3v  %-9v %-7v %-9v %-26v %3v  %v\n"
)

// trace runs step by step, and prints a row for each with the state after it.
func (t *terminal) trace(ctx context.Context, w *bufio.Writer, maxSteps int64) error {
	row := singleIPRow
	if vm.UsageOf(t.m.Program().Grid).Forks {
		row = severalIPsRow
	}

	_, writeErr := fmt.Fprintf(w, row, "step", "IP", "cell", "heading", "instr", "DS (top on the right)", "AS", "list")
	for writeErr == nil && t.m.Steps() < maxSteps && ctx.Err() == nil {
		e, ok, err := t.step(ctx)
		if !ok {
			return cmp.Or(err, w.Flush())
		}
		writeErr = writeStep(w, row, t.m.As(e.IP), &e)
	}
	return w.Flush() // returns any error of a write
}

// writeStep prints the row of a step. Text that the step wrote follows it in quotes, so
// that it cannot pass for a row. What the step did with a name follows it too.
func writeStep(w *bufio.Writer, row string, ip *vm.Machine, e *vm.Effect) error {
	_, err := fmt.Fprintf(w, row, ip.Steps(), e.IP, e.From.Pos, e.From.Heading, e.Instr.Bare().Brief(),
		describeStack(ip), ip.Depth(), describeList(ip))
	if err != nil {
		return err
	}
	if action := e.Instr.Action(); action == instr.Write || action == instr.Print {
		_, err = fmt.Fprintf(w, "%6s  wrote %s\n", "", e.Popped()[0])
	}
	if e.Label() != "" || e.Instr.Label() != "" {
		_, err = fmt.Fprintf(w, "%6s  %s\n", "", e.Sentence())
	}
	return err
}
