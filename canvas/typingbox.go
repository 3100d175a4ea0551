package canvas

import (
	"cmp"
	"image/color"
	"math"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A typingBox is the panel beside the cursor while it is being drawn. Its first row
// has the typed text. Below are the completions, a sequence of tiles, or a complaint.
type typingBox struct {
	*typing
	shown     textLine // as much of the text as there is room for
	surface   paint.Surface
	theme     *paint.Theme
	translate func(string) string
	scale     float64   // the user's text size
	firstRow  paint.Box // the later rows follow at the same size
}

// These are lengths at a scale of 1.
const (
	typingWidth     = 250
	typingRowHeight = 32
	sequencePitch   = 28 // from one tile of a sequence to the next
)

// mostShown is how many letters are drawn on either side of the caret. More would be too small to read.
const mostShown = 60

// typingPadding is between the panel's edge and its rows, and between the panel and the view's edge.
const typingPadding = 4

func (g *Grid) drawTyping(s paint.Surface) {
	t := &g.typing
	if !t.isOpen() {
		return
	}
	theme := g.scene.Theme
	box := typingBox{typing: t, surface: s, theme: theme, translate: g.Translate, scale: g.editor.TextScale}
	box.shown = t.aroundCaret(mostShown)
	complaint := ""
	if len(t.matches) == 0 && t.sequence == nil && t.examples() == nil {
		complaint = phrase.New("%s", g.typingFault()).In(g.Translate)
	}

	panel := g.placePanel(box.size(complaint, g.scene.View.Area.W))
	s.Box(panel, 8, theme.Panel, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})
	box.firstRow = panel.Inset(typingPadding)
	box.firstRow.H = typingRowHeight * box.scale

	box.drawText()
	box.drawComplaint(complaint)
	box.drawSequence()
	box.drawMatches()
	box.drawExamples()
}

func (b typingBox) font() paint.Font {
	return paint.Font{Size: 14 * b.scale, Bold: true, Color: b.theme.Text}
}

func (b typingBox) smallFont(ink color.NRGBA) paint.Font {
	return paint.Font{Size: 12 * b.scale, Color: ink}
}

// size returns a panel that is wide enough for its content, if the view is.
func (b typingBox) size(complaint string, viewWidth float64) paint.Box {
	const margins = 28
	content := max(
		b.font().Width(b.shown.text),
		b.smallFont(b.theme.Bad.Fill).Width(complaint),
		float64(len(b.sequence))*sequencePitch*b.scale,
	)
	width := max(typingWidth*b.scale, content+margins)
	rows := 1 + max(len(b.matches), len(b.examples()), 1)
	return paint.Box{
		W: min(width, viewWidth-2*typingPadding),
		H: float64(rows)*typingRowHeight*b.scale + 2*typingPadding,
	}
}

func (b typingBox) row(n int) paint.Box {
	row := b.firstRow
	row.Y += float64(n) * row.H
	return row
}

// rowStart returns where the text of a row begins.
func (b typingBox) rowStart(n int) paint.Point { return b.row(n).At(0, 0.5).Add(8, 0) }

// drawText draws the typed text with its selection and its caret.
func (b typingBox) drawText() {
	accent := b.theme.Accent.Fill
	font := b.font().Within(b.shown.text, b.firstRow.W-20)
	start := b.rowStart(0)

	from, _ := b.shown.selection()
	selected := paint.Box{
		X: start.X + font.Width(b.shown.text[:from]),
		Y: start.Y - 9*b.scale,
		W: font.Width(b.shown.selected()),
		H: 18 * b.scale,
	}
	b.surface.Box(selected, 0, paint.Fade(accent, 0.3), paint.Pen{})
	b.surface.Text(b.shown.text, start, font)

	caret := start.Add(font.Width(b.shown.text[:b.shown.caret])+0.5, 0)
	b.surface.Line(paint.Pen{Color: accent, Width: 1.5}, caret.Add(0, -8*b.scale), caret.Add(0, 8*b.scale))
}

func (b typingBox) drawComplaint(complaint string) {
	font := b.smallFont(b.theme.Bad.Fill)
	b.surface.Text(font.Clip(complaint, b.firstRow.W-12), b.rowStart(1), font)
}

// drawSequence draws the tiles in one row, smaller if they are many.
func (b typingBox) drawSequence() {
	if len(b.sequence) == 0 {
		return
	}
	pitch := min(sequencePitch*b.scale, (b.firstRow.W-8)/float64(len(b.sequence)))
	for i, in := range b.sequence {
		center := b.rowStart(1).Add(pitch*(float64(i)+0.4), 0)
		paint.Tile(b.surface, b.theme, in, paint.Around(center, pitch-2, pitch-2))
	}
}

