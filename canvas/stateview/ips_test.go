package stateview

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func TestTheHeadingCountsTheLivingUntilNoneIsLeft(t *testing.T) {
	halt := vm.MustParse("H")
	grid := vm.Grid{}.With(vm.Pos{}, vm.MustParse("Y")).With(vm.Pos{Y: 1}, halt).With(vm.Pos{X: 1}, halt)
	m, err := vm.New(vm.Program{Grid: grid}, vm.Setup{})
	require.NoError(t, err)
	theme := paint.Light()
	for _, heading := range []string{"IPs: 2", "IPs: 1", "No IPs left"} {
		effect, _ := m.Step()
		scene := &Scene{Theme: &theme, Translate: phrase.English, After: Capture(m, Window{Rows: 5, Nodes: 9}, &effect)}
		drawn := words{}
		scene.DrawIPs(drawn, paint.Box{W: 200, H: 120}, 0)
		assert.Contains(t, drawn, heading)
	}
}
