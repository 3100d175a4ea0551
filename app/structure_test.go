package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
)

func (u *user) outlineText() (text string) {
	lines, _ := u.doc.Map().Lines()
	for _, l := range lines {
		text += l.Text + "\n"
	}
	return text
}

func TestTypingGoesIntoArmsAndOnToTheNextOpenEnd(t *testing.T) {
	u := newUser(t)
	u.enter("Lprim", "F", "X", "= sec = 1", "E", "X", "E", "Lsec", "W", "sec = sec - 1", "Lsec", "E", "H")
	assert.Equal(t, "if prim\n  sec = 1\nwhile sec\n  sec = sec - 1\nhalt\n", u.outlineText())
}

func TestTypingIntoTilesInsertsAndEachIsOneUndo(t *testing.T) {
	u := newUser(t)
	u.openText("H\nA+\n.\nP1")
	u.grid.MoveCursor(vm.Pos{Y: 1})
	u.enter("P2", "P3", "A*", "P9")
	u.Key(fyne.KeyBackspace)
	assert.Equal(t, "push 1 + 2 * 3\nhalt\n", u.outlineText())
	u.grid.MoveCursor(vm.Pos{})
	u.types("P5")
	u.choose("Insert Here")
	u.grid.MoveCursor(vm.Pos{Y: 1})
	u.choose("Remove and Close Up")
	assert.Equal(t, "push 5 + 2 * 3\nhalt\n", u.outlineText())
	u.choose("Undo")
	u.choose("Undo")
	assert.Equal(t, "push 1 + 2 * 3\nhalt\n", u.outlineText())
}

func TestWrappingUnwrappingAndTidying(t *testing.T) {
	u := newUser(t)
	u.openText("note: 2 0 step\nT1 Lprim P1 A+ Sprim B B Lprim H")
	u.doc.Select(vm.Span(vm.Pos{X: 1}, vm.Pos{X: 4}))
	u.choose("While…")
	u.enter("prim <")
	u.sees("expected a value")
	u.enter(" 7")
	u.choose("Tidy")
	u.choose("Run to the End")
	u.sees("Result\n7")
	assert.Len(t, u.doc.File().Notes, 1)
	for cell := range u.doc.File().Notes {
		u.grid.MoveCursor(cell)
	}
	u.choose("Unwrap")
	assert.Equal(t, "# step\nprim = prim + 1\npush prim\nhalt\n", u.outlineText())
}

func TestTheOutlineSelectsBreaksAndIsEdited(t *testing.T) {
	const placeholder = "prim = prim + 1"
	u := newUser(t)
	u.openText("H\nLprim\nW Lsec P1 A- Ssec Lsec E\nLsec")
	u.await("the outline", func() bool { return u.checker.Outline() != nil })
	u.choose("Outline")
	u.Key(fyne.KeyDown)
	assert.Equal(t, 4, u.doc.Selection().Len())
	u.Key(fyne.KeyF9)
	assert.Contains(t, u.doc.File().Breakpoints, vm.Pos{X: 1, Y: 1})

	u.Key(fyne.KeyReturn)
	u.Fill(placeholder, strings.Replace(u.outlineText(), "push prim", "push prim +", 1))
	assert.Contains(t, u.recoveryCopy(), `push prim +\nhalt`)
	u.askToClose(func() {})
	u.sees("line 3, column 12: expected a value")
	u.Fill(placeholder, strings.Replace(u.outlineText(), "push prim", "push prim + 4", 1))
	u.choose("Save")
	assert.Contains(t, u.read("a.grid"), "break: 1 1\n\nat 0 0\nH\nA+\nP4\nLprim\nW ")
}

func TestALargeProgramIsRearrangedInTheBackground(t *testing.T) {
	u := newUser(t)
	u.openText("T1 " + strings.Repeat("X ", 9000) + "H")
	u.choose("Tidy")
	assert.Contains(t, u.Reads(), "Working…")
	u.await("the layout", func() bool { return u.doc.Grid().Bounds().Width() < 300 })
}

func TestATrialRunOpensAtItsFailingStep(t *testing.T) {
	u := newUser(t)
	u.openText("stack: 2\ncase: stack: 0 output: 1\nT1 P1 Aswap A/ H")
	u.openTab("Problems")
	u.sees("A trial run of case 1 fails after 3 steps")
	u.Press("Open the Failing Step")
	u.sees("Stopped by a fault")
}
