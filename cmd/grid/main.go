// Command grid runs, checks, tests, generates and exports Grid Programs.
//
// Each subcommand has a function that builds its [cobra.Command], in a file of its own or
// of a close relative. A subcommand that fails returns an error for main to print, or an
// exitStatus if it has already explained itself.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio"
	"github.com/grid-programs/gridstudio/vm/console"
)

// An exitStatus ends a command that has already said why.
type exitStatus int

const exitFailure exitStatus = console.Failed

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() { os.Exit(execute()) }

// execute runs the command line, and returns the exit status. It is apart from main so
// that its deferred call runs before os.Exit.
func execute() int {
	ctx, stop := console.Begin()
	defer stop()

	err := rootCommand().ExecuteContext(ctx)
	status, explained := errors.AsType[exitStatus](err)
	switch {
	case err == nil || explained:
		return int(status)
	case ctx.Err() != nil:
		return console.Interrupted
	}
	fmt.Fprintln(os.Stderr, "grid:", err)
	return console.Misused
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
	root.AddCommand(
		runCommand(),
		checkCommand(),
		testCommand(),
		tidyCommand(),
		outlineCommand(),
		genCommand(),
		exportCommand(),
		appCommand(),
		compileCommand(),
	)
	return root
}

// usageError adds a command's usage line to an error.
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
