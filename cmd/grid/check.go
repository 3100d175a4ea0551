package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// A checkReport is what grid check found in one file.
type checkReport struct {
	File     string          `json:"file,omitempty"` // only when several are checked
	Error    string          `json:"error,omitempty"`
	Core     bool            `json:"core"`
	Problems []problemReport `json:"problems"`
	Caveat   string          `json:"caveat,omitempty"`
}

// A problemReport is a problem that the analysis or a trial run found.
type problemReport struct {
	Cell    [2]int    `json:"cell"`
	Kind    flow.Kind `json:"kind"`
	Message string    `json:"message"`
	Step    *int64    `json:"step,omitempty"` // only from a trial run
	Case    int       `json:"case,omitempty"` // likewise; from 1, and left out for the setup
}

// checkOptions are the flags of grid check.
type checkOptions struct {
	asJSON bool
	try    bool
}

func checkCommand() *cobra.Command {
	var o checkOptions
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find mistakes without running",
		Long: `Follow every path of each program and list its problems. A folder stands for
the programs in it.

Exit status: 0 no problems, 1 problems, 2 bad file or usage.`,
		Args:              takes(cobra.MinimumNArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.check(cmd.Context(), args) },
	}
	cmd.Flags().BoolVar(&o.asJSON, "json", false, "print an object for one file, or an array for several")
	cmd.Flags().BoolVar(&o.try, "try", false, "also run the setup and the cases for a while, and report their faults")
	return cmd
}

func (o checkOptions) check(ctx context.Context, args []string) error {
	paths, err := expandFolders(args)
	if err != nil {
		return err
	}

	var status exitStatus
	var reports []checkReport
	for _, path := range paths {
		report := checkFile(ctx, path, o.try)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		reports = append(reports, report)
		status = max(status, report.status())

		if report.Error != "" {
			fmt.Fprintln(os.Stderr, "grid:", report.Error)
		} else if !o.asJSON {
			report.print()
		}
	}

	if o.asJSON {
		// A folder gives an array even if it has only one program.
		namedOneFile := len(paths) == 1 && paths[0] == args[0]
		if err := printCheckJSON(reports, namedOneFile); err != nil {
			return err
		}
	}
	if status == 0 {
		return nil
	}
	return status
}

func printCheckJSON(reports []checkReport, asObject bool) error {
	if !asObject {
		return stdoutJSON().Encode(reports)
	}
	report := reports[0]
	report.File = ""
	return stdoutJSON().Encode(report)
}

func checkFile(ctx context.Context, path string, try bool) checkReport {
	report := checkReport{File: path, Problems: []problemReport{}}
	f, err := load(path)
	if err != nil {
		report.Error = err.Error()
		return report
	}

	analysis := flow.Analyse(ctx, f.Program, f.Setup)
	report.Core = f.Program.Grid.IsCore()
	report.Caveat = analysis.Caveat.String()
	for _, p := range analysis.EveryProblem() {
		report.Problems = append(report.Problems, problemReport{
			Cell:    [2]int{p.Cell.X, p.Cell.Y},
			Kind:    p.Kind,
			Message: p.Message.String(),
		})
	}
	if !try {
		return report
	}

	for _, mishap := range cases.Try(ctx, f, analysis) {
		report.Problems = append(report.Problems, problemReport{
			Cell:    [2]int{mishap.Cell.X, mishap.Cell.Y},
			Kind:    flow.Kind(mishap.Fault.Kind),
			Message: mishap.Message().String(),
			Step:    &mishap.Step,
			Case:    mishap.Case,
		})
	}
	return report
}

// status is the exit status for this file alone. Of several files, the highest counts.
func (r checkReport) status() exitStatus {
	switch {
	case r.Error != "":
		return console.Misused
	case len(r.Problems) > 0:
		return exitFailure
	}
	return 0
}

func (r checkReport) print() {
	for _, p := range r.Problems {
		fmt.Printf("%s: (%d,%d) %s: %s\n", r.File, p.Cell[0], p.Cell[1], p.Kind, p.Message)
	}
	if len(r.Problems) == 0 {
		fmt.Printf("%s: no problems found\n", r.File)
	}
	if r.Caveat != "" {
		fmt.Printf("%s: note: %s\n", r.File, r.Caveat)
	}
}
