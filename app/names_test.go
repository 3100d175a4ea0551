package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func (u *user) typeLines(lines ...string) {
	for _, line := range lines {
		u.types(line)
		u.Key(fyne.KeyReturn)
	}
}

func TestAProgramWithNamesIsTypedAndEachLineIsOneUndo(t *testing.T) {
	u := newUser(t)
	u.choose("Make a Name…")
	u.enter("speed")
	u.sees("My Values")
	u.typeLines("3", "speed = pop", "x = 4", "x += speed * 2", "sp", "x", "+", "H")
	assert.Equal(t, "speed = 3\nx = 4\nx += speed * 2\npush speed + x\nhalt\n", u.outlineText())
	assert.Equal(t, "13", u.result())

	for range 6 {
		u.doc.Undo()
	}
	assert.Equal(t, "speed = 3\n...\n", u.outlineText())
	assert.Equal(t, []string{"speed"}, u.doc.Map().Labels())
}

func TestALineWithABodyLeavesTheCursorInIt(t *testing.T) {
	u := newUser(t)
	u.typeLines("=x = 1", "=repeat 5", "x *= 2")
	assert.Equal(t, "x = 1\nrepeat 5\n  x *= 2\n...\n", u.outlineText())
}

func TestAFormulaOnTheGridBorrowsFromTheLibrary(t *testing.T) {
	u := newUser(t)
	u.typeLines("n = 84", "=gcd(n, 36)", "H")
	assert.Equal(t, "12", u.result())
	assert.Equal(t, []string{"gcd"}, u.blockNames())
}

const twoNames = `T1 Nter-"a" Iter"a" Iter"b" P5 Ster"b" P2 Nter-"a" Ster"a" Lter"a" Nter+"b" Lter"b" A- H`

func TestAValueIsRenamedAndDeleted(t *testing.T) {
	u := newUser(t)
	u.openText(twoNames)
	u.editor.GoTo(vm.Pos{X: 5})
	u.choose("Rename This Value…")
	u.Fill("Name", "a")
	u.Press("Rename")
	u.sees("called a already")
	u.Fill("Name", "c")
	u.Press("Rename")
	assert.Equal(t, "c = 5\na = 2\npush a - c\nhalt\n", u.outlineText())

	u.choose("Delete This Value")
	u.sees("Tiles that use it: 2")
	u.Press("Delete")
	assert.Equal(t, "2", u.result())
}

func TestPastedTilesKeepTheirNamesInAnotherFile(t *testing.T) {
	u := newUser(t)
	u.openText(twoNames)
	u.doc.Select(vm.Span(vm.Pos{X: 4}, vm.Pos{X: 13}))
	u.choose("Copy")

	u.openText("T1 Lter X")
	u.editor.GoTo(vm.Pos{X: 3})
	clip, err := gridfile.ParseCells(u.window.Clipboard().Content())
	require.NoError(t, err)
	require.NoError(t, u.doc.Place(clip, vm.Pos{X: 3}.Sub(clip.Program.Grid.Bounds().Min)))
	assert.Equal(t, "Lter X\nb = 5\na = 2\npush a - b\nhalt\n", u.outlineText())
	assert.Equal(t, "-3", u.result())
}

func TestMovingAPointerInSetupLaysTheWalksAgain(t *testing.T) {
	u := newUser(t)
	u.openText("list: 7 8 9\n" + twoNames)
	u.doc.Change(func(f *gridfile.File) { f.Setup.Pointers = [3]int{1, 1, 1} })
	assert.Empty(t, u.doc.Map().NameProblems())
	assert.Equal(t, "-3", u.result())
}

func TestANodeOfSetupIsNamedAndNoTileChanges(t *testing.T) {
	u := newUser(t)
	u.openText("list: 3 4\nT1 Lprim Nprim+ Lprim A* H")
	for index, name := range []string{"width", "height"} {
		u.values.AskToNameNode(index)
		u.enter(name)
	}
	assert.Equal(t, "push width * height\nhalt\n", u.outlineText())
	assert.Equal(t, 6, u.doc.Grid().Len())
}

func TestABlockGetsInputsAndAResult(t *testing.T) {
	u := newUser(t)
	u.openText("block: 0 -2 right area\nat 0 -2\nT1 P3 P4 K\"area\" H\n.\nQ")
	u.blocks.AskForSignature("area")
	u.Fill("Inputs, with commas between them", "w, h")
	u.Fill("Result: a formula, or nothing", "w * h")
	u.Press("Keep")
	assert.Equal(t, "push area(3, 4)\nhalt\n\nblock area(w, h)\n  return w * h\n", u.outlineText())
	assert.Equal(t, "12", u.result())
}

func TestAConditionOnAnUnknownNameIsRefusedAndARenamedOneFollows(t *testing.T) {
	u := newUser(t)
	u.openText(twoNames)
	u.editor.GoTo(vm.Pos{X: 5})
	u.choose("Breakpoint Condition…")
	const field = "Pause only if: a name, top, prim, sec, ter or ip, compared with a value"
	u.Fill(field, "z > 1")
	u.Press("Keep")
	u.sees("no node is called z")
	u.Fill(field, "b > 1")
	u.Press("Keep")
	u.values.AskToRename("b")
	u.Fill("Name", "c")
	u.Press("Rename")
	assert.Equal(t, "c > 1", u.doc.File().Breakpoints[vm.Pos{X: 5}].When.String())
}

func TestThePaletteOffersABlocksOwnNamesOnlyInThatBlock(t *testing.T) {
	u := newUser(t)
	u.openText("block: 0 -3 right f\nat 0 -3\nT1 Nter-\"f.n\" Iter\"f.n\" P1 K\"f\" H\n.\n.\nSter\"f.n\" Q")
	u.blockNames()
	assert.NotContains(t, u.Reads(), "Only in f")
	u.editor.GoTo(vm.Pos{Y: -3})
	u.sees("Only in f")
}

func TestTidyLaysOutAPageAndTidyTightlyFoldsIt(t *testing.T) {
	u := newUser(t)
	f, err := gridfile.Load("../samples/ball.grid")
	require.NoError(t, err)
	u.files.Show(f, nil)
	text := u.outlineText()

	u.choose("Tidy Tightly")
	tight := u.doc.Grid().Len()
	u.choose("Tidy")
	assert.Greater(t, u.doc.Grid().Len(), tight)
	assert.Equal(t, text, u.outlineText())
}

func TestAStepIsToldByItsTilesNameUnlessInPaperNotation(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P6 P7 A* H")
	u.run.GoTo(4)
	u.sees("“Multiply” took 6 and 7")
	u.choose("Paper Notation")
	u.sees("A* took 6 and 7")
	u.choose("Paper Notation")
}

func TestTheOutlineKeepsItsLineWhileTheIPIsOnLayout(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 B B H")
	assert.Equal(t, vm.Pos{X: 1}, u.cellWithLine(vm.Pose{Pos: vm.Pos{X: 3}, Heading: vm.Right}))
	assert.Equal(t, vm.Pos{X: 4}, u.cellWithLine(vm.Pose{Pos: vm.Pos{X: 4}, Heading: vm.Right}))
}
