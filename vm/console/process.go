package console

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Begin readies the process for a run. Its context ends at Ctrl+C, and a second Ctrl+C kills.
func Begin() (context.Context, context.CancelFunc) {
	tuneCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // gives the signal its usual meaning again
	return ctx, stop
}

// tuneCollector makes garbage collection rare until memory runs short.
func tuneCollector() {
	// A program may hold 1 GiB of values. Its garbage should not much more than double that.
	const memoryTarget = 2 << 30
	currentLimit := debug.SetMemoryLimit(-1) // a negative limit only reads the setting
	debug.SetMemoryLimit(min(currentLimit, memoryTarget))

	// Most of a large heap is stacks and lists that are alive, so collecting often would find nothing.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
}

// Main is the whole of a compiled program, and returns its exit status. It calls prepare
// before the run, with the machine and the cells that it will stop at, and it calls the
// function that prepare returns after the run.
func Main(
	ctx context.Context, f gridfile.File, args []string,
	prepare func(*vm.Machine, *vm.Stops) (finish func()),
) int {
	o := Options{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Live: isTerminal(os.Stdout)}
	flags := newFlagSet(&f, &o)
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		return Halted
	}
	if err != nil {
		return Misused // the flag set has said why
	}

	s, err := Open(f, o)
	if flags.NArg() > 0 || o.MaxSteps < 0 {
		return misuse(errors.New("this program takes only flags, and --max-steps cannot be negative"))
	}
	if err != nil {
		return misuse(err)
	}

	finish := prepare(s.Machine, s.waits)
	err = s.Run(ctx)
	finish()
	if err != nil {
		return misuse(err)
	}

	status, err := s.Report()
	if err != nil {
		return misuse(err)
	}
	return status
}

// newFlagSet returns the flags of a compiled program, which write to f and o as they are parsed.
func newFlagSet(f *gridfile.File, o *Options) *flag.FlagSet {
	flags := flag.NewFlagSet(os.Args[0], flag.ContinueOnError)
	for _, setup := range SetupFlags() {
		flags.Func(setup.Name, setup.Usage, func(text string) error { return setup.Apply(f, text) })
	}
	flags.Int64Var(&o.MaxSteps, "max-steps", vm.Unlimited, "stop after `N` steps")
	flags.BoolVar(&o.JSON, "json", false, "print the final state as JSON")
	return flags
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// misuse prints an error, and returns the exit status for it.
func misuse(err error) int {
	fmt.Fprintln(os.Stderr, "grid:", err)
	return Misused
}
