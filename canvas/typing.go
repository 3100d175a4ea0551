package canvas

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const mostCompletions = 6

// typing is a mnemonic on its way into the cursor's cell.
type typing struct {
	text    string
	matches []vm.Instr
	chosen  int
	rows    []paint.Box // where the matches were drawn
}

// Search returns the choices that a query could mean, best first: what it spells,
// then mnemonics that it starts, then names and help that hold it. With nil
// choices it searches every instruction, and a value finds its literal.
func Search(query string, choices []vm.Instr, translate func(string) string) (found []vm.Instr) {
	open := choices == nil
	if open {
		choices = vm.Instructions()
	}
	offer := func(in vm.Instr) {
		if !slices.ContainsFunc(found, in.Equal) && (open || slices.ContainsFunc(choices, in.Equal)) {
			found = append(found, in)
		}
	}
	query = strings.TrimSpace(query)
	for _, letter := range []string{"", "A", "P"} {
		if in, err := gridfile.ParseInstr(letter + query); err == nil {
			offer(in)
		}
	}
	query = strings.ToLower(query)
	holds := func(p phrase.Phrase) bool {
		return len(query) > 1 && strings.Contains(strings.ToLower(p.In(translate)), query)
	}
	for _, matches := range []func(vm.Instr) bool{
		func(in vm.Instr) bool { return strings.HasPrefix(strings.ToLower(in.String()), query) },
		func(in vm.Instr) bool { return holds(in.Info().Name) || holds(in.Info().Category.Name()) },
		func(in vm.Instr) bool { return len(query) > 3 && holds(in.Info().Help) },
	} {
		for _, in := range choices {
			if matches(in) {
				offer(in)
			}
		}
	}
	return found
}

// TypedRune implements [fyne.Focusable]. Runes, unlike key names, are the same on every layout.
func (g *Grid) TypedRune(r rune) {
	if g.ReadOnly || g.held != nil || g.typing.text == "" && unicode.IsSpace(r) {
		return
	}
	g.pointer.inside, g.fitted = false, false
	g.hover(false)
	g.Reveal(g.cursor.Pos)
	g.setTyped(g.typing.text + string(r))
}

func (g *Grid) setTyped(text string) {
	g.typing = typing{text: text}
	if text != "" {
		found := Search(text, g.Choices, g.Translate)
		g.typing.matches = found[:min(len(found), mostCompletions)]
	}
	g.changed()
}

// Typed returns the tile that Enter would place at the cursor, or else the string
// that is being typed and is not closed yet. It is empty if there is neither.
func (g *Grid) Typed() vm.Instr {
	t := g.typing
	if len(t.matches) > 0 {
		return t.matches[t.chosen]
	}
	if closed := Search(t.text+`"`, g.Choices, g.Translate); strings.Contains(t.text, `"`) && len(closed) > 0 {
		return closed[0]
	}
	return vm.Instr{}
}

// AcceptTyped places the tile that [Grid.Typed] returns, if any.
func (g *Grid) AcceptTyped() {
	if in := g.Typed(); !in.IsEmpty() {
		g.typing = typing{}
		g.placeAndAdvance(in)
	}
}

func (g *Grid) typingKey(key fyne.KeyName) (used bool) {
	t := &g.typing
	switch count := len(t.matches); key {
	case fyne.KeyBackspace:
		_, size := utf8.DecodeLastRuneInString(t.text)
		g.setTyped(t.text[:len(t.text)-size])
	case fyne.KeyUp:
		t.chosen = (t.chosen + count - 1) % max(count, 1)
	case fyne.KeyDown:
		t.chosen = (t.chosen + 1) % max(count, 1)
	case fyne.KeyTab:
		if count > 0 {
			g.setTyped(t.matches[t.chosen].String())
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		if count > 0 {
			g.accept(t.chosen)
		}
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyDelete:
	default:
		return false
	}
	return true
}

func (g *Grid) accept(match int) {
	in := g.typing.matches[match]
	g.typing = typing{}
	g.placeAndAdvance(in)
}

func (g *Grid) clickCompletion(at paint.Point) bool {
	row := slices.IndexFunc(g.typing.rows, func(b paint.Box) bool { return b.Contains(at) })
	if row >= 0 {
		g.accept(row)
	}
	return row >= 0
}

func (g *Grid) drawTyping(s paint.Surface) {
	t, theme, view := &g.typing, g.scene.Theme, g.scene.View
	if t.text == "" {
		return
	}
	k := g.editor.TextScale
	font, rowHeight := paint.Font{Size: 14 * k, Bold: true, Color: theme.Text}, 32*k
	panel, complaint := paint.Box{W: 250 * k, H: float64(max(len(t.matches), 1)+1)*rowHeight + 8}, ""
	small := paint.Font{Size: 12 * k, Color: theme.Bad.Fill}
	if len(t.matches) == 0 {
		complaint = phrase.New("That instruction is not part of this lesson.").In(g.Translate)
		if len(Search(t.text, nil, g.Translate)) == 0 {
			_, err := gridfile.ParseInstr(t.text)
			complaint = phrase.New("%s", err).In(g.Translate)
		}
		panel.W = min(max(panel.W, small.Width(complaint)+24), view.Area.W-8)
	}
	cell := view.Cell(g.cursor.Pos)
	// To the right of the cell if there is room; else below or above its row, which is being read.
	panel.X, panel.Y = cell.X+cell.W+6, cell.Y
	if panel.X+panel.W > view.Area.W {
		panel.X, panel.Y = max(view.Area.W-panel.W-4, 4), cell.Y+cell.H+6
		if panel.Y+panel.H > view.Area.H {
			panel.Y = cell.Y - panel.H - 6
		}
	}
	panel.Y = max(min(panel.Y, view.Area.H-panel.H-4), 4)
	s.Box(panel, 8, theme.Panel, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})

	row := paint.Box{X: panel.X + 4, Y: panel.Y + 4, W: panel.W - 8, H: rowHeight}
	typed, start := font.Within(t.text, row.W-20), row.At(0, 0.5).Add(8, 0)
	s.Text(t.text, start, typed)
	caret := start.Add(typed.Width(t.text)+2, 0)
	s.Line(paint.Pen{Color: theme.Accent.Fill, Width: 1.5}, caret.Add(0, -8*k), caret.Add(0, 8*k))
	s.Text(small.Clip(complaint, row.W-12), start.Add(0, rowHeight), small)

	t.rows, small.Color, small.Anchor = nil, theme.Muted, paint.End
	for i, in := range t.matches {
		if row.Y += rowHeight; i == t.chosen {
			s.Box(row, 6, paint.Fade(theme.Accent.Fill, 0.18), paint.Pen{})
		}
		paint.Tile(s, theme, in, paint.Around(row.At(0, 0.5).Add(18*k, 0), 26*k, 26*k))
		mnemonic := font.Clip(in.Brief(), row.W/2)
		s.Text(mnemonic, row.At(0, 0.5).Add(38*k, 0), font)
		s.Text(small.Clip(in.Info().Name.In(g.Translate), row.W-font.Width(mnemonic)-54*k), row.At(1, 0.5).Add(-8, 0), small)
		t.rows = append(t.rows, row)
	}
}
