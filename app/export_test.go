package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestATypedExtensionChoosesTheFormatInANewFolder(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.choose("Export…")
	u.Press("Export…")
	u.awaitChooser()
	for _, o := range uitest.InSight(u.Canvas) {
		if b, ok := o.(*ui.Button); ok && b.Icon == theme.FolderNewIcon() {
			test.Tap(b)
		}
	}
	u.enter("figures", "halt.png")
	u.sees("Exported")
	assert.Equal(t, "\x89PNG", u.read("figures/halt.png")[:4])
	u.enter("B")
	assert.NotContains(t, u.Reads(), "Exported")
}

func TestExportingASelection(t *testing.T) {
	u := newUser(t)
	u.enter("P71", "P72", "P73")
	u.doc.Select(vm.Span(vm.Pos{}, vm.Pos{Y: 1}))
	u.choose("Export…")
	u.Press("Export…")
	u.awaitChooser()
	u.enter("part")
	u.sees("Exported")
	assert.Contains(t, u.read("part.svg"), ">72<")
	assert.NotContains(t, u.read("part.svg"), ">73<")
}

func (u *user) play(program string) *player {
	f, err := gridfile.Read(strings.NewReader(program))
	require.NoError(u.T, err)
	p := u.app.openPlayer(standalone.App{File: f})
	u.T.Cleanup(p.run.Close)
	u.Screen = uitest.On(u.T, p.window.Canvas())
	return p
}

func TestAnAppIsAFormUnderItsAuthorsLabels(t *testing.T) {
	u := newUser(t)
	p := u.play("title: Square\nstack: 1 9\nlabel: stack 1 Side\nlabel: result Area\nT1 Adup A* H")
	assert.Equal(t, "Square", p.window.Fyne.Title())
	assert.NotContains(t, uitest.InSight(u.Canvas), fyne.CanvasObject(p.workspace.Grid))
	u.Fill("Side", "twelve")
	u.Press("Run")
	u.sees("enter a number")
	u.Fill("Side", "12")
	u.Press("Run")
	u.sees("Area\n144")

	u.Press("See how it works")
	assert.Contains(t, uitest.InSight(u.Canvas), fyne.CanvasObject(p.workspace.Grid))
	test.Type(p.workspace.Grid, "H")
	p.window.Controls.Run(p.workspace.Transport.Finish)
	u.sees("Area\n144")
}

func TestAnAppWithTextIsAlreadyRunning(t *testing.T) {
	u := newUser(t)
	p := u.play("T1 Oread Oprint H")
	u.await("the prompt", func() bool { return p.run.Snapshot() != nil && p.run.Snapshot().Starved })
	u.enter("hi")
	u.await("the halt", p.run.Ended)
	assert.Equal(t, "hi\n", p.run.Snapshot().Transcript.Printed())
}

func TestTheFirstWindowSuitsTheScreen(t *testing.T) {
	usual := fyne.NewSize(1024, 640)
	for screen, want := range map[fyne.Size]fyne.Size{
		{}: usual, fyne.NewSize(1024, 768): usual, fyne.NewSize(800, 600): fyne.NewSize(800, 568), fyne.NewSize(1920, 1080): fyne.NewSize(1440, 864), fyne.NewSize(3840, 2160): fyne.NewSize(1680, 1050),
	} {
		assert.Equal(t, want, firstSize(usual, screen))
	}
}
