// Package console runs a program as a command does: on standard input and output, with an exit status.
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
	Failed      = 1
	Misused     = 2
	StepLimit   = 3
	Interrupted = 130
)

// Options are how a session runs and reports.
type Options struct {
	MaxSteps    int64
	JSON, Trace bool
	Live        bool // a person is reading, who should not wait for the buffer to fill

	In       io.Reader
	Out, Err io.Writer
}

// A Session is one run.
type Session struct {
	Machine *vm.Machine
	Uses    vm.Usage

	options   Options
	freshSeed *uint64 // nil if the run was given one, or needs none
	stdout    *cancellingWriter
	conversation
}

// Open readies a run.
func Open(f gridfile.File, o Options) (*Session, error) {
	s := &Session{Uses: vm.UsageOf(f.Program.Grid), options: o, stdout: &cancellingWriter{o.Out, func() {}}}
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
	s.conversation = conversation{m: m, out: bufio.NewWriterSize(s.stdout, bufferSize), in: charset.NewLineReader(o.In), pauses: !o.JSON}
	if f.Script.Input == nil {
		m.OpenInput()
	}
	if o.Trace && !o.JSON {
		m.Stream(io.Discard)
	} else if !o.JSON {
		m.Stream(s.out)
	}
	if s.Uses.Waits {
		s.waits = vm.NewStops(vm.IsWait)
	}
	return s, nil
}

// Run goes on until the run ends, the step limit, or the end of ctx.
func (s *Session) Run(ctx context.Context) error {
	ctx, s.stdout.cancel = context.WithCancel(ctx)
	defer s.stdout.cancel()
	switch o := s.options; {
	case o.Trace && o.JSON:
		return trace(ctx, bufio.NewWriter(o.Err), &s.conversation, o.MaxSteps)
	case o.Trace:
		return trace(ctx, s.out, &s.conversation, o.MaxSteps)
	case o.Live:
		return s.converseLive(ctx, o.MaxSteps)
	}
	return s.run(ctx, s.options.MaxSteps)
}

// Report says how the run ended, and returns the exit status.
func (s *Session) Report() (status int, err error) {
	m := s.m
	end := endingOf(s.m, s.options.MaxSteps)
	if s.options.JSON {
		writeState(s.out, m, end, s.freshSeed)
	} else if m.Status() == vm.Halted && m.Written() == 0 {
		writeResult(s.out, m)
	}
	if err = s.out.Flush(); err == nil && !s.options.JSON && m.Status() != vm.Halted {
		_, err = fmt.Fprintf(s.options.Err, "grid: %s: %s\n%s\n", end.label(m), end.message, describeState(m))
	}
	return end.exit, err
}

// An ending is how a run stopped.
type ending struct {
	status, message string
	exit            int
}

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

func (e ending) label(m *vm.Machine) string {
	if fault := m.Fault(); fault != nil {
		return string(fault.Kind) + " fault"
	}
	return e.status
}
