package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

type testOptions struct {
	casesPath string
	maxSteps  int64
	timeout   timeout
	asJSON    bool
}

// A timeout is a flag's length of time, in seconds unless it has a unit.
type timeout time.Duration

func (t *timeout) String() string { return time.Duration(*t).String() }
func (t *timeout) Type() string   { return "duration" }

func (t *timeout) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d <= 0 {
		return errors.New("give a time above 0, such as 30s or 2m")
	}
	*t = timeout(d)
	return nil
}

type testReport struct {
	File   string         `json:"file"`
	Status string         `json:"status"` // pass, fail, or error for a file that cannot be read
	Passed int            `json:"passed"`
	Total  int            `json:"total"`
	Reason string         `json:"message"`
	Score  gridfile.Score `json:"score"`
	Cases  []caseReport   `json:"cases"`
}

type caseReport struct {
	Name    string `json:"name"`
	Passed  bool   `json:"passed"`
	Steps   int64  `json:"steps"`
	Message string `json:"message"`
}

func testCommand() *cobra.Command {
	o := testOptions{timeout: timeout(20 * time.Second)}
	cmd := &cobra.Command{
		Use:   "test FILE...",
		Short: "Run the cases that programs carry",
		Long: `Run each program on its own cases, or on those of another file. A folder stands
for the programs in it. A broken or endless program does not stop the rest.

Exit status: 0 all passed, 1 some did not, 2 bad usage or nothing could be read.`,
		Example:           "  grid test students/ --cases exercise.grid",
		Args:              takes(cobra.MinimumNArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.test(cmd.Context(), args) },
	}
	cmd.Flags().StringVar(&o.casesPath, "cases", "", "use the cases and the palette of `FILE`")
	cmd.Flags().Int64Var(&o.maxSteps, "max-steps", cases.DefaultSteps, "fail a case after `N` steps")
	cmd.Flags().Var(&o.timeout, "timeout", "fail a program's remaining cases after this `TIME`, such as 30s or 2m")
	cmd.Flags().BoolVar(&o.asJSON, "json", false, "print the results as a JSON array")
	return cmd
}

func (o testOptions) test(ctx context.Context, args []string) error {
	paths, err := expandFolders(args)
	if err = cmp.Or(err, checkSteps(o.maxSteps)); err != nil {
		return err
	}
	var teacher *gridfile.File
	if o.casesPath != "" {
		f, err := load(o.casesPath)
		if err == nil && len(f.Cases) == 0 {
			err = inFile(o.casesPath, errors.New("the file has no cases"))
		}
		if err != nil {
			return err
		}
		teacher = &f
	}
	var reports []testReport
	for _, path := range paths {
		reports = append(reports, o.testFile(ctx, path, teacher))
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if o.asJSON {
		err = stdoutJSON().Encode(reports)
	} else {
		err = printTable(reports)
	}
	anyBut := func(status string) bool {
		return slices.ContainsFunc(reports, func(r testReport) bool { return r.Status != status })
	}
	switch {
	case err != nil || !anyBut("pass"):
		return err
	case anyBut("error"):
		return exitFailure
	}
	return exitStatus(console.Misused)
}

func (o testOptions) testFile(ctx context.Context, path string, teacher *gridfile.File) testReport {
	f, err := load(path)
	against := cmp.Or(teacher, &f)
	report := testReport{File: path, Status: "fail", Total: len(against.Cases), Cases: []caseReport{}}
	if err != nil {
		report.Status = "error"
		report.Reason = errors.Unwrap(err).Error()
		return report
	}
	ctx, cancel := context.WithTimeout(ctx, time.Duration(o.timeout))
	defer cancel()
	verdict := cases.Judge(ctx, f.Program, *against, o.maxSteps)
	report.Passed = verdict.Passed
	report.Score = verdict.Score
	for i, result := range verdict.Results {
		c := caseReport{cmp.Or(against.Cases[i].Name, fmt.Sprint("case ", i+1)), result.Passed(), result.Steps, result.Failure.String()}
		report.Cases = append(report.Cases, c)
		if !c.Passed && report.Reason == "" {
			report.Reason = c.Name + ": " + c.Message
		}
	}
	switch {
	case verdict.Solved():
		report.Status = "pass"
	case report.Total == 0:
		report.Reason = "the file has no cases; add some, or use --cases"
	case len(verdict.Foreign) > 0:
		at := verdict.Foreign[0]
		report.Reason = fmt.Sprintf("%s at %s is not in the lesson's palette", f.Program.Grid.At(at).Brief(), at)
	}
	return report
}

func printTable(reports []testReport) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "file\tresult\tcases\tcells\tsteps\tfirst problem")
	passed := 0
	for _, r := range reports {
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%d\t%d\t%s\n", r.File, r.Status, r.Passed, r.Total, r.Score.Cells, r.Score.Steps, cmp.Or(r.Reason, "-"))
		if r.Status == "pass" {
			passed++
		}
	}
	fmt.Fprintf(table, "%d of %d programs passed\n", passed, len(reports))
	return table.Flush()
}