// drawMatches gives each completion a row with its tile, its mnemonic and its name, and records the rows.
func (b typingBox) drawMatches() {
	s := b.surface
	font := b.font()
	asideFont := b.smallFont(b.theme.Muted)
	asideFont.Anchor = paint.End
	tileSide := 26 * b.scale

	b.rows = nil
	for i, in := range b.matches {
		row := b.row(1 + i)
		b.rows = append(b.rows, row)
		if i == b.chosen {
			s.Box(row, 6, paint.Fade(b.theme.Accent.Fill, 0.18), paint.Pen{})
		}

		left := row.At(0, 0.5)
		paint.Tile(s, b.theme, in, paint.Around(left.Add(18*b.scale, 0), tileSide, tileSide))
		title, aside := b.wordsFor(in)
		title = font.Clip(title, row.W*0.6)
		s.Text(title, left.Add(38*b.scale, 0), font)

		room := row.W - font.Width(title) - 54*b.scale
		s.Text(asideFont.Clip(aside, room), row.At(1, 0.5).Add(-8, 0), asideFont)
	}
}

// wordsFor returns the two texts of a completion. Its name leads, unless the paper's notation is in use.
func (b typingBox) wordsFor(in vm.Instr) (title, aside string) {
	purpose := purposeOf(in).In(b.translate)
	switch {
	case !b.theme.Meanings || nameOf(in) != "":
		return cmp.Or(nameOf(in), in.Brief()), purpose
	case in.Op() == vm.CallBlock:
		return in.Callee(), purpose
	case in.Op() == vm.Push && !in.IsCore():
		return strings.TrimPrefix(in.Brief(), "P"), purpose
	}
	return purpose, in.Brief()
}

// purposeOf names a completion.
func purposeOf(in vm.Instr) phrase.Phrase {
	switch {
	case in.Role() != instr.Uses:
		return in.Info().Name
	case in.Op() == vm.Load:
		return phrase.New("Get %s", nameOf(in))
	}
	return phrase.New("Set %s", nameOf(in))
}

// examples returns the lines to suggest, if only the mark that starts one has been typed.
func (t *typing) examples() []string {
	if strings.TrimSpace(t.text) != lineMark || len(t.matches) > 0 || t.value != nil {
		return nil
	}
	return lineExamples
}

func (b typingBox) drawExamples() {
	font := b.font()
	font.Bold = false
	font.Color = b.theme.Muted
	for i, example := range b.examples() {
		b.surface.Text(example, b.rowStart(1+i), font)
	}
}

// typingFault says why the typed text stands for no tile.
func (g *Grid) typingFault() error {
	t := &g.typing
	if t.fault != nil {
		return t.fault
	}
	if len(Search(t.text, nil, g.Translate)) > 0 {
		return notInLesson
	}
	_, err := gridfile.ParseInstr(t.text)
	return err
}

// placePanel moves a panel to the side of the cursor where it hides least.
func (g *Grid) placePanel(panel paint.Box) (best paint.Box) {
	const spacing = 8
	view := g.scene.View
	cell := view.Cell(g.cursor.Pos)
	right := cell.X + cell.W + spacing
	left := cell.X - panel.W - spacing
	below := cell.Y + cell.H + spacing
	above := cell.Y - panel.H - spacing
	corners := []paint.Point{ // in order of preference
		{X: right, Y: cell.Y},
		{X: cell.X, Y: below},
		{X: cell.X, Y: above},
		{X: right, Y: below},
		{X: right, Y: above},
		{X: left, Y: cell.Y},
	}

	lowest := math.MaxInt
	for _, corner := range corners {
		panel.X = max(min(corner.X, view.Area.W-panel.W-typingPadding), typingPadding)
		panel.Y = max(min(corner.Y, view.Area.H-panel.H-typingPadding), typingPadding)
		cost := g.costOfHiding(vm.Span(view.CellAt(panel.At(0, 0)), view.CellAt(panel.At(1, 1))))
		if cost < lowest {
			best = panel
			lowest = cost
		}
	}
	return best
}

// costOfHiding counts the tiles in some cells. The cursor's cell and the next three
// count for much more, since the user is about to fill them.
func (g *Grid) costOfHiding(cells vm.Rect) int {
	const enoughTiles = 100 // Far out, counting them all would be slow.
	cost := 0
	for range g.scene.Grid.Within(cells) {
		cost++
		if cost > enoughTiles {
			break
		}
	}

	at := g.cursor
	for _, weight := range [...]int{1000, 250, 62, 15} {
		if cells.Contains(at.Pos) {
			cost += weight
		}
		at = at.Ahead()
	}
	return cost
}
