package console

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A SetupFlag overrides a part of a file's setup.
type SetupFlag struct{ Name, Usage string }

// SetupFlags returns them all.
func SetupFlags() []SetupFlag {
	all := []SetupFlag{
		{"list", "the list's `VALUES`, as in '1 5' or '\"a\" \"b\"'"}, {"stack", "the data stack's `VALUES`, bottom first"},
		{"input", "the lines of input, as `VALUES`"}, {"keys", "the key presses, as `VALUES` that are strings"}, {"seed", "start the random numbers from `N`"},
	}
	for _, p := range vm.Pointers() {
		all = append(all, SetupFlag{p.String(), "start " + p.String() + " on node `N`, counting from 0"})
	}
	return all
}

// Apply lays the flag's text over a file's setup.
func (s SetupFlag) Apply(f *gridfile.File, text string) (err error) {
	switch pointer := slices.Index([]string{"prim", "sec", "ter"}, s.Name); {
	case pointer >= 0:
		f.Setup.Pointers[pointer], err = gridfile.ParseIndex(text)
	case s.Name == "list":
		f.Setup.List, err = gridfile.ParseValues(text)
	case s.Name == "stack":
		f.Setup.Stack, err = gridfile.ParseValues(text)
	default:
		err = gridfile.ParseScriptKey(s.Name, text, &f.Script)
	}
	return err
}

// Begin readies the process for a run. Its context ends at Ctrl+C, and a second Ctrl+C kills.
func Begin() (context.Context, context.CancelFunc) {
	// This makes the collector work harder before a runaway program's garbage doubles the 1 GiB that it may hold.
	const memoryTarget = 2 << 30
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	// Most of a large heap is stacks and lists that are alive, and collecting often finds nothing.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// Main is the whole of a compiled program, and returns its exit status. Before the run,
// prepare is given the machine and the cells that it will stop at, and returns what to do after it.
func Main(ctx context.Context, f gridfile.File, args []string, prepare func(*vm.Machine, *vm.Stops) (finish func())) int {
	flags := flag.NewFlagSet(os.Args[0], flag.ContinueOnError)
	o := Options{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}
	for _, setup := range SetupFlags() {
		flags.Func(setup.Name, setup.Usage, func(text string) error { return setup.Apply(&f, text) })
	}
	flags.Int64Var(&o.MaxSteps, "max-steps", vm.Unlimited, "stop after `N` steps")
	flags.BoolVar(&o.JSON, "json", false, "print the final state as JSON")
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return Halted
	} else if err != nil {
		return Misused
	}
	if info, err := os.Stdout.Stat(); err == nil {
		o.Live = info.Mode()&os.ModeCharDevice != 0
	}
	status := Misused
	s, err := Open(f, o)
	if flags.NArg() > 0 || o.MaxSteps < 0 {
		err = errors.New("this program takes only flags, and --max-steps cannot be negative")
	}
	if err == nil {
		finish := prepare(s.Machine, s.waits)
		err = s.Run(ctx)
		finish()
	}
	if err == nil {
		status, err = s.Report()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "grid:", err)
		return Misused
	}
	return status
}
