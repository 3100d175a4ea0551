// Command gridstudio is the desktop app.
package main

import (
	"os"

	"github.com/grid-programs/gridstudio/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
