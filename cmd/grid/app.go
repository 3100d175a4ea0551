package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grid-programs/gridstudio/app/standalone"
)

// appOptions are the flags of grid app.
type appOptions struct {
	output string
	name   string
	icon   string
	studio string // the gridstudio executable that the app is a copy of
}

func appCommand() *cobra.Command {
	var o appOptions
	cmd := &cobra.Command{
		Use:   "app FILE -o OUT",
		Short: "Make a program into a desktop app",
		Long: `Make one file that runs without Grid Studio, or a Debian package if OUT ends in .deb.
The app is for the system of the gridstudio program that it is made from.`,
		Example: "  grid app snake.grid -o snake.deb\n" +
			"  grid app snake.grid -o snake.exe --studio windows/gridstudio.exe",
		Args:              takes(cobra.ExactArgs(1)),
		ValidArgsFunction: completePrograms,
		RunE:              func(cmd *cobra.Command, args []string) error { return o.export(cmd, args[0]) },
	}
	addSetupFlags(cmd)
	cmd.Flags().StringVarP(&o.output, "output", "o", "", "write to the file `OUT`")
	cmd.Flags().StringVar(&o.name, "name", "", "call the app `NAME` (default: the program's title)")
	cmd.Flags().StringVar(&o.icon, "icon", "",
		"take the icon from a PNG or JPEG `FILE` (default: the program's picture or tiles)")
	cmd.Flags().StringVar(&o.studio, "studio", "",
		"make it from this gridstudio `PROGRAM` (default: the one beside grid, or on the PATH)")
	return cmd
}

// export writes the app, and prints the name of the file that it wrote.
func (o appOptions) export(cmd *cobra.Command, path string) error {
	if o.output == "" {
		return usageError(cmd, errors.New("name the file to write with -o"))
	}
	f, err := loadWithSetup(cmd, path)
	if err != nil {
		return err
	}
	outputName := strings.TrimSuffix(filepath.Base(o.output), filepath.Ext(o.output))
	f.Title = cmp.Or(o.name, f.Title, outputName)

	studio, err := o.readStudio(path)
	if err != nil {
		return err
	}

	app := standalone.App{File: f}
	if o.icon == "" {
		app.Icon = standalone.DrawIcon(cmd.Context(), f)
	} else {
		app.Icon, err = standalone.ReadIcon(o.icon)
		if err != nil {
			return inFile("--icon", err)
		}
	}

	written, err := app.Export(studio, o.output)
	if err != nil {
		return inFile(o.output, err)
	}
	fmt.Println(written)
	return nil
}

// readStudio loads the executable to make the app from, and checks that it suits the output.
func (o appOptions) readStudio(program string) (studio standalone.Studio, err error) {
	path, err := o.findStudio()
	if err != nil {
		return studio, err
	}
	// A Windows app gets .exe added to its name.
	if sameFile(program, o.output) || sameFile(path, o.output) || sameFile(path, o.output+".exe") {
		return studio, inFile(o.output, errors.New("the app would overwrite what it is made from"))
	}

	studio, err = standalone.ReadStudio(path)
	if err != nil {
		return studio, inFile(path, err)
	}
	if strings.EqualFold(filepath.Ext(o.output), ".exe") && studio.System != "windows" {
		err = errors.New("an .exe needs the Windows build of Grid Studio; name its gridstudio.exe with --studio")
	}
	return studio, inFile(path, err)
}

// findStudio prefers the flag, then the gridstudio beside this program, then one on the PATH.
func (o appOptions) findStudio() (string, error) {
	if o.studio != "" {
		return o.studio, nil
	}
	self, _ := os.Executable() // if this is unknown, the PATH is still worth trying
	for _, candidate := range []string{filepath.Join(filepath.Dir(self), "gridstudio"), "gridstudio"} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", errors.New("the program gridstudio is neither beside grid nor on the PATH; name it with --studio")
}
