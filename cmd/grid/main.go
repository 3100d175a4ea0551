// Command grid runs, checks, tests, generates and exports Grid Programs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio"
)

// An exitStatus ends a command that has already said why.
type exitStatus int

const (
	exitFailure     exitStatus = 1
	exitUsage       exitStatus = 2
	exitStepLimit   exitStatus = 3
	exitInterrupted exitStatus = 130
)

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// memoryTarget makes the collector work harder before a runaway program's
// garbage doubles the 1 GiB that it may hold.
const memoryTarget = 2 << 30

func main() { os.Exit(execute()) }

func execute() int {
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl+C kills

	err := rootCommand().ExecuteContext(ctx)
	status, explained := errors.AsType[exitStatus](err)
	switch {
	case err == nil || explained:
		return int(status)
	case ctx.Err() != nil:
		return int(exitInterrupted)
	}
	fmt.Fprintln(os.Stderr, "grid:", err)
	return int(exitUsage)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "grid",
		Short:         "Run, check, test, generate and export Grid Programs",
		Version:       gridstudio.Metadata().Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(runCommand(), checkCommand(), testCommand(), tidyCommand(), outlineCommand(), genCommand(), exportCommand(), appCommand())
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nUsage: %s", err, cmd.UseLine())
}

// takes adds the usage line to a check of the arguments.
func takes(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return usageError(cmd, err)
		}
		return nil
	}
}
