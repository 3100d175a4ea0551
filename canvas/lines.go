package canvas

import (
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// An Outliner knows a program's names and blocks, and reads lines of the outline for a [Grid].
type Outliner interface {
	// LabelsAt returns those of the names that may be typed on a cell.
	LabelsAt(cell vm.Pos) []string
	// Line reads a line that is to go on a cell.
	Line(cell vm.Pos, text string) (outline.Piece, error)
	// TypeLine inserts a line before a pose, and moves the cursor on.
	TypeLine(at vm.Pose, line outline.Piece)
	// EditBlock is called for a double click on a block's title.
	EditBlock(name string)
	// ShowBlockMenu is called for a right click on a block's title, once the block has been selected.
	ShowBlockMenu(at fyne.Position)
}

// lineMark is typed first to say that the rest is a line of the outline.
const lineMark = "="

// lineExamples are shown while nothing follows it.
var lineExamples = []string{"=x = 0", "=x += dx", "=to(0, 115)", "=repeat 10", `=print "x is ", x`}

// isMarkedLine reports whether a text starts with the lineMark, and not with the tile "==".
func isMarkedLine(text string) bool {
	return strings.HasPrefix(text, lineMark) && !strings.HasPrefix(text, "==")
}

// assignment matches the start of a line such as "x += 1".
var assignment = regexp.MustCompile(`^[\pL_][\pL\pN\pM_.]*\s*[-+*/]?=\s*[^=\s]`)

// readLine takes the typed text as a line of the outline. It leaves the typing alone if it fails.
func (g *Grid) readLine() error {
	t := &g.typing
	read := outline.Formula
	if g.Outliner != nil {
		read = func(text string) (outline.Piece, error) { return g.Outliner.Line(g.cursor.Pos, text) }
	}
	piece, err := read(t.text)
	if err != nil {
		return err
	}
	tiles := piece.Instructions()
	for _, in := range tiles {
		if isPlace := in.Op() == vm.Blank; !isPlace && !g.offers(in) {
			return notInLesson
		}
	}
	t.matches = nil
	t.sequence = tiles
	t.line = &piece
	return nil
}

// TypedLine returns the line of the outline that is being typed, if the text is one.
func (g *Grid) TypedLine() (outline.Piece, bool) {
	if g.typing.line == nil {
		return outline.Piece{}, false
	}
	return *g.typing.line, true
}

// searchNames returns the tiles that get and set each name which starts with a query. An exact match is first.
func (g *Grid) searchNames(query string) (found []vm.Instr) {
	if g.Outliner == nil || g.Choices != nil || query == "" {
		return nil
	}
	for _, label := range g.Outliner.LabelsAt(g.cursor.Pos) {
		tiles := []vm.Instr{outline.Get(label), outline.Set(label)}
		switch name := nameOf(tiles[0]); {
		case name == query:
			found = append(tiles, found...)
		case strings.HasPrefix(strings.ToLower(name), strings.ToLower(query)):
			found = append(found, tiles...)
		}
	}
	return found
}

// nameOf returns the name in a tile's label, without its block.
func nameOf(in vm.Instr) string {
	_, name := instr.SplitLabel(in.Label())
	return name
}

// completions returns what the typed text could mean. Names come first, but a part of one never hides a mnemonic.
func (g *Grid) completions(text string) []vm.Instr {
	found := g.Search(text)
	word := strings.TrimSpace(text)
	spelled := 0
	named := g.searchNames(word)
	_, isName := exactName(word, named)
	if isMnemonic(word) && !isName {
		spelled = min(len(found), 1)
	}
	return slices.Concat(found[:spelled], named, found[spelled:])
}

// readName returns the tile that gets the name which a word spells.
func (g *Grid) readName(word string) (get vm.Instr, found bool) {
	return exactName(word, g.searchNames(word))
}

// exactName is readName for a word that has been searched for already.
// Letter case tells the name x from the tile X.
func exactName(word string, named []vm.Instr) (get vm.Instr, found bool) {
	if in, err := gridfile.ParseInstr(word); err == nil && in.String() == word {
		return vm.Instr{}, false
	}
	if len(named) == 0 || nameOf(named[0]) != word {
		return vm.Instr{}, false
	}
	return named[0], true
}

func isMnemonic(word string) bool {
	_, err := gridfile.ParseInstr(word)
	return err == nil
}
