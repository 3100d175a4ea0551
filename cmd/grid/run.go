package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/grid-programs/gridstudio/vm"
)

type runOptions struct {
	maxSteps      int64
	trace, asJSON bool
}

func runCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program and print its result",
		Long: `Run a program and print the top of the data stack, or the final list if the
stack is empty. FILE may be - for standard input. Flags override the file's setup.

Exit status: 0 halted, 1 fault, 2 bad file or usage, 3 step limit, 130 Ctrl+C.`,
		Example:           "  grid run factorial.grid --list '1 20'",
		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) },
	}
	addSetupFlags(cmd)
	cmd.Flags().Int64Var(&o.maxSteps, "max-steps", 0, "stop after `N` steps (default: no limit)")
	cmd.Flags().BoolVar(&o.trace, "trace", false, "print a table of every step (on standard error with --json)")
	cmd.Flags().BoolVar(&o.asJSON, "json", false, "print the final state as JSON")
	return cmd
}

func (o runOptions) run(cmd *cobra.Command, path string) error {
	if !cmd.Flag("max-steps").Changed {
		o.maxSteps = vm.Unlimited
	}
	if err := checkSteps(o.maxSteps); err != nil {
		return err
	}
	f, err := loadWithSetup(cmd, path)
	if err != nil {
		return err
	}
	m, err := vm.New(f.Program, f.Setup)
	if err != nil {
		return err
	}
	if err := o.advance(cmd.Context(), m); err != nil {
		return err
	}
	end := endingOf(m, o.maxSteps)
	out := bufio.NewWriter(os.Stdout)
	switch {
	case o.asJSON:
		writeState(out, m, end)
	case m.Status() == vm.Halted:
		writeResult(out, m)
	default:
		fmt.Fprintf(os.Stderr, "grid: %s: %s\n%s\n", end.label(m), end.message, describeState(m))
	}
	if err := out.Flush(); err != nil || end.exit == 0 {
		return err
	}
	return end.exit
}

func (o runOptions) advance(ctx context.Context, m *vm.Machine) error {
	switch {
	case o.trace && o.asJSON:
		return trace(ctx, os.Stderr, m, o.maxSteps)
	case o.trace:
		return trace(ctx, os.Stdout, m, o.maxSteps)
	case term.IsTerminal(int(os.Stderr.Fd())):
		return runWithProgress(ctx, m, o.maxSteps)
	}
	m.Run(ctx, o.maxSteps)
	return nil
}

// runWithProgress shows nothing for a run that ends within a second.
func runWithProgress(ctx context.Context, m *vm.Machine, maxSteps int64) error {
	runFor := func(d time.Duration) (more bool) {
		slice, cancel := context.WithTimeout(ctx, d)
		defer cancel()
		m.Run(slice, maxSteps-m.Steps())
		return m.Status() == vm.Running && m.Steps() < maxSteps && ctx.Err() == nil
	}
	if !runFor(time.Second) {
		return nil
	}
	total := maxSteps
	if total == vm.Unlimited {
		total = -1
	}
	bar := progressbar.NewOptions64(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetSpinnerChangeInterval(0))
	for start, from := time.Now(), m.Steps(); runFor(200 * time.Millisecond); {
		bar.Describe(fmt.Sprintf("%d million steps, %.0f million a second", m.Steps()/1e6, float64(m.Steps()-from)/1e6/time.Since(start).Seconds()))
		if err := bar.Set64(m.Steps()); err != nil {
			return err
		}
	}
	return bar.Clear()
}

// An ending is how a run stopped.
type ending struct {
	status, message string
	exit            exitStatus
}

func endingOf(m *vm.Machine, maxSteps int64) ending {
	switch {
	case m.Status() == vm.Halted:
		return ending{status: "halted"}
	case m.Status() == vm.Faulted:
		return ending{"fault", m.Fault().Error(), exitFailure}
	case m.Steps() == maxSteps:
		return ending{"step-limit", fmt.Sprintf("the program had not halted after %d steps", maxSteps), exitStepLimit}
	}
	return ending{"interrupted", fmt.Sprintf("stopped after %d steps", m.Steps()), exitInterrupted}
}

func (e ending) label(m *vm.Machine) string {
	if fault := m.Fault(); fault != nil {
		return string(fault.Kind) + " fault"
	}
	return e.status
}
