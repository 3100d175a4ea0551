package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/grid-programs/gridstudio/vm/console"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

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

func inFile(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

func addSetupFlags(cmd *cobra.Command) {
	for _, flag := range console.SetupFlags() {
		cmd.Flags().String(flag.Name, "", flag.Usage)
	}
}

// loadWithSetup is load, with the setup flags laid over the file's setup.
func loadWithSetup(cmd *cobra.Command, path string) (gridfile.File, error) {
	f, err := load(path)
	for _, setup := range console.SetupFlags() {
		if flag := cmd.Flag(setup.Name); err == nil && flag.Changed {
			err = inFile("--"+setup.Name, setup.Apply(&f, flag.Value.String()))
		}
	}
	if err != nil {
		return f, err
	}
	return f, f.Setup.Check()
}

func checkSteps(maxSteps int64) error {
	if maxSteps < 0 {
		return fmt.Errorf("--max-steps is %d, and cannot be negative", maxSteps)
	}
	return nil
}

func stdoutJSON() *json.Encoder {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	return encoder
}
