package inspector

import (
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
)

func TestANodeIsNamedByMouseAndByKeyboard(t *testing.T) {
	var setup *Setup
	var asked []int
	s := uitest.Show(t, func() fyne.CanvasObject {
		setup = NewSetup(func(string, vm.Setup) {})
		setup.OnName = func(index int) { asked = append(asked, index) }
		return setup.View
	})
	tap := func(slot int) {
		at := setup.ring.tag(slot).Center()
		setup.ring.Tapped(&fyne.PointEvent{Position: fyne.NewPos(float32(at.X), float32(at.Y))})
	}
	s.Fill("List", "1 5")
	setup.ShowNames(vm.NodeNames{}.With(0, "total"), []string{"x"})
	tap(1)
	tap(2) // the program makes this one
	assert.Equal(t, []int{1}, asked)

	s.Fill("List", "0 1 2 3 4 5 6 7")
	s.Canvas.Focus(setup.ring)
	for range 3 {
		s.Key(fyne.KeyDown)
	}
	for range 9 {
		s.Key(fyne.KeyRight)
	}
	s.Key(fyne.KeyReturn)
	setup.ring.restMenu()[1].Action()
	assert.Equal(t, []int{1, 7, 6}, asked)
	assert.Zero(t, setup.shown.Pointers)
}

func TestAWalkIsExplainedAndHasNoPointerToPick(t *testing.T) {
	walk := vm.MustParse("Nter+").Labelled("dx")
	tile := NewTile()
	s := uitest.Show(t, func() fyne.CanvasObject {
		tile.Variants = func(vm.Instr) []vm.Instr { return nil }
		tile.Actions = func(vm.Instr) []ui.Action { return nil }
		tile.Show(Subject{Instr: walk, Selected: 1})
		return tile.View
	})
	assert.Contains(t, s.Reads(), "One step of the walk to dx. The editor lays these.")
	assert.Empty(t, tile.pointerPickers(walk))
}
