package stateview

import (
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// words is a surface that notes where each text is drawn, and how opaque.
type words map[string]struct {
	at    paint.Point
	alpha uint8
}

func (words) Box(paint.Box, float64, color.NRGBA, paint.Pen) {}
func (words) Line(paint.Pen, ...paint.Point)                 {}
func (words) Polygon(color.NRGBA, ...paint.Point)            {}
func (w words) Text(text string, p paint.Point, f paint.Font) {
	entry := w[text]
	entry.at, entry.alpha = p, f.Color.A
	w[text] = entry
}

func machine(t require.TestingT, mnemonic string, setup vm.Setup) *vm.Machine {
	m, err := vm.New(vm.Program{Grid: vm.Grid{}.With(vm.Pos{}, vm.MustParse(mnemonic))}, setup)
	require.NoError(t, err)
	return m
}

// step returns a function that draws one step at some progress.
func step(m *vm.Machine) func(progress float64) words {
	theme, window := paint.Light(), Window{Rows: 5, Nodes: 9}
	scene := &Scene{Theme: &theme, Translate: phrase.English, Before: Capture(m, window, nil)}
	effect, _ := m.Step()
	scene.After = Capture(m, window, &effect)
	return func(progress float64) words {
		drawn := words{}
		scene.Progress = progress
		scene.DrawStack(drawn, paint.Box{W: 120, H: 240})
		scene.DrawFrames(drawn, paint.Box{W: 120, H: 240})
		scene.DrawRing(drawn, paint.Box{W: 900, H: RingHeight})
		return drawn
	}
}

func TestOperandsLeaveBeforeTheResultArrives(t *testing.T) {
	at := step(machine(t, "A*", vm.Setup{Stack: []vm.Value{vm.Int(11), vm.Int(6), vm.Int(7)}}))
	assert.Equal(t, []uint8{255, 127, 0}, []uint8{at(0.25)["11"].alpha, at(0.25)["7"].alpha, at(0.25)["42"].alpha})
	assert.NotContains(t, at(1), "7")
	assert.EqualValues(t, 255, at(1)["42"].alpha)
}

func TestAFlagTravelsToItsNewNode(t *testing.T) {
	at := step(machine(t, "Nprim+", vm.Setup{List: []vm.Value{vm.Int(10), vm.Int(20), vm.Int(30)}, Pointers: [3]int{0, 2, 2}}))
	assert.InDelta(t, at(0)["10"].at.X, at(0)["prim"].at.X, 0.01)
	assert.InDelta(t, (at(0)["10"].at.X+at(0)["20"].at.X)/2, at(0.5)["prim"].at.X, 0.01)
	assert.InDelta(t, at(1)["20"].at.X, at(1)["prim"].at.X, 0.01)
}

func TestAFrameNamesItsConstruct(t *testing.T) {
	drawn := step(machine(t, "R", vm.Setup{}))(1)
	assert.Contains(t, drawn, "Repeat")
	assert.Contains(t, drawn, "(0,1) ↑")
}

func million(t require.TestingT) *vm.Machine {
	values := make([]vm.Value, 1_000_000)
	values[len(values)-1], _ = vm.MustParse("Apow").Calculate(vm.Int(7), vm.Int(118_330))
	return machine(t, "B", vm.Setup{List: values, Stack: values, Pointers: [3]int{0, 500_000, 999_999}})
}

func TestASnapshotHoldsOnlyWhatIsShown(t *testing.T) {
	m := million(t)
	s := Capture(m, Window{Rows: 5, Nodes: 9}, nil)
	assert.Len(t, s.stack, 5)
	var indexes []int
	for _, node := range s.Nodes {
		indexes = append(indexes, node.Index)
	}
	assert.Equal(t, []int{0, 1, 499_999, 500_000, 500_001, 999_998, 999_999}, indexes)
	assert.Contains(t, step(m)(1), "999\u202F995 more below")
	assert.Equal(t, 1234, Capture(m, Window{Nodes: 9, Browsing: true, FirstNode: 1234}, nil).Nodes[0].Index)
}

// BenchmarkMillionEntries captures and draws both stacks and the ring, with a 100,000-digit number among them.
func BenchmarkMillionEntries(b *testing.B) {
	m, theme, bitmap := million(b), paint.Light(), paint.NewBitmap(1600, 700, 1)
	for b.Loop() {
		s := Capture(m, Window{Rows: 18, Nodes: 17}, nil)
		scene := &Scene{Theme: &theme, Translate: phrase.English, Before: s, After: s, Progress: 1}
		scene.DrawStack(bitmap, paint.Box{W: 120, H: 700})
		scene.DrawRing(bitmap, paint.Box{W: 1600, H: RingHeight})
	}
}
