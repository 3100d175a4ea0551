package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// completePrograms tells a shell to offer the files that can hold a program.
func completePrograms(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"grid", "csv", "tsv"}, cobra.ShellCompDirectiveFilterFileExt
}

// load reads a program; "-" is standard input. Its error names the file.
func load(path string) (f gridfile.File, err error) {
	if path == "-" {
		f, err = gridfile.ReadAny(os.Stdin)
	} else {
		f, err = gridfile.Load(path)
	}
	return f, inFile(path, err)
}

// inFile puts the name of a file or a flag before an error. It returns nil for nil.
func inFile(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err // a PathError would name the file a second time
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

// addSetupFlags gives a command --list, --stack and the like, which loadWithSetup applies.
func addSetupFlags(cmd *cobra.Command) {
	for _, flag := range console.SetupFlags() {
		cmd.Flags().String(flag.Name, "", flag.Usage)
	}
}

// loadWithSetup is load, after which the setup flags that were given override the file's setup.
func loadWithSetup(cmd *cobra.Command, path string) (gridfile.File, error) {
	f, err := load(path)
	if err != nil {
		return f, err
	}
	for _, setup := range console.SetupFlags() {
		given := cmd.Flag(setup.Name)
		if !given.Changed {
			continue
		}
		if err := setup.Apply(&f, given.Value.String()); err != nil {
			return f, inFile("--"+setup.Name, err)
		}
	}
	return f, f.Setup.Check()
}

func checkSteps(maxSteps int64) error {
	if maxSteps < 0 {
		return fmt.Errorf("--max-steps is %d, and cannot be negative", maxSteps)
	}
	return nil
}

// stdoutJSON returns an encoder that leaves <, > and & as they are, since mnemonics have them.
func stdoutJSON() *json.Encoder {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	return encoder
}
