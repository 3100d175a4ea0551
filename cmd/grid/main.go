// Command grid runs, checks, tests, generates and exports Grid Programs.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/grid-programs/gridstudio/vm/console"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio"
)

// An exitStatus ends a command that has already said why.
type exitStatus int

const exitFailure exitStatus = console.Failed

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() { os.Exit(execute()) }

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
	root.AddCommand(runCommand(), checkCommand(), testCommand(), tidyCommand(), outlineCommand(), genCommand(), exportCommand(), appCommand(), compileCommand())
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
