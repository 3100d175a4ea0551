package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

type runOptions struct {
	maxSteps      int64
	trace, asJSON bool
	picture       string
	uses          vm.Usage
}

func runCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program and print its result",
		Long: `Run a program and print the top of the data stack, or the final list if the
stack is empty. A program that writes text prints only that, and one that reads
lines takes them from standard input. FILE may be - for standard input. Flags override the file's setup.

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
	cmd.Flags().StringVar(&o.picture, "picture", "", "write the final drawing to `OUT`, an .svg or a .png")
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
	if err := o.checkPicture(path); err != nil {
		return err
	}
	var freshSeed *uint64
	if o.uses = vm.UsageOf(f.Program.Grid); f.Script.Seed == nil && o.uses.Chance {
		freshSeed = new(vm.FreshSeed())
		if f.Script.Seed = freshSeed; !o.asJSON {
			fmt.Fprintln(os.Stderr, "grid: seed", *freshSeed)
		}
	}
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()
	c, err := o.connect(f, cancellingWriter{os.Stdout, cancel})
	if err == nil {
		err = o.advance(ctx, c)
	}
	if err == nil {
		err = o.report(c, f.Stage, freshSeed)
	}
	return err
}

func (o runOptions) checkPicture(program string) error {
	if o.picture == "" {
		return nil
	} else if sameFile(program, o.picture) {
		return inFile(o.picture, errors.New("the picture would overwrite the program"))
	}
	return inFile(o.picture, figure.CheckDrawingName(o.picture))
}

func (o runOptions) connect(f gridfile.File, stdout io.Writer) (*conversation, error) {
	m, err := f.Start()
	if err != nil {
		return nil, err
	}
	c := &conversation{m: m, out: bufio.NewWriterSize(stdout, bufferSize), in: bufio.NewReaderSize(os.Stdin, bufferSize)}
	if f.Script.Input == nil {
		m.OpenInput()
	}
	switch {
	case o.asJSON:
		return c, nil
	case o.trace:
		m.Stream(io.Discard)
	default:
		m.Stream(c.out)
	}
	if o.uses.Waits {
		c.waits = vm.NewStops(func(_ vm.Pos, in vm.Instr) bool { return in.Action() == instr.Wait })
	}
	return c, nil
}

func (o runOptions) report(c *conversation, stage gridfile.Stage, freshSeed *uint64) error {
	m, end := c.m, endingOf(c.m, o.maxSteps)
	if o.asJSON {
		writeState(c.out, m, end, freshSeed)
	} else if m.Status() == vm.Halted && m.Written() == 0 {
		writeResult(c.out, m)
	}
	if err := c.out.Flush(); err != nil {
		return err
	}
	if !o.asJSON && m.Status() != vm.Halted {
		fmt.Fprintf(os.Stderr, "grid: %s: %s\n%s\n", end.label(m), end.message, describeState(m))
	}
	if o.picture != "" {
		if err := figure.SaveDrawing(o.picture, m.Picture(), stage, paint.Light()); err != nil {
			return inFile(o.picture, err)
		}
	}
	if end.exit == 0 {
		return nil
	}
	return end.exit
}

func (o runOptions) advance(ctx context.Context, c *conversation) error {
	switch {
	case o.trace && o.asJSON:
		return trace(ctx, bufio.NewWriter(os.Stderr), c, o.maxSteps)
	case o.trace:
		return trace(ctx, c.out, c, o.maxSteps)
	case !term.IsTerminal(int(os.Stderr.Fd())):
		return c.run(ctx, o.maxSteps)
	case o.uses.Writes || o.uses.Reads || o.uses.Waits:
		return c.converseLive(ctx, o.maxSteps)
	}
	return runWithProgress(ctx, c.m, o.maxSteps)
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
