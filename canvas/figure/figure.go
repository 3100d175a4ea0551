// Package figure exports a program as a picture, and a run as an animation or a table.
package figure

import (
	"bytes"
	"context"
	"image/png"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Options adjusts an export. The zero Options gives the whole program, light, with no route.
type Options struct {
	Region *vm.Rect // the cells to draw; nil for all
	Route  bool
	Dark   bool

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
	render, known := map[string]func(context.Context, *bytes.Buffer, gridfile.File, Options) error{
		".svg": writeSVG, ".png": writePNG, ".tex": writeTikZ, ".gif": writeGIF, ".csv": writeTrace,
	}[strings.ToLower(filepath.Ext(path))]
	if !known {
		return phrase.New("the name must end in one of %s", strings.Join(Extensions(), " "))
	}
	var data bytes.Buffer
	if err := render(ctx, &data, f, o); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return gridfile.WriteFile(path, data.Bytes(), 0o666)
}

const (
	cellSize    = 56
	titleHeight = 34
	noteHeight  = 20
	mostNotes   = 40
)

// A picture is a program laid out on a page, under its title and above its notes.
type picture struct {
	paint.Scene
	title string
	notes []string
	page  paint.Box
}

// limits bound the columns or rows, and the filled cells, that a format can show.
type limits struct{ side, cells int }

func layOut(ctx context.Context, f gridfile.File, o Options, limit limits) (*picture, error) {
	grid := f.Program.Grid
	if o.Region != nil {
		var part vm.Builder
		for at, in := range grid.Within(*o.Region) {
			part.Set(at, in)
		}
		grid = part.Grid()
	}
	bounds := grid.Bounds()
	switch {
	case grid.Len() == 0:
		return nil, phrase.New("there are no tiles to draw")
	case max(bounds.Width(), bounds.Height()) > limit.side || grid.Len() > limit.cells:
		return nil, phrase.New("the figure would be %d by %d cells with %d tiles, and this format takes %d cells a side and %d tiles; export a part of it, or move its islands closer",
			bounds.Width(), bounds.Height(), grid.Len(), limit.side, limit.cells)
	}
	theme := paint.Light()
	if o.Dark {
		theme = paint.Dark()
	}
	p := &picture{Scene: paint.Scene{Theme: &theme, Grid: grid, Notes: f.Notes, Translate: o.Translate}, title: f.Title}
	if len(f.Program.Grid.Blocks()) > 0 {
		p.Blocks = slices.DeleteFunc(outline.Survey(f).Blocks(), func(b outline.Block) bool { return !grid.Has(b.Entry.Pos) })
	}
	if o.Route {
		p.Flow = flow.Analyse(ctx, f.Program, f.Setup)
	}
	for _, at := range slices.SortedFunc(maps.Keys(f.Notes), vm.Pos.Compare) {
		if grid.Has(at) && outline.Place(f, at) == "" && len(p.notes) < mostNotes {
			p.notes = append(p.notes, at.String()+"  "+strings.Join(strings.Fields(f.Notes[at]), " "))
		}
	}
	p.measure(bounds)
	return p, nil
}

func (p *picture) measure(bounds vm.Rect) {
	const widestText = 900
	area := paint.Box{W: float64(bounds.Width()+2) * cellSize, H: float64(bounds.Height()+2) * cellSize}
	if p.title != "" {
		area.Y = titleHeight
		area.W = max(area.W, min(p.titleFont().Width(p.title)+cellSize, widestText))
	}
	for _, note := range p.notes {
		area.W = max(area.W, min(p.noteFont().Width(note)+cellSize, widestText))
	}
	p.View = paint.View{Area: area}.Fitted(bounds, 0, cellSize)
	p.page = paint.Box{W: area.W, H: area.Y + area.H + float64(len(p.notes))*noteHeight}
	if len(p.notes) > 0 {
		p.page.H += noteHeight / 2
	}
}

func (p *picture) titleFont() paint.Font {
	return paint.Font{Size: 18, Bold: true, Color: p.Theme.Text, Anchor: paint.Middle}
}

func (p *picture) noteFont() paint.Font { return paint.Font{Size: 13, Color: p.Theme.Muted} }

func (p *picture) draw(s paint.Surface) {
	s.Box(p.page, 0, p.Theme.Canvas, paint.Pen{})
	p.Draw(s)
	p.drawAxes(s)
	room := p.page.W - cellSize + 1
	if p.title != "" {
		s.Text(p.titleFont().Clip(p.title, room), paint.Point{X: p.page.W / 2, Y: titleHeight - 8}, p.titleFont())
	}
	for i, note := range p.notes {
		s.Text(p.noteFont().Clip(note, room), p.View.Area.At(0, 1).Add(cellSize/2, float64(i)*noteHeight+8), p.noteFont())
	}
}

// drawAxes numbers the rows and columns, by which notes and calls name cells.
func (p *picture) drawAxes(s paint.Surface) {
	bounds := p.Grid.Bounds()
	label := func(n int, at paint.Point) {
		text := strconv.Itoa(n)
		s.Text(text, at, paint.Font{Size: 12, Color: p.Theme.Muted, Anchor: paint.Middle}.Within(text, cellSize*0.85))
	}
	for x := bounds.Min.X; x <= bounds.Max.X; x++ {
		label(x, p.View.Cell(vm.Pos{X: x, Y: bounds.Min.Y}).At(0.5, 1.62))
	}
	for y := bounds.Min.Y; y <= bounds.Max.Y; y++ {
		label(y, p.View.Cell(vm.Pos{X: bounds.Min.X, Y: y}).At(-0.45, 0.5))
	}
}

func writePNG(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	const longestSide = 6000 // pixels
	p, err := layOut(ctx, f, o, limits{side: 300, cells: 90_000})
	if err != nil {
		return err
	}
	scale := min(2, longestSide/max(p.page.W, p.page.H))
	b := paint.NewBitmap(int(p.page.W*scale), int(p.page.H*scale), scale)
	p.draw(b)
	return png.Encode(w, b.Image)
}
