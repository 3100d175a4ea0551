package inspector

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestOnlyAGoodSetupIsReported(t *testing.T) {
	var setup *Setup
	var reported vm.Setup
	s := uitest.Show(t, func() fyne.CanvasObject {
		setup = NewSetup(func(_ string, changed vm.Setup) { reported = changed })
		return setup.View
	})
	s.Fill("List", "1, 5, 2, 2, 2, 2, 2")
	s.Fill("sec at node", "7")
	assert.False(t, setup.Valid())
	assert.Contains(t, s.Reads(), "sec is 7")
	assert.Zero(t, reported.Pointers[vm.Sec])
	s.Fill("List", `1 5 2 2 2 2 2 "x"`)
	assert.True(t, setup.Valid())
	assert.Equal(t, `1 5 2 2 2 2 2 "x"`, gridfile.FormatValues(reported.List))
	assert.Equal(t, 7, reported.Pointers[vm.Sec])

	s.Fill("List", "1 5 9")
	assert.Nil(t, uitest.Find(s.Canvas, "sec at node"))
	assert.Equal(t, [3]int{0, 2, 0}, reported.Pointers)
	s.Canvas.Focus(setup.ring)
	for _, key := range []fyne.KeyName{fyne.KeyDown, fyne.KeyLeft, fyne.KeyDown, fyne.KeyRight, fyne.KeyRight, fyne.KeyRight} {
		s.Key(key)
	}
	assert.Equal(t, [3]int{0, 1, 2}, reported.Pointers)
	middle := setup.ring.slot(1).Center()
	setup.ring.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(0, 5)}})
	setup.ring.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(middle.X), 60)}})
	assert.Equal(t, [3]int{1, 1, 2}, reported.Pointers)
}

func TestTheTilesHelpAndButtonsFollowItsValue(t *testing.T) {
	var changed vm.Instr
	s := uitest.Show(t, func() fyne.CanvasObject {
		tile := NewTile()
		tile.OnChange = func(in vm.Instr, _ bool) { changed = in }
		tile.Variants = func(vm.Instr) []vm.Instr { return nil }
		tile.Actions = func(in vm.Instr) []ui.Action { return []ui.Action{{Label: "about " + in.String()}} }
		tile.Show(Subject{Instr: vm.MustParse("P1"), Selected: 1})
		return tile.View
	})
	s.Fill("Value to push", "42")
	assert.Equal(t, "P42", changed.String())
	assert.Contains(t, s.Reads(), "Push 42\nP42 · Stack: → v\nPushes any number")
	assert.NotNil(t, s.Control("about P42"))
}
