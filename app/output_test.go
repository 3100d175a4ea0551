package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
)

func (u *user) awaitHalt() {
	u.T.Helper()
	u.await("the halt", func() bool { return u.run.Snapshot() != nil && u.run.Snapshot().Status == vm.Halted })
}

func (u *user) keepsAPassingCase() {
	u.choose("Keep This Run as a Case…")
	u.sees("Expected text")
	u.enter("")
	f := u.doc.File()
	require.Len(u.T, f.Cases, 1)
	assert.True(u.T, cases.Judge(u.T.Context(), f.Program, f, 1_000_000).Solved())
}

func TestTheConsoleAsksAgainForANumberAndTheRunBecomesACase(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1000000 Orandom Oprint Onumber P2 A* Oprint H")
	assert.Nil(t, uitest.Find(u.Canvas, "Console"))
	u.choose("Run or Pause")
	u.sees("waiting for a line")
	u.enter("many")
	u.sees("That is not a number")
	u.Fill("Type a number and press Enter", "")
	u.enter("21")
	u.awaitHalt()
	assert.Regexp(t, `^\d+\n21\n42\n$`, string(u.run.Snapshot().Transcript.Text))
	u.Control("Console").(fyne.Shortcutable).TypedShortcut(&fyne.ShortcutCopy{})
	assert.Contains(t, u.window.Clipboard().Content(), "21\n42")
	u.keepsAPassingCase()
	assert.Equal(t, u.run.Snapshot().Seed, *u.doc.File().Cases[0].Script.Seed)
}

func TestKeysGoToTheProgramAndNotToTheGrid(t *testing.T) {
	u := newUser(t)
	u.openText("until: pop\nT1 R P1 Gdot P0.01 Owait Okey Adup Owrite P\"left\" A== U H")
	u.doc.Select(vm.Everywhere())
	before := u.doc.Version()
	u.choose("Run or Pause")
	u.await("the focus", func() bool { return u.Canvas.Focused() == u.workspace.Output.Home() && u.run.Moving() })
	u.types("H ")
	u.Key(fyne.KeyDelete)
	u.choose("Cut")
	u.Key(fyne.KeyLeft)
	u.awaitHalt()
	assert.Equal(t, "hspaceleft", u.run.Snapshot().Transcript.Printed())
	assert.Equal(t, before, u.doc.Version())
	u.keepsAPassingCase()
}

func TestThePictureFillsTheWindowAndIsSaved(t *testing.T) {
	u := newUser(t)
	u.course.Open("koch")
	u.choose("Run to the End")
	u.awaitHalt()
	u.Press("Fill the window")
	assert.NotContains(t, uitest.InSight(u.Canvas), fyne.CanvasObject(u.grid))
	u.Key(fyne.KeyEscape)
	assert.Contains(t, uitest.InSight(u.Canvas), fyne.CanvasObject(u.grid))
	u.inSystemDialog <- u.dir + "/flake.svg"
	u.choose("Save the Picture…")
	u.sees("Exported")
	assert.Equal(t, 192, strings.Count(u.read("flake.svg"), "<path"))
}

func TestInWatchTheGridHasMostOfTheWindow(t *testing.T) {
	u := newUser(t)
	u.window.Fyne.Resize(fyne.NewSize(1024, 640))
	u.course.Open("factorial")
	u.choose("Step")
	u.sees("Step 1")
	assert.Greater(t, u.grid.Size().Width*u.grid.Size().Height/(1024*640), float32(0.55))
}

func TestTheGalleryIsSearched(t *testing.T) {
	u := newUser(t)
	u.choose("Gallery…")
	u.types("SNOW koch")
	assert.NotContains(t, u.Reads(), "From the paper")
	u.Key(fyne.KeyReturn)
	assert.Equal(t, "Koch snowflake", u.doc.File().Title)
}
