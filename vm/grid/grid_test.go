package grid_test

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func TestGridBehavesLikeAMapAndKeepsItsVersions(t *testing.T) {
	coordinate := rapid.OneOf(rapid.IntRange(-2, 2), rapid.SampledFrom([]int{-vm.MaxCoord, -65, -9, 8, 63, 4096, vm.MaxCoord}))
	position := rapid.Custom(func(t *rapid.T) vm.Pos { return vm.Pos{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y")} })
	instr := rapid.SampledFrom([]vm.Instr{{}, vm.MustParse("B"), vm.MustParse("P7")})
	rapid.Check(t, func(t *rapid.T) {
		var builder vm.Builder
		var grids []vm.Grid
		var models []map[vm.Pos]vm.Instr
		model := map[vm.Pos]vm.Instr{}
		for i := range 60 {
			p, in := position.Draw(t, "cell"), instr.Draw(t, "instr")
			require.Equal(t, model[p], builder.Set(p, in))
			if model[p] = in; in.IsEmpty() {
				delete(model, p)
			}
			if i%4 == 0 {
				grids, models = append(grids, builder.Grid()), append(models, maps.Clone(model))
			}
		}
		window := vm.Span(position.Draw(t, "corner"), position.Draw(t, "corner"))
		for i, g := range grids {
			require.Equal(t, models[i], maps.Collect(g.All()))
			require.Equal(t, len(models[i]), g.Len())
			var rebuilt vm.Grid
			for p, in := range models[i] {
				rebuilt = rebuilt.With(p, in)
			}
			require.True(t, g.Equal(rebuilt))
			require.Equal(t, rebuilt.Bounds(), g.Bounds())
			maps.DeleteFunc(models[i], func(p vm.Pos, _ vm.Instr) bool { return !window.Contains(p) })
			require.Equal(t, models[i], maps.Collect(g.Within(window)))
		}
	})
}

func TestGridIgnoresCellsOutOfRange(t *testing.T) {
	assert.Zero(t, vm.Grid{}.With(vm.Pos{X: vm.MaxCoord + 1}, vm.MustParse("B")).Len())
}
