// Package console runs a program as a command does: on standard input and output, with an
// exit status. Both "grid run" and compiled programs use it, which is why they behave alike.
//
// A session is one such run. [Open] prepares it, [Session.Run] runs it, and [Session.Report]
// prints the result. The machine itself never reads or sleeps, so the session does that for it.
package console

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/charset"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// The exit statuses.
const (
	Halted      = 0
	Failed      = 1 // the run faulted
	Misused     = 2 // a bad file or bad usage
	StepLimit   = 3
	Interrupted = 130 // by Ctrl+C
)

// Options are how a session runs and reports.
type Options struct {
	MaxSteps int64
	JSON     bool // report the final state as JSON, and skip the waits
	Trace    bool // print a row for each step
	Live     bool // a person is reading, who should not wait for the buffer to fill

	In       io.Reader
	Out, Err io.Writer
}

// A Session is one run of a program, from its setup to its report.
type Session struct {
	Machine *vm.Machine
	Uses    vm.Usage

	options   Options
	freshSeed *uint64 // nil if the run was given one, or needs none
	stdout    *cancellingWriter
	terminal
}

// Open prepares a run of a file. Unless the file's script has the input, lines come from o.In.
func Open(f gridfile.File, o Options) (*Session, error) {
	s := &Session{
		Uses:    vm.UsageOf(f.Program.Grid),
		options: o,
		stdout:  &cancellingWriter{Writer: o.Out, cancel: func() {}},
	}
	// A seed that was chosen here is shown, so that the run can be repeated.
	if f.Script.Seed == nil && s.Uses.Chance {
		s.freshSeed = new(vm.FreshSeed())
		f.Script.Seed = s.freshSeed
		if !o.JSON {
			_, _ = fmt.Fprintln(o.Err, "grid: seed", *s.freshSeed) // there is nowhere to say that this failed
		}
	}

	m, err := f.Start()
	if err != nil {
		return nil, err
	}
	s.Machine = m
	s.terminal = terminal{
		m:      m,
		out:    bufio.NewWriterSize(s.stdout, bufferSize),
		in:     charset.NewLineReader(o.In),
		sleeps: !o.JSON,
	}
	if s.Uses.Waits {
		s.waits = vm.NewStops(vm.IsWait)
	}
	if f.Script.Input == nil {
		m.OpenInput()
	}

	switch {
	case o.JSON: // the machine keeps the text, for the report
	case o.Trace:
		m.Stream(io.Discard) // the trace shows the text in its own rows
	default:
		m.Stream(s.out)
	}
	return s, nil
}

// Run goes on until the run ends, the step limit, or the end of ctx.
func (s *Session) Run(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.stdout.cancel = cancel

	o := s.options
	switch {
	case o.Trace && o.JSON:
		return s.trace(ctx, bufio.NewWriter(o.Err), o.MaxSteps)
	case o.Trace:
		return s.trace(ctx, s.out, o.MaxSteps)
	case o.Live:
		return s.runLive(ctx, o.MaxSteps)
	}
	return s.run(ctx, o.MaxSteps)
}

// Report says how the run ended, and returns the exit status.
func (s *Session) Report() (status int, err error) {
	m := s.m
	end := endingOf(m, s.options.MaxSteps)
	if s.options.JSON {
		writeState(s.out, m, end, s.freshSeed)
		return end.exit, s.out.Flush()
	}

	halted := m.Status() == vm.Halted
	if halted && m.Written() == 0 {
		writeResult(s.out, m)
	}
	if err := s.out.Flush(); err != nil {
		return end.exit, err
	}
	if !halted {
		_, err = fmt.Fprintf(s.options.Err, "grid: %s: %s\n%s\n", end.label(m), end.message, describeState(m))
	}
	return end.exit, err
}

// An ending is how a run stopped.
type ending struct {
	status  string // as the JSON has it
	message string
	exit    int
}

// endingOf describes a machine that has stopped. One that could go on, and is short of
// the step limit, must have been interrupted.
func endingOf(m *vm.Machine, maxSteps int64) ending {
	steps := phrase.Plural(m.Steps(), "%d step", "%d steps", m.Steps()).String()
	switch {
	case m.Status() == vm.Halted:
		return ending{status: "halted"}
	case m.Status() == vm.Faulted:
		return ending{"fault", m.Fault().Error(), Failed}
	case m.Steps() != maxSteps:
		return ending{"interrupted", "stopped after " + steps, Interrupted}
	case m.WaitsForEver():
		return ending{"step-limit", "after " + steps + " every IP is waiting, and none can go on", StepLimit}
	}
	return ending{"step-limit", "the program had not halted after " + steps, StepLimit}
}

// label is the status for a person to read, which names the kind of a fault.
func (e ending) label(m *vm.Machine) string {
	if fault := m.Fault(); fault != nil {
		return string(fault.Kind) + " fault"
	}
	return e.status
}
