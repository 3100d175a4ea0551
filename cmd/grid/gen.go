package main

import (
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func genCommand() *cobra.Command {
	gen := &cobra.Command{
		Use:   "gen",
		Short: "Print an outline, a sample or one of the paper's constructions as a .grid file",
		Args:  takes(cobra.NoArgs),
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	gen.AddCommand(
		generator(readWith(construct.Minsky), &cobra.Command{
			Use:   "minsky FILE",
			Short: "Compile a two-counter machine",
			Long: `Compile a two-counter machine into a core program. FILE, or - for standard
input, has one instruction on each line, and the first is the start:

  a: inc c1 b      add 1 to c1 and go to b
  b: dec c2 a c    if c2 is positive, take 1 from it and go to a; else go to c
  c: halt

The program's list is c1, c2 and the gadget index: run it with --list '3 4 0'.`,
		}),
		generator(readWith(readOutline), &cobra.Command{
			Use:   "outline FILE",
			Short: "Lay out a program that is written as text",
			Long:  "Lay out the text that \"grid outline\" prints. FILE may be - for standard input.",
		}),
		generator(nest, &cobra.Command{
			Use:   "nest N",
			Short: "Nest loops until the address stack is exactly N deep (0 to 10000)",
		}),
		generator(samples.Named, &cobra.Command{
			Use:       "sample NAME",
			Short:     "Print a sample, such as factorial or four-levels",
			ValidArgs: samples.Names(),
		}),
	)
	return gen
}

// A generateFunc makes a file from the one argument of a gen subcommand.
type generateFunc func(arg string) (gridfile.File, error)

// generator completes a subcommand so that it prints what generate makes.
func generator(generate generateFunc, cmd *cobra.Command) *cobra.Command {
	cmd.Args = takes(cobra.ExactArgs(1))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		f, err := generate(args[0])
		if err != nil {
			return err
		}
		return printFile(f)
	}
	return cmd
}

// readWith returns a function that reads the file that its argument names, or standard input for "-".
func readWith(read func(io.Reader) (gridfile.File, error)) generateFunc {
	return func(path string) (f gridfile.File, err error) {
		source := os.Stdin
		if path != "-" {
			source, err = os.Open(path)
			if err != nil {
				return f, inFile(path, err)
			}
			defer func() { _ = source.Close() }() // only read
		}
		f, err = read(source)
		return f, inFile(path, err)
	}
}

func printFile(f gridfile.File) error {
	data, err := gridfile.Marshal(f)
	if err != nil {
		return err
	}
	_, err = os.Stdout.Write(data)
	return err
}

// nest is the generateFunc of grid gen nest.
func nest(arg string) (gridfile.File, error) {
	depth, err := strconv.Atoi(arg)
	if err != nil {
		return gridfile.File{}, fmt.Errorf("the depth must be a whole number from 0 to 10,000, not %q", arg)
	}
	return construct.Nest(depth)
}

func readOutline(r io.Reader) (gridfile.File, error) { return samples.Lending().Read(r) }
