package canvas

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (g *Grid) drawTyping(s paint.Surface) {
	t := &g.typing
	theme := g.scene.Theme
	view := g.scene.View
	if t.text == "" {
		return
	}
	k := g.editor.TextScale
	font := paint.Font{Size: 14 * k, Bold: true, Color: theme.Text}
	rowHeight := 32 * k
	panel := paint.Box{W: 250 * k, H: float64(max(len(t.matches), 1)+1)*rowHeight + 8}
	complaint := ""
	small := paint.Font{Size: 12 * k, Color: theme.Bad.Fill}
	if len(t.matches) == 0 && t.formula == nil {
		complaint = phrase.New("%s", g.typingFault()).In(g.Translate)
	}
	wanted := max(small.Width(complaint), font.Width(t.text), float64(len(t.formula))*28*k) + 28
	panel.W = min(max(panel.W, wanted), view.Area.W-8)
	panel = g.clearOfThePath(panel)
	s.Box(panel, 8, theme.Panel, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})

	row := paint.Box{X: panel.X + 4, Y: panel.Y + 4, W: panel.W - 8, H: rowHeight}
	typed := font.Within(t.text, row.W-20)
	start := row.At(0, 0.5).Add(8, 0)
	from, to := t.selection()
	left := start.X + typed.Width(t.text[:from])
	selected := paint.Box{X: left, Y: start.Y - 9*k, W: typed.Width(t.text[from:to]), H: 18 * k}
	s.Box(selected, 0, paint.Fade(theme.Accent.Fill, 0.3), paint.Pen{})
	s.Text(t.text, start, typed)
	caret := start.Add(typed.Width(t.text[:t.caret])+0.5, 0)
	s.Line(paint.Pen{Color: theme.Accent.Fill, Width: 1.5}, caret.Add(0, -8*k), caret.Add(0, 8*k))
	s.Text(small.Clip(complaint, row.W-12), start.Add(0, rowHeight), small)

	for i, in := range t.formula {
		pitch := min(28*k, (row.W-8)/float64(len(t.formula)))
		paint.Tile(s, theme, in, paint.Around(start.Add(pitch*(float64(i)+0.4), rowHeight), pitch-2, pitch-2))
	}

	t.rows = nil
	small.Color = theme.Muted
	small.Anchor = paint.End
	for i, in := range t.matches {
		row.Y += rowHeight
		if i == t.chosen {
			s.Box(row, 6, paint.Fade(theme.Accent.Fill, 0.18), paint.Pen{})
		}
		paint.Tile(s, theme, in, paint.Around(row.At(0, 0.5).Add(18*k, 0), 26*k, 26*k))
		mnemonic := font.Clip(in.Brief(), row.W/2)
		s.Text(mnemonic, row.At(0, 0.5).Add(38*k, 0), font)
		s.Text(small.Clip(in.Info().Name.In(g.Translate), row.W-font.Width(mnemonic)-54*k), row.At(1, 0.5).Add(-8, 0), small)
		t.rows = append(t.rows, row)
	}
}

func (g *Grid) typingFault() error {
	if t := g.typing; t.fault != nil {
		return t.fault
	} else if len(Search(t.text, nil, g.Translate)) > 0 {
		return notInLesson
	}
	_, err := gridfile.ParseInstr(g.typing.text)
	return err
}

// clearOfThePath puts a panel beside the cursor where it hides the fewest tiles, and least of all those ahead.
func (g *Grid) clearOfThePath(panel paint.Box) (best paint.Box) {
	const gap = 8
	view := g.scene.View
	least := math.MaxInt
	cell := view.Cell(g.cursor.Pos)
	right := cell.X + cell.W + gap
	left := cell.X - panel.W - gap
	below := cell.Y + cell.H + gap
	above := cell.Y - panel.H - gap
	for _, corner := range []paint.Point{{X: right, Y: cell.Y}, {X: cell.X, Y: below}, {X: cell.X, Y: above}, {X: right, Y: below}, {X: right, Y: above}, {X: left, Y: cell.Y}} {
		panel.X = max(min(corner.X, view.Area.W-panel.W-4), 4)
		panel.Y = max(min(corner.Y, view.Area.H-panel.H-4), 4)
		covered := vm.Span(view.CellAt(panel.At(0, 0)), view.CellAt(panel.At(1, 1)))
		hidden := 0
		for range g.scene.Grid.Within(covered) {
			hidden++
			if hidden > 100 {
				break
			}
		}
		for i, at := 0, g.cursor; i < 4; i, at = i+1, at.Ahead() {
			if covered.Contains(at.Pos) {
				hidden += 1000 >> (2 * i)
			}
		}
		if hidden < least {
			best = panel
			least = hidden
		}
	}
	return best
}
