package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm"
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
	cmd.Flags().String("list", "", "the list's `VALUES`, as in '1 5' or '\"a\" \"b\"'")
	cmd.Flags().String("stack", "", "the data stack's `VALUES`, bottom first")
	cmd.Flags().String("input", "", "the lines of input, as `VALUES`")
	cmd.Flags().String("keys", "", "the key presses, as `VALUES` that are strings")
	cmd.Flags().String("seed", "", "start the random numbers from `N`")
	for _, p := range vm.Pointers() {
		cmd.Flags().String(p.String(), "", "start "+p.String()+" on node `N`, counting from 0")
	}
}

// loadWithSetup is load, with the setup flags laid over the file's setup.
func loadWithSetup(cmd *cobra.Command, path string) (gridfile.File, error) {
	f, err := load(path)
	override := func(name string, parse func(string) error) {
		if flag := cmd.Flag(name); err == nil && flag.Changed {
			err = inFile("--"+name, parse(flag.Value.String()))
		}
	}
	override("list", func(text string) (err error) { f.Setup.List, err = gridfile.ParseValues(text); return err })
	override("stack", func(text string) (err error) { f.Setup.Stack, err = gridfile.ParseValues(text); return err })
	for _, p := range vm.Pointers() {
		override(p.String(), func(text string) (err error) { f.Setup.Pointers[p], err = gridfile.ParseIndex(text); return err })
	}
	for _, key := range []string{"input", "keys", "seed"} {
		override(key, func(text string) error { return gridfile.ParseScriptKey(key, text, &f.Script) })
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
