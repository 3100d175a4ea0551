package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/console"
)

type runOptions struct {
	maxSteps      int64
	trace, asJSON bool
	picture       string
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
	onTerminal := term.IsTerminal(int(os.Stderr.Fd()))
	s, err := console.Open(f, console.Options{
		MaxSteps: o.maxSteps,
		JSON:     o.asJSON,
		Trace:    o.trace,
		Live:     onTerminal,
		In:       os.Stdin,
		Out:      os.Stdout,
		Err:      os.Stderr,
	})
	if err != nil {
		return err
	}
	silent := !o.trace && !s.Uses.Writes && !s.Uses.Reads && !s.Uses.Waits
	if onTerminal && silent {
		err = runWithProgress(cmd.Context(), s.Machine, o.maxSteps)
	} else {
		err = s.Run(cmd.Context())
	}
	if err != nil {
		return err
	}
	status, err := s.Report()
	if err != nil {
		return err
	}
	if o.picture != "" {
		if err := figure.SaveDrawing(o.picture, s.Machine.Picture(), f.Stage, *penview.ThemeOf(f)); err != nil {
			return inFile(o.picture, err)
		}
	}
	if status != console.Halted {
		return exitStatus(status)
	}
	return nil
}

func (o runOptions) checkPicture(program string) error {
	if o.picture == "" {
		return nil
	}
	if sameFile(program, o.picture) {
		return inFile(o.picture, errors.New("the picture would overwrite the program"))
	}
	return inFile(o.picture, figure.CheckDrawingName(o.picture))
}

// runWithProgress runs a machine behind a progress bar, which appears only after the first second.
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
		total = -1 // the bar becomes a spinner
	}
	bar := progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
	start := time.Now()
	firstStep := m.Steps()
	for runFor(200 * time.Millisecond) {
		rate := float64(m.Steps()-firstStep) / time.Since(start).Seconds()
		bar.Describe(fmt.Sprintf("%d million steps, %.0f million a second", m.Steps()/1e6, rate/1e6))
		if err := bar.Set64(m.Steps()); err != nil {
			return err
		}
	}
	return bar.Clear()
}
