// Package figure exports a program as a picture, and a run as an animation or a table.
//
// A figure shows the program's tiles, as SVG, PNG or TikZ. An animation is a GIF of
// a run, and a trace is a CSV table with a row for each step. [Export] writes all of
// these. A drawing is what the program's pen has drawn, which [SaveDrawing] writes.
package figure

import (
	"bytes"
	"context"
	"image/png"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Options adjusts an export. The zero Options gives the whole program, light, with no route.
type Options struct {
	Region *vm.Rect // the cells to draw; nil for all
	Route  bool     // draw the arrows that show where the IP can go
	Dark   bool     // use the dark theme

	// Meanings writes what each tile does, as the window does, in place of the paper's letters.
	Meanings bool

	// From and To are the first and last step of an animation or a trace. To
	// is 0 for the end of the run.
	From, To  int64
	Progress  func(done, total int64) // may be nil
	Translate func(string) string     // nil for English

	// Spreadsheet writes a trace so that Excel keeps its accents and its long integers.
	Spreadsheet bool
	// Picture shows the pen's drawing beside the grid in an animation.
	Picture bool
}

// writers has the function that writes each format, by file name extension.
var writers = map[string]func(context.Context, *bytes.Buffer, gridfile.File, Options) error{
	".svg": writeSVG,
	".png": writePNG,
	".tex": writeTikZ,
	".gif": writeGIF,
	".csv": writeTrace,
}

// Extensions returns the file name extensions that [Export] knows.
func Extensions() []string { return []string{".svg", ".png", ".tex", ".gif", ".csv"} }

// Export writes a figure in the format that the path's extension names. If it
// fails or is cancelled, a file already at the path stays as it was.
func Export(ctx context.Context, path string, f gridfile.File, o Options) error {
	if o.Translate == nil {
		o.Translate = phrase.English
	}
	if o.Progress == nil {
		o.Progress = func(int64, int64) {}
	}

	write, known := writers[strings.ToLower(filepath.Ext(path))]
	if !known {
		return phrase.New("the name must end in one of %s", strings.Join(Extensions(), " "))
	}

	var data bytes.Buffer
	if err := write(ctx, &data, f, o); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return gridfile.WriteFile(path, data.Bytes(), 0o666)
}

func writePNG(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	const longestSide = 6000 // pixels
	p, err := layOut(ctx, f, o, limits{side: 300, cells: 90_000})
	if err != nil {
		return err
	}

	// Two pixels to a unit keep the text sharp in print.
	scale := min(2, longestSide/max(p.page.W, p.page.H))
	b := paint.NewBitmap(int(p.page.W*scale), int(p.page.H*scale), scale)
	p.draw(b)
	return png.Encode(w, b.Image)
}
