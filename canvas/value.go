package canvas

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A valueEdit is a literal whose value is open in the typing box.
type valueEdit struct {
	cell   vm.Pos
	was    vm.Instr
	accept func(vm.Instr)
}

// EditValue opens the typing box on the literal under the cursor, with its value selected.
// Enter, a click or the next drag hands accept the tile that was typed, and Esc leaves the literal as it is.
func (g *Grid) EditValue(accept func(vm.Instr)) {
	literal := g.scene.Grid.At(g.cursor.Pos)
	if literal.Op() != vm.Push {
		return
	}
	line := lineOf(strings.TrimPrefix(literal.String(), "P"))
	line.anchor = 0
	if strings.HasPrefix(line.text, `"`) { // The quotes stay, so that what is typed is a text too.
		line.anchor++
		line.caret--
	}

	g.typing = typing{value: &valueEdit{cell: g.cursor.Pos, was: literal, accept: accept}}
	g.hover(false)
	g.Focus()
	g.setTyped(line)
}

// EditingValue reports whether the typing box is open on a literal.
func (g *Grid) EditingValue() bool { return g.typing.value != nil }

// readValue reads the typed text as a value. It also offers the names that the text starts.
func (g *Grid) readValue() {
	t := &g.typing
	text := strings.TrimSpace(t.text)
	if get, isName := g.readName(text); isName {
		t.matches = []vm.Instr{get}
		return
	}

	literal, err := gridfile.ParseInstr("P" + text)
	if err == nil && (literal.Equal(t.value.was) || g.offers(literal)) {
		t.matches = []vm.Instr{literal}
		return
	}
	if err == nil {
		t.fault = notInLesson
		return
	}

	for _, in := range g.searchNames(text) {
		if in.Op() == vm.Load && len(t.matches) < maxCompletions {
			t.matches = append(t.matches, in)
		}
	}
	t.fault = phrase.New("Type a number, a text in quotes, or a name.")
}

// closeValue ends the edit of a value, if there is one. A text that is no value leaves the literal as it was.
func (g *Grid) closeValue() {
	edit := g.typing.value
	if edit == nil {
		return
	}
	tiles := g.Typed()
	g.typing = typing{}
	if tiles != nil {
		edit.accept(tiles[0])
	}
	g.changed()
}

// dropStaleValue closes the typing box if its literal has gone, as after an undo, or the cursor has left it.
func (g *Grid) dropStaleValue() {
	edit := g.typing.value
	if edit == nil {
		return
	}
	if g.cursor.Pos != edit.cell || !g.scene.Grid.At(edit.cell).Equal(edit.was) {
		g.typing = typing{}
	}
}
