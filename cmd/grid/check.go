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

type checkReport struct {
	File     string          `json:"file,omitempty"` // only when several are checked
	Error    string          `json:"error,omitempty"`
	Core     bool            `json:"core"`
	Problems []problemReport `json:"problems"`
	Caveat   string          `json:"caveat,omitempty"`
}

type problemReport struct {
	Cell    [2]int    `json:"cell"`
	Kind    flow.Kind `json:"kind"`
	Message string    `json:"message"`
	Step    *int64    `json:"step,omitempty"` // only from a trial run
	Case    int       `json:"case,omitempty"` // likewise; from 1, and left out for the setup
}

func checkCommand() *cobra.Command {
	var asJSON, try bool
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find mistakes without running",
		Long: `Follow every path of each program and list its problems. A folder stands for
the programs in it.

Exit status: 0 no problems, 1 problems, 2 bad file or usage.`,
		Args:              takes(cobra.MinimumNArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return check(cmd.Context(), args, asJSON, try) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print an object for one file, or an array for several")
	cmd.Flags().BoolVar(&try, "try", false, "also run the setup and the cases for a while, and report their faults")
	return cmd
}

func check(ctx context.Context, args []string, asJSON, try bool) error {
	paths, err := expandFolders(args)
	if err != nil {
		return err
	}
	var status exitStatus
	reports := make([]checkReport, len(paths))
	for i, path := range paths {
		reports[i] = checkFile(ctx, path, try)
		switch r := reports[i]; {
		case ctx.Err() != nil:
			return ctx.Err()
		case r.Error != "":
			fmt.Fprintln(os.Stderr, "grid:", r.Error)
			status = exitStatus(console.Misused)
			continue
		case len(r.Problems) > 0:
			status = max(status, exitFailure)
		}
		if !asJSON {
			reports[i].print()
		}
	}
	if single := len(paths) == 1 && paths[0] == args[0]; asJSON && single {
		reports[0].File = ""
		err = stdoutJSON().Encode(reports[0])
	} else if asJSON {
		err = stdoutJSON().Encode(reports)
	}
	if err != nil || status == 0 {
		return err
	}
	return status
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
		report.Problems = append(report.Problems, problemReport{Cell: [2]int{p.Cell.X, p.Cell.Y}, Kind: p.Kind, Message: p.Message.String()})
	}
	if try {
		for _, t := range cases.Try(ctx, f, analysis) {
			report.Problems = append(report.Problems, problemReport{[2]int{t.Cell.X, t.Cell.Y}, flow.Kind(t.Fault.Kind), t.Message().String(), &t.Step, t.Case})
		}
	}
	return report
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
