package main

import (
	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/compile"
)

func compileCommand() *cobra.Command {
	var output string
	var target compile.Target
	cmd := &cobra.Command{
		Use:   "compile FILE -o OUT",
		Short: "Compile a program to Go, or to an executable",
		Long: `Write one Go source file if OUT ends in .go. Any other OUT is an executable, which
Go must be installed to build. It behaves as "grid run FILE" does.`,
		Example:           "  grid compile factorial.grid -o factorial && ./factorial --list '1 20'",
		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkOutput(cmd, args[0], output); err != nil {
				return err
			}
			f, err := loadWithSetup(cmd, args[0])
			if err != nil {
				return err
			}
			return inFile(output, compile.Export(cmd.Context(), output, f, target))
		},
	}
	addSetupFlags(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to the file `OUT`")
	cmd.Flags().StringVar(&target.OS, "os", "",
		"build for the `SYSTEM` linux, windows, darwin or another that Go knows")
	cmd.Flags().StringVar(&target.Arch, "arch", "", "build for the `PROCESSOR` amd64, arm64 or another")
	return cmd
}
