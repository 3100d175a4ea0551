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
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const mostCompletions = 6

// typing is a mnemonic on its way into the cursor's cell.
type typing struct {
	text    string
	matches []vm.Instr
	chosen  int
	formula []vm.Instr  // if the text is one
	fault   error       // why it is not, if it starts like one
	rows    []paint.Box // where the matches were drawn
}

// Search returns the choices that a query could mean, best first: what it spells or is the word on,
// then mnemonics that it starts, then names and help that hold it. With nil
// choices it searches every instruction, and a value finds its literal.
func Search(query string, choices []vm.Instr, translate func(string) string) (found []vm.Instr) {
	open := choices == nil
	if open {
		choices = instr.All()
	}
	offer := func(in vm.Instr) {
		if !slices.ContainsFunc(found, in.Equal) && (open || slices.ContainsFunc(choices, in.Equal)) {
			found = append(found, in)
		}
	}
	query = strings.TrimSpace(query)
	for _, letter := range []string{"", "A", "P", "O", "G", "V"} {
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
		func(in vm.Instr) bool {
			return len(query) > 1 && strings.HasPrefix(strings.ToLower(in.Info().Name.In(translate)), query)
		},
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

// Search is the function [Search] among the grid's choices and calls.
func (g *Grid) Search(query string) []vm.Instr {
	found := Search(query, g.Choices, g.Translate)
	literal, err := gridfile.ParseInstr(strings.TrimSpace(query))
	if err != nil {
		literal, _ = gridfile.ParseInstr("P" + strings.TrimSpace(query))
	}
	if literal.Op() == vm.Push && g.offers(literal) && !slices.ContainsFunc(found, literal.Equal) {
		found = slices.Insert(found, 0, literal)
	}
	name, quoted := strings.CutPrefix(strings.ToLower(strings.TrimSpace(query)), `k"`)
	if len(name) < 2 && !quoted && name != "k" {
		return found
	}
	var starting, holding []vm.Instr
	for _, call := range g.Calls {
		switch callee := strings.ToLower(call.Callee()); {
		case slices.ContainsFunc(found, call.Equal) || !g.offers(call):
		case callee == name:
			starting = slices.Insert(starting, 0, call)
		case strings.HasPrefix(callee, name):
			starting = append(starting, call)
		case strings.Contains(callee, name) || name == "k":
			holding = append(holding, call)
		}
	}
	// What the text spells stays first, so that a block's name never hides a mnemonic.
	spelled := 0
	if _, err := gridfile.ParseInstr(query); err == nil {
		spelled = min(len(found), 1)
	}
	return slices.Concat(found[:spelled], starting, found[spelled:], holding)
}

func (g *Grid) offers(in vm.Instr) bool {
	return g.Choices == nil || slices.ContainsFunc(g.Choices, in.Equal) || in.Op() != vm.Blank && g.Allows != nil && g.Allows(in)
}

// TypedRune implements [fyne.Focusable]. Runes, unlike key names, are the same on every layout.
func (g *Grid) TypedRune(r rune) {
	if g.ReadOnly || g.held != nil || g.typing.text == "" && unicode.IsSpace(r) {
		return
	}
	g.pointer.inside = false
	g.fitted = false
	g.hover(false)
	g.Reveal(g.cursor.Pos)
	g.setTyped(g.typing.text + string(r))
}

func (g *Grid) setTyped(text string) {
	g.typing = typing{text: text}
	if text != "" {
		found := g.Search(text)
		g.typing.matches = found[:min(len(found), mostCompletions)]
	}
	if before, _, equals := strings.Cut(text, "="); len(g.typing.matches) == 0 && equals && g.Inserter != nil && !strings.ContainsAny(before, `"“`) {
		g.typing.formula, g.typing.fault = g.readFormula(text)
	}
	g.changed()
}

var notInLesson = phrase.New("That instruction is not part of this lesson.")

func (g *Grid) readFormula(text string) ([]vm.Instr, error) {
	piece, err := outline.Formula(text)
	if err != nil {
		return nil, err
	}
	tiles := piece.Instructions()
	for _, in := range tiles {
		if !g.offers(in) {
			return nil, notInLesson
		}
	}
	return tiles, nil
}

// Typed returns the tiles that Enter would lay at the cursor, or else a string that is not closed yet.
func (g *Grid) Typed() []vm.Instr {
	t := g.typing
	if len(t.matches) > 0 {
		return t.matches[t.chosen:][:1]
	}
	if closed := g.Search(t.text + `"`); t.formula == nil && strings.Contains(t.text, `"`) && len(closed) > 0 {
		return closed[:1]
	}
	return t.formula
}

// AcceptTyped lays the tiles that [Grid.Typed] returns, if any.
func (g *Grid) AcceptTyped() {
	if tiles := g.Typed(); tiles != nil {
		g.typing = typing{}
		g.placeAndAdvance(tiles...)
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
		if count > 0 || t.formula != nil {
			g.AcceptTyped()
		}
	case fyne.KeyLeft, fyne.KeyRight, fyne.KeyDelete:
	default:
		return false
	}
	return true
}

func (g *Grid) clickCompletion(at paint.Point) bool {
	row := slices.IndexFunc(g.typing.rows, func(b paint.Box) bool { return b.Contains(at) })
	if row >= 0 {
		g.typing.chosen = row
		g.AcceptTyped()
	}
	return row >= 0
}
