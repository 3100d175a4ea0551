package main

import (
	"errors"
	"os"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// exportOptions are the flags of grid export.
type exportOptions struct {
	figure.Options
	output, region string
}

func exportCommand() *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "export FILE -o OUT",
		Short: "Draw a program, animate a run or tabulate it",
		Long: `Export in the format that OUT's extension names:

  .svg .png .tex   the program as a figure (.tex is TikZ)
  .gif             an animation of a run, with the stacks and the list
  .csv             a row for each step of a run`,
		Example:           "  grid export factorial.grid -o run.gif --route --to 24",
		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.export(cmd, args[0]) },
	}
	addSetupFlags(cmd)
	cmd.Flags().StringVarP(&o.output, "output", "o", "", "write to the file `OUT`")
	cmd.Flags().BoolVar(&o.Route, "route", false, "draw the IP's route")
	cmd.Flags().BoolVar(&o.Dark, "dark", false, "use the dark theme")
	cmd.Flags().BoolVar(&o.Meanings, "words", false, "write what each tile does, in place of the paper's letters")
	cmd.Flags().StringVar(&o.region, "region", "", "draw only the cells between two corners, `X,Y:X,Y`")
	cmd.Flags().Int64Var(&o.From, "from", 0, "start a .gif or .csv at step `N`")
	cmd.Flags().Int64Var(&o.To, "to", 0, "end a .gif or .csv at step `N` (default: the end of the run)")
	cmd.Flags().BoolVar(&o.Spreadsheet, "spreadsheet", false,
		"write a .csv so that Excel keeps its accents and long integers")
	cmd.Flags().BoolVar(&o.Picture, "with-picture", false, "show the pen's drawing beside the grid in a .gif")
	return cmd
}

func (o exportOptions) export(cmd *cobra.Command, path string) error {
	if err := checkOutput(cmd, path, o.output); err != nil {
		return err
	}
	if o.region != "" {
		region, err := parseRegion(o.region)
		if err != nil {
			return err
		}
		o.Region = &region
	}
	f, err := loadWithSetup(cmd, path)
	if err != nil {
		return err
	}

	if term.IsTerminal(int(os.Stderr.Fd())) {
		bar := progressbar.NewOptions(100, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionClearOnFinish())
		o.Progress = func(done, total int64) {
			_ = bar.Set64(100 * done / total) // the export goes on even if the bar cannot be drawn
		}
	}
	return inFile(o.output, figure.Export(cmd.Context(), o.output, f, o.Options))
}

// parseRegion reads two opposite corners, "X,Y:X,Y".
func parseRegion(text string) (vm.Rect, error) {
	first, second, _ := strings.Cut(text, ":")
	a, errA := gridfile.ParsePos(first)
	b, errB := gridfile.ParsePos(second)
	if errA != nil || errB != nil {
		return vm.Rect{}, errors.New("--region takes two corners, as in 0,0:10,3")
	}
	return vm.Span(a, b), nil
}

// checkOutput makes sure that -o was given, and does not name the program itself.
func checkOutput(cmd *cobra.Command, program, output string) error {
	if output == "" {
		return usageError(cmd, errors.New("name the file to write with -o"))
	}
	if sameFile(program, output) {
		return inFile(output, errors.New("the export would overwrite the program"))
	}
	return nil
}

// sameFile reports whether two paths lead to one existing file, also through links.
func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
