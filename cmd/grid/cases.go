package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// testOptions are the flags of grid test.
type testOptions struct {
	casesPath string
	maxSteps  int64
	timeout   timeout
	asJSON    bool
}

// A timeout is the value of a flag that takes a length of time, in seconds unless it has a unit.
type timeout time.Duration

func (t *timeout) String() string { return time.Duration(*t).String() }

func (t *timeout) Type() string { return "duration" }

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

// A testReport is the outcome for one program: a row of the table, or an item of the JSON.
type testReport struct {
	File   string         `json:"file"`
	Status string         `json:"status"` // pass, fail, or error for a file that cannot be read
	Passed int            `json:"passed"`
	Total  int            `json:"total"`
	Reason string         `json:"message"`
	Score  gridfile.Score `json:"score"`
	Cases  []caseReport   `json:"cases"`
}

// A caseReport is the outcome of one case.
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
	if err != nil {
		return err
	}
	if err := checkSteps(o.maxSteps); err != nil {
		return err
	}
	exercise, err := o.loadExercise()
	if err != nil {
		return err
	}

	var reports []testReport
	for _, path := range paths {
		reports = append(reports, o.testFile(ctx, path, exercise))
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}

	if o.asJSON {
		err = stdoutJSON().Encode(reports)
	} else {
		err = printTable(reports)
	}
	if err != nil {
		return err
	}
	return testStatus(reports)
}

// loadExercise returns the file that --cases names, or nil if each program has its own cases.
func (o testOptions) loadExercise() (*gridfile.File, error) {
	if o.casesPath == "" {
		return nil, nil
	}
	f, err := load(o.casesPath)
	if err != nil {
		return nil, err
	}
	if len(f.Cases) == 0 {
		return nil, inFile(o.casesPath, errors.New("the file has no cases"))
	}
	return &f, nil
}

// testStatus returns the exit status as an error, or nil if all passed.
func testStatus(reports []testReport) error {
	switch len(reports) {
	case countStatus(reports, "pass"):
		return nil
	case countStatus(reports, "error"):
		return exitStatus(console.Misused)
	}
	return exitFailure
}

func countStatus(reports []testReport, status string) (count int) {
	for _, r := range reports {
		if r.Status == status {
			count++
		}
	}
	return count
}

// testFile judges a program by the exercise, or if that is nil by its own cases.
func (o testOptions) testFile(ctx context.Context, path string, exercise *gridfile.File) testReport {
	f, err := load(path)
	against := cmp.Or(exercise, &f)
	report := testReport{File: path, Status: "fail", Total: len(against.Cases), Cases: []caseReport{}}
	if err != nil {
		report.Status = "error"
		report.Reason = errors.Unwrap(err).Error() // without the file's name, which has its own column
		return report
	}

	ctx, cancel := context.WithTimeout(ctx, time.Duration(o.timeout))
	defer cancel()
	verdict := cases.Judge(ctx, f.Program, *against, o.maxSteps)
	report.Passed = verdict.Passed
	report.Score = verdict.Score
	for i, result := range verdict.Results {
		name := cmp.Or(against.Cases[i].Name, fmt.Sprint("case ", i+1))
		report.addCase(name, result)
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

// addCase records the result of a case. The first failure becomes the report's reason.
func (r *testReport) addCase(name string, result cases.Result) {
	c := caseReport{Name: name, Passed: result.Passed(), Steps: result.Steps, Message: result.Failure.String()}
	r.Cases = append(r.Cases, c)
	if !c.Passed && r.Reason == "" {
		r.Reason = c.Name + ": " + c.Message
	}
}

func printTable(reports []testReport) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "file\tresult\tcases\tcells\tsteps\tfirst problem")
	for _, r := range reports {
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%d\t%d\t%s\n",
			r.File, r.Status, r.Passed, r.Total, r.Score.Cells, r.Score.Steps, cmp.Or(r.Reason, "-"))
	}
	fmt.Fprintf(table, "%d of %d programs passed\n", countStatus(reports, "pass"), len(reports))
	return table.Flush()
}
