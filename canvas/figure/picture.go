package figure

import (
	"context"
	"maps"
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

const (
	cellSize    = 56
	titleHeight = 34
	noteHeight  = 20
	maxNotes    = 40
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

// check says why a grid cannot be drawn, if it cannot.
func (limit limits) check(grid vm.Grid) error {
	if grid.Len() == 0 {
		return phrase.New("there are no tiles to draw")
	}
	bounds := grid.Bounds()
	if max(bounds.Width(), bounds.Height()) <= limit.side && grid.Len() <= limit.cells {
		return nil
	}
	return phrase.New(
		"the figure would be %d by %d cells with %d tiles, and this format takes %d cells a side and %d tiles; export a part of it, or move its islands closer",
		bounds.Width(), bounds.Height(), grid.Len(), limit.side, limit.cells)
}

// layOut makes the picture of a file, or of the region of it that the options ask for.
func layOut(ctx context.Context, f gridfile.File, o Options, limit limits) (*picture, error) {
	grid := f.Program.Grid
	if f.Program.HasNames() {
		grid = outline.Survey(f).Trusted()
	}
	if o.Region != nil {
		grid = crop(grid, *o.Region)
	}
	if err := limit.check(grid); err != nil {
		return nil, err
	}

	theme := paint.Light()
	if o.Dark {
		theme = paint.Dark()
	}
	theme.Meanings = o.Meanings
	p := &picture{
		Scene: paint.Scene{Theme: &theme, Grid: grid, Notes: f.Notes, Translate: o.Translate},
		title: f.Title,
		notes: footnotes(f, grid),
	}
	if len(f.Program.Grid.Blocks()) > 0 {
		croppedOut := func(b outline.Block) bool { return !grid.Has(b.Entry.Pos) }
		p.Blocks = slices.DeleteFunc(outline.Survey(f).Blocks(), croppedOut)
	}
	if o.Route {
		p.Flow = flow.Analyse(ctx, f.Program, f.Setup)
	}

	p.measure(grid.Bounds())
	return p, nil
}

func crop(grid vm.Grid, region vm.Rect) vm.Grid {
	var part vm.Builder
	for at, in := range grid.Within(region) {
		part.Set(at, in)
	}
	return part.Grid()
}

// footnotes returns a line for each note on the tiles shown. A placeholder's note is already on its tile.
func footnotes(f gridfile.File, shown vm.Grid) (lines []string) {
	for _, at := range slices.SortedFunc(maps.Keys(f.Notes), vm.Pos.Compare) {
		if len(lines) == maxNotes {
			break
		}
		if shown.Has(at) && outline.Place(f, at) == "" {
			oneLine := strings.Join(strings.Fields(f.Notes[at]), " ")
			lines = append(lines, at.String()+"  "+oneLine)
		}
	}
	return lines
}

// measure sets the view and the page. The grid has a border of one cell, and long texts widen the page.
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
		at := p.View.Area.At(0, 1).Add(cellSize/2, float64(i)*noteHeight+8)
		s.Text(p.noteFont().Clip(note, room), at, p.noteFont())
	}
}

// drawAxes numbers the rows and columns, by which notes and calls name cells.
func (p *picture) drawAxes(s paint.Surface) {
	bounds := p.Grid.Bounds()
	font := paint.Font{Size: 12, Color: p.Theme.Muted, Anchor: paint.Middle}
	label := func(n int, at paint.Point) {
		text := strconv.Itoa(n)
		s.Text(text, at, font.Within(text, cellSize*0.85))
	}

	for x := bounds.Min.X; x <= bounds.Max.X; x++ {
		label(x, p.View.Cell(vm.Pos{X: x, Y: bounds.Min.Y}).At(0.5, 1.62))
	}
	for y := bounds.Min.Y; y <= bounds.Max.Y; y++ {
		label(y, p.View.Cell(vm.Pos{X: bounds.Min.X, Y: y}).At(-0.45, 0.5))
	}
}
