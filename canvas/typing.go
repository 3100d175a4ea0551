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

const maxCompletions = 6

// typing is the text being typed at the cursor, and what it could mean. That
// is either one of the matches, or a whole sequence of tiles.
type typing struct {
	textLine
	matches  []vm.Instr     // the completions on offer
	chosen   int            // the highlighted one
	sequence []vm.Instr     // the tiles of a formula, or of several words
	line     *outline.Piece // those with their arms, if the text is a line of the outline
	fault    error          // why a text that looks like a sequence is not one
	rows     []paint.Box    // where the matches were drawn, for clicks
	value    *valueEdit     // nil unless the text is the value of a literal on the grid
}

// isOpen reports whether the typing box is shown. It stays open on a value whose text has been deleted.
func (t *typing) isOpen() bool { return t.text != "" || t.value != nil }

// TypedRune implements [fyne.Focusable]. Runes, unlike key names, are the same on every layout.
func (g *Grid) TypedRune(r rune) {
	leadingSpace := g.typing.text == "" && unicode.IsSpace(r)
	if g.ReadOnly || g.held != nil || leadingSpace {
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
	if line.text == t.text { // Only the caret has moved.
		t.textLine = line
		return
	}
	*t = typing{textLine: line, value: t.value}
	if t.value != nil {
		g.readValue()
		return
	}
	if t.text == "" {
		return
	}

	found := g.completions(t.text)
	t.matches = found[:min(len(found), maxCompletions)]
	if g.Inserter != nil { // Only an Inserter can lay several tiles.
		g.readSequence()
	}
}

// readSequence reads the typed text as a tile for each word, or else as a formula.
func (g *Grid) readSequence() {
	t := &g.typing
	if isMarkedLine(t.text) {
		t.matches = nil
		t.fault = g.readLine()
		return
	}
	// "x = 3" and "print x" could also be tiles, but not ones that anybody wants.
	words := typedWord.FindAllString(t.text, -1)
	isAssignment := assignment.MatchString(t.text)
	if isAssignment || (len(words) > 1 && !isMnemonic(words[0])) {
		if err := g.readLine(); err == nil {
			return
		}
	}

	if len(words) > 1 && !isAssignment {
		t.sequence, t.fault = g.readTiles(words)
	}
	if t.sequence != nil {
		t.matches = nil // Their help has those words only by chance.
		t.fault = checkSequence(t.sequence)
		if t.fault != nil {
			t.sequence = nil
		}
		return
	}

	if len(t.matches) == 0 {
		// Only what looks like a formula gets the outline's error, which would otherwise be puzzling.
		if err := g.readLine(); err == nil || looksLikeFormula(t.text) {
			t.fault = err
		}
	}
}

// looksLikeFormula reports whether a text has an equals sign before any string.
func looksLikeFormula(text string) bool {
	before, _, hasEquals := strings.Cut(text, "=")
	return hasEquals && !strings.ContainsAny(before, `"“`)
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

// readTile reads an exact mnemonic, or the name of a value or a block. It does not complete
// a word, since a sequence has no list of completions to show the guess in.
func (g *Grid) readTile(word string) (vm.Instr, error) {
	if get, isName := g.readName(word); isName {
		return get, nil
	}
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

// Typed returns the tiles that the typed text stands for, or nil. They are those that
// Enter would lay, except that a string counts even without its closing quote.
func (g *Grid) Typed() []vm.Instr {
	t := g.typing
	if len(t.matches) > 0 {
		return t.matches[t.chosen : t.chosen+1]
	}
	if t.sequence != nil || t.value != nil || !strings.Contains(t.text, `"`) {
		return t.sequence
	}

	closed := g.Search(t.text + `"`)
	if len(closed) == 0 {
		return nil
	}
	return closed[:1]
}

// AcceptTyped lays the tiles that [Grid.Typed] returns, if any.
func (g *Grid) AcceptTyped() {
	if g.EditingValue() {
		g.closeValue()
		return
	}
	tiles := g.Typed()
	if tiles == nil {
		return
	}
	line := g.typing.line
	g.typing = typing{}
	if line != nil && len(tiles) > 1 && g.Outliner != nil {
		g.Outliner.TypeLine(g.cursor, *line)
	} else {
		g.placeAndAdvance(tiles...)
	}
}

// typingKey handles a key while something is being typed.
func (g *Grid) typingKey(key fyne.KeyName) (used bool) {
	t := &g.typing
	count := len(t.matches)
	switch key {
	case fyne.KeyUp:
		t.chosen = (t.chosen + count - 1) % max(count, 1)
	case fyne.KeyDown:
		t.chosen = (t.chosen + 1) % max(count, 1)
	case fyne.KeyTab:
		if count > 0 && t.value == nil {
			g.setTyped(lineOf(cmp.Or(nameOf(t.matches[t.chosen]), t.matches[t.chosen].String())))
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		if count > 0 || t.sequence != nil {
			g.AcceptTyped()
		}
	default:
		selecting := modifiers()&fyne.KeyModifierShift != 0
		line, edited := t.withKey(key, selecting)
		g.setTyped(line)
		return edited
	}
	return true
}

// EditTyped applies Select All, Cut, Copy or Paste to what is being typed. It reports
// false for any other shortcut, or if nothing is being typed.
func (g *Grid) EditTyped(shortcut fyne.Shortcut) (used bool) {
	line := g.typing.textLine
	if !g.typing.isOpen() {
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

// oneLine turns the line breaks of a pasted text into spaces.
var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ")

// clickCompletion accepts the completion at a point, and reports whether there is one.
func (g *Grid) clickCompletion(at paint.Point) bool {
	row := slices.IndexFunc(g.typing.rows, func(b paint.Box) bool { return b.Contains(at) })
	if row < 0 {
		return false
	}
	g.typing.chosen = row
	g.AcceptTyped()
	return true
}
