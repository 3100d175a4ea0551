package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/uitest"
	"github.com/grid-programs/gridstudio/vm"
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

func TestThePlayerRunsButDoesNotEdit(t *testing.T) {
	u := newUser(t)
	p := u.app.openPlayer(u.write("program.gridapp", "title: Square\nstack: 9\nT1 Adup A* H"))
	defer p.run.Close()
	test.Type(p.stage.Grid, "H")
	p.stage.Grid.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDelete})
	p.window.Controls.Run(p.stage.Finish)
	u.await("the halt", p.run.Ended)
	assert.Equal(t, "81", p.run.Snapshot().Result[0].String())
	assert.Equal(t, "Square", p.window.Fyne.Title())
}
