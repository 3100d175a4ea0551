package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

type tidyOptions struct{ inPlace, readable bool }

func tidyCommand() *cobra.Command {
	var options tidyOptions
	cmd := &cobra.Command{
		Use:   "tidy FILE",
		Short: "Lay a program out afresh and compactly",
		Long: `Print the program laid out afresh, with its setup, notes, breakpoints and cases.

Exit status: 0 tidied, 1 it cannot be rearranged safely, 2 bad file or usage.`,
		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return tidy(cmd, args[0], options) },
	}
	cmd.Flags().BoolVarP(&options.inPlace, "write", "w", false, "rewrite FILE instead of printing")
	cmd.Flags().BoolVar(&options.readable, "readable", false, "lay it out like a page, for reading")
	return cmd
}

func tidy(cmd *cobra.Command, path string, options tidyOptions) error {
	if options.inPlace && (path == "-" || gridfile.IsSheet(path)) {
		return usageError(cmd, errors.New("-w rewrites only a .grid file"))
	}
	f, err := load(path)
	if err != nil {
		return err
	}

	layOut := (*outline.Map).Tidy
	if options.readable {
		layOut = (*outline.Map).TidyForReading
	}
	tidied, err := layOut(outline.Survey(f))
	if err != nil {
		fmt.Fprintf(os.Stderr, "grid: %s: not tidied: %v\n", path, err)
		return exitFailure
	}
	if options.inPlace {
		return inFile(path, gridfile.Save(path, tidied.File))
	}
	return inFile(path, printFile(tidied.File))
}

func outlineCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "outline FILE",
		Short: "Print a program as text",
		Long:  `Print the setup, the cases and the program as text, which "grid gen outline" lays out again.`,

		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(_ *cobra.Command, args []string) error { return printOutline(args[0]) },
	}
}

func printOutline(path string) error {
	f, err := load(path)
	if err != nil {
		return err
	}
	text, err := outline.Format(f)
	if err != nil {
		return inFile(path, err)
	}
	_, err = os.Stdout.Write(text)
	return inFile(path, err)
}
