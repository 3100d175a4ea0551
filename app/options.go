package app

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

const studioUsage = `Usage: gridstudio [--version] [FILE...]
Opens each .grid, .csv or .tsv file in a window of its own.
`

const exportedUsage = `Usage: %s [--install | --uninstall]
With no flag it opens. The flags add it to the present user's menu, and take it away.
`

// options are what the command line asks for.
type options struct {
	version   bool
	install   bool
	uninstall bool
	paths     []string
}

// parseOptions prints the usage if it returns an error.
func parseOptions(self executable, args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("gridstudio", flag.ContinueOnError)
	flags.BoolVar(&o.version, "version", false, "")
	usage := studioUsage
	if self.isExported {
		flags.BoolVar(&o.install, "install", false, "")
		flags.BoolVar(&o.uninstall, "uninstall", false, "")
		usage = fmt.Sprintf(exportedUsage, filepath.Base(self.path))
	}
	flags.Usage = func() { fmt.Fprint(os.Stderr, usage) }

	err := flags.Parse(args)
	o.paths = flags.Args()
	return o, err
}
