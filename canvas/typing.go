package canvas

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const mostCompletions = 6

// typing is a mnemonic on its way into the cursor's cell.
type typing struct {
	textLine
	matches []vm.Instr
	chosen  int
	formula []vm.Instr  // if the text is one, or is several tiles
	fault   error       // why it is not, if it looks like one
	rows    []paint.Box // where the matches were drawn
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
	g.setTyped(g.typing.withInserted(string(r)))
}

// setTyped changes the text, and works out what it could mean.
func (g *Grid) setTyped(line textLine) {
	defer g.changed()
	t := &g.typing
	if line.text == t.text {
		t.textLine = line
		return
	}
	*t = typing{textLine: line}
	if t.text == "" {
		return
	}
	found := g.Search(t.text)
	t.matches = found[:min(len(found), mostCompletions)]
	if g.Inserter == nil {
		return
	}

	before, _, hasEquals := strings.Cut(t.text, "=")
	if words := typedWord.FindAllString(t.text, -1); len(words) > 1 {
		t.formula, t.fault = g.readTiles(words)
	}
	if t.formula != nil {
		t.matches = nil // they hold those words only by chance
		t.fault = checkSequence(t.formula)
		if t.fault != nil {
			t.formula = nil
		}
	} else if len(t.matches) == 0 && hasEquals && !strings.ContainsAny(before, `"“`) {
		t.formula, t.fault = g.readFormula(t.text)
	}
}

// typedWord matches up to a space that is not within a string.
var typedWord = regexp.MustCompile(`(?:["“„](?:[^"”\\]|\\.)*["”]?|[^\s\pZ"“„])+`)

// readTiles reads a tile from each word.
func (g *Grid) readTiles(words []string) (tiles []vm.Instr, err error) {
	for _, word := range words {
		in, err := g.readTile(word)
		if err != nil {
			return nil, err
		}
		tiles = append(tiles, in)
	}
	return tiles, nil
}

// checkSequence says why some tiles would not simply run one after another, if they would not.
func checkSequence(tiles []vm.Instr) error {
	for i, in := range tiles {
		switch in.Op() {
		case vm.Turn, vm.If, vm.While, vm.Fork:
			return phrase.New("%s changes where the path goes, so type it on its own", in.Brief())
		case vm.Halt, vm.End, vm.Return:
			if i < len(tiles)-1 {
				return phrase.New("%s ends the path, so it must come last", in.Brief())
			}
		}
	}
	return nil
}

// readTile takes no guesses, since there is no list of completions to show them in.
func (g *Grid) readTile(word string) (vm.Instr, error) {
	candidates := spelledBy(word)
	for _, call := range g.Calls {
		if call.Callee() == word {
			candidates = append(candidates, call)
		}
	}
	if len(candidates) == 0 {
		_, err := gridfile.ParseInstr(word)
		return vm.Instr{}, cmp.Or[error](err, notInLesson)
	}
	if i := slices.IndexFunc(candidates, g.offers); i >= 0 {
		return candidates[i], nil
	}
	return vm.Instr{}, notInLesson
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
	count := len(t.matches)
	switch key {
	case fyne.KeyUp:
		t.chosen = (t.chosen + count - 1) % max(count, 1)
	case fyne.KeyDown:
		t.chosen = (t.chosen + 1) % max(count, 1)
	case fyne.KeyTab:
		if count > 0 {
			g.setTyped(lineOf(t.matches[t.chosen].String()))
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		if count > 0 || t.formula != nil {
			g.AcceptTyped()
		}
	default:
		line, edited := t.withKey(key, modifiers()&fyne.KeyModifierShift != 0)
		g.setTyped(line)
		return edited
	}
	return true
}

// EditTyped applies Select All, Cut, Copy or Paste to what is being typed. It reports
// false for any other shortcut, or if nothing is being typed.
func (g *Grid) EditTyped(shortcut fyne.Shortcut) (used bool) {
	line := g.typing.textLine
	if line.text == "" {
		return false
	}
	copyTo := func(clipboard fyne.Clipboard) {
		if line.selected() != "" {
			clipboard.SetContent(line.selected())
		}
	}
	switch keys := shortcut.(type) {
	case *fyne.ShortcutSelectAll:
		line.anchor = 0
		line.caret = len(line.text)
	case *fyne.ShortcutCopy:
		copyTo(keys.Clipboard)
	case *fyne.ShortcutCut:
		copyTo(keys.Clipboard)
		line = line.withInserted("")
	case *fyne.ShortcutPaste:
		line = line.withInserted(oneLine.Replace(keys.Clipboard.Content()))
	default:
		return false
	}
	g.setTyped(line)
	return true
}

var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")

func (g *Grid) clickCompletion(at paint.Point) bool {
	row := slices.IndexFunc(g.typing.rows, func(b paint.Box) bool { return b.Contains(at) })
	if row >= 0 {
		g.typing.chosen = row
		g.AcceptTyped()
	}
	return row >= 0
}
