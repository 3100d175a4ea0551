package figure

import (
	"bytes"
	"context"
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// openRange returns a machine at step o.From and the number of steps to show after it.
func openRange(ctx context.Context, f gridfile.File, o Options, maxSteps int64) (*vm.Machine, int64, error) {
	if o.From < 0 || o.To < 0 || (o.To != 0 && o.To < o.From) {
		return nil, 0, phrase.New("steps %d to %d are not a range", o.From, o.To)
	}
	m, err := f.Start()
	if err != nil {
		return nil, 0, err
	}
	m.KeepArguments()
	m.Run(ctx, o.From)

	// A trial run counts the steps. One more than the limit shows that there are too many.
	start := m.Checkpoint()
	budget := maxSteps + 1
	if o.To != 0 {
		budget = min(budget, o.To-o.From)
	}
	m.Run(ctx, budget)
	count := m.Steps() - o.From
	switch {
	case ctx.Err() != nil:
		return nil, 0, ctx.Err()
	case count < 0:
		return nil, 0, phrase.New("the run ends at step %d, before step %d", m.Steps(), o.From)
	case count > maxSteps:
		return nil, 0, phrase.New("this format takes %d steps, and the run has more; choose a range of steps", maxSteps)
	}

	m.Restore(start)
	return m, count, nil
}

// writeTrace gives each step a row, with the state after it.
func writeTrace(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	const maxRows = 1_000_000 // about what a spreadsheet holds
	if o.From > 0 {
		o.From-- // The first row is step From itself, so the machine starts just before it.
	}
	m, count, err := openRange(ctx, f, o, maxRows)
	if err != nil {
		return err
	}

	rows := csv.NewWriter(w)
	field := plainField
	if o.Spreadsheet {
		w.WriteString("\uFEFF") // Excel needs a byte order mark to read UTF-8.
		rows.UseCRLF = true
		field = spreadsheetField
	}
	header := traceHeader
	if !vm.UsageOf(f.Program.Grid).Forks {
		header = header[:len(header)-1]
	}
	if err := rows.Write(header); err != nil {
		return err
	}

	for done := range count {
		if err := ctx.Err(); err != nil {
			return err
		}
		e, _ := m.Step()
		row := traceRow(m.As(e.IP), &e, field)
		if err := rows.Write(row[:len(header)]); err != nil {
			return err
		}
		o.Progress(done+1, count)
	}
	rows.Flush()
	return rows.Error()
}

// traceHeader names the columns of a trace. The last is only for a program that forks.
var traceHeader = []string{
	"step", "x", "y", "heading", "instruction",
	"ds_depth", "ds_top", "as_depth", "list_length",
	"prim", "sec", "ter",
	"prim_value", "sec_value", "ter_value",
	"ip",
}

// traceRow returns the fields of traceHeader for a step that m has just taken.
func traceRow(m *vm.Machine, e *vm.Effect, field func(vm.Value) string) []string {
	top := ""
	if v, ok := m.Top(); ok {
		top = field(v)
	}
	number := strconv.Itoa
	step := strconv.FormatInt(m.Steps(), 10)
	return []string{
		step, number(e.From.Pos.X), number(e.From.Pos.Y), e.From.Heading.String(), e.Instr.Brief(),
		number(m.StackLen()), top, number(m.Depth()), number(m.ListLen()),
		number(m.Index(vm.Prim)), number(m.Index(vm.Sec)), number(m.Index(vm.Ter)),
		field(m.Load(vm.Prim)), field(m.Load(vm.Sec)), field(m.Load(vm.Ter)),
		number(e.IP),
	}
}

// plainField spells a value. A string keeps its quotes, so a spreadsheet never takes
// one for a formula.
func plainField(v vm.Value) string {
	text, _ := v.Abridged(48)
	return text
}

// spreadsheetField makes text of an integer with more digits than a spreadsheet keeps.
func spreadsheetField(v vm.Value) string {
	const keptDigits = 15
	text := plainField(v)
	if v.Kind() == vm.Integer && len(strings.TrimPrefix(text, "-")) > keptDigits {
		return `="` + text + `"`
	}
	return text
}
