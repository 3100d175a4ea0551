package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
)

func (u *user) result() string {
	m, err := u.doc.File().Start()
	require.NoError(u.T, err)
	m.Run(u.T.Context(), 100_000)
	output, halted := m.Output()
	require.True(u.T, halted, m.Fault())
	return output.String()
}

func (u *user) blockNames() (names []string) {
	u.await("the blocks", func() bool { return len(u.checker.Blocks()) == len(u.doc.Grid().Blocks()) })
	for _, b := range u.doc.Grid().Blocks() {
		names = append(names, b.Name)
	}
	return names
}

func TestABlockIsMadeVisitedRenamedInlinedAndDeleted(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P7 Adup A* H")
	u.doc.Select(vm.Span(vm.Pos{X: 2}, vm.Pos{X: 3}))
	u.choose("Make a Block…")
	u.enter("square")
	require.Equal(t, []string{"square"}, u.blockNames())
	u.sees("My Blocks")
	call := u.editor.Cursor()
	assert.Equal(t, "square", u.doc.Grid().At(call).Callee())

	u.Key(fyne.KeyReturn)
	entry, _ := u.doc.Grid().Entry("square")
	assert.Equal(t, entry.Pos, u.editor.Cursor())
	u.choose("Delete Block")
	u.sees("It is in use")
	u.Press("Cancel")
	u.choose("Back")
	assert.Equal(t, call, u.editor.Cursor())

	u.choose("Rename Block…")
	u.Fill("Name", "sq")
	u.Press("Rename")
	assert.Equal(t, "sq", u.doc.Grid().At(call).Callee())
	u.choose("Inline This Call")
	u.editor.GoTo(u.doc.Grid().Blocks()[0].Entry.Pos)
	u.await("the block", func() bool { return u.blocks.Delete.IsEnabled() && u.checker.Blocks()[0].Callers == nil })
	u.choose("Delete Block")
	assert.Empty(t, u.blockNames())
	assert.Equal(t, "49", u.result())
}

func TestTypingALibraryNameBringsItsBlocksInOneUndoStep(t *testing.T) {
	u := newUser(t)
	u.enter("4", "6", "lcm")
	assert.Equal(t, []string{"gcd", "lcm"}, u.blockNames())
	u.choose("Undo")
	assert.Equal(t, 2, u.doc.Grid().Len())
	u.choose("Redo")
	end, found := u.doc.Map().NextOpenEnd(vm.Pos{})
	require.True(t, found)
	u.editor.GoTo(end.Pos)
	u.enter("H")
	assert.Equal(t, "12", u.result())
}

func TestTypingGoesOnAfterALibraryBlockHasMadeItsNames(t *testing.T) {
	u := newUser(t)
	u.enter("4", "6", "lcm", "H")
	assert.Equal(t, "12", u.result())
}

const twoByName = "block: 3 0 up n\nH . . Q\nK\"n\" . . P2"

func TestAPastedCallBringsItsBlockAndAsksAboutAClash(t *testing.T) {
	for answer, want := range map[string]string{"": "2", "Keep Mine": "9", "Replace Mine": "2", "Rename the New": "2"} {
		u := newUser(t)
		u.openText(twoByName)
		u.editor.GoTo(vm.Pos{})
		u.choose("Copy")
		if answer == "" {
			u.openText("H\nB")
		} else {
			u.openText("block: 3 0 up n\nH . . Q\nB . . P9")
		}
		if u.choose("Paste"); answer != "" {
			u.Press(answer)
		}
		u.Key(fyne.KeyReturn)
		assert.Equal(t, want, u.result(), answer)
		assert.Len(t, u.blockNames(), map[bool]int{true: 2, false: 1}[answer == "Rename the New"], answer)
	}
}

func TestAWholeProgramIsImportedAsABlock(t *testing.T) {
	u := newUser(t)
	u.inSystemDialog <- u.write("other.grid", twoByName)
	u.openText("T1 K\"other\" H")
	u.choose("Import Blocks…")
	u.sees("Import from other")
	u.Press("The whole program, as a block called:")
	u.Press("Import")
	assert.Equal(t, []string{"n", "other"}, u.blockNames())
	assert.Equal(t, "2", u.result())
}

func TestNamingAnIslandOffersToNameItsCalls(t *testing.T) {
	u := newUser(t)
	u.course.Open("fibonacci")
	u.editor.GoTo(vm.Pos{X: 4, Y: 1})
	u.choose("Name This Island…")
	u.enter("fib")
	u.sees("aim at this island: 3")
	u.Press("Call It by Name")
	assert.Len(t, u.doc.Map().Blocks()[0].Callers, 3)
	assert.Equal(t, "8", u.result())

	u.choose("Run to the End")
	u.sees("Result")
	u.openTab("Stats")
	u.await("the costs", func() bool { return len(u.run.Snapshot().Blocks) == 1 })
	assert.Equal(t, int64(25), u.run.Snapshot().Blocks[0].Calls)
}

// Fyne gives a menu its keys before the grid sees them, even while the item is disabled.
func TestNoMenuTakesAnArrowFromTheGrid(t *testing.T) {
	for _, cmd := range newUser(t).window.Controls.Listed() {
		assert.NotContains(t, []fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown}, cmd.Key, cmd.Name())
	}
}
