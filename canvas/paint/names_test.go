package paint

import (
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

func labelled(t *testing.T, spelling string) vm.Instr {
	in, err := instr.ParseLabelled(spelling)
	require.NoError(t, err)
	return in
}

// A transcript is a surface that keeps only the texts.
type transcript struct{ texts []string }

func (*transcript) Box(Box, float64, color.NRGBA, Pen)  {}
func (*transcript) Line(Pen, ...Point)                  {}
func (*transcript) Polygon(color.NRGBA, ...Point)       {}
func (s *transcript) Text(text string, _ Point, _ Font) { s.texts = append(s.texts, text) }

func TestALabelledTileShowsItsNameWithoutItsBlock(t *testing.T) {
	theme := Light()
	for spelling, want := range map[string][]string{
		`Lter"fib.n"`:           {"n", "L", "t"},
		`Ssec"θ"`:               {"θ", "S", "s"},
		`Lter"top_speed"`:       {"top_", "speed", "L", "t"},
		`Lter"extraordinarily"`: {"extra…", "L", "t"},
		`Iter"dx"`:              {"new", "dx"},
		`Nter-"dx"`:             {"ter"},
		`Ster"fib.n~"`:          {"restore", "n"},
		`Aswap"fib.n~"`:         {"swap", "n"},
	} {
		var s transcript
		Tile(&s, &theme, labelled(t, spelling), Box{W: 44, H: 44})
		assert.Equal(t, want, s.texts, spelling)
	}
}

func TestATileIsNotDrawnAsAnotherOfItsOp(t *testing.T) {
	spellings := []string{`Lter`, `Lter"x"`, `Lter"y"`, `Lter"y~"`}
	for _, zoom := range []float64{18, 56} {
		view := View{Zoom: zoom, Area: Box{W: 400, H: 400}}
		seen := map[string]bool{}
		for _, first := range spellings {
			for _, second := range spellings {
				grid := vm.Grid{}.With(vm.Pos{}, labelled(t, first)).With(vm.Pos{X: 1}, labelled(t, second))
				seen[string(picture(grid, view, 1).Pix)] = true
			}
		}
		assert.Equal(t, len(spellings)*len(spellings), len(seen), "zoom %v", zoom)
	}
}

func TestFromAfarAWalkLooksLikeB(t *testing.T) {
	view := View{Zoom: 8, Area: Box{W: 40, H: 40}}
	walk := picture(vm.Grid{}.With(vm.Pos{}, labelled(t, `Nter+"x"`)), view, 1)
	blank := picture(vm.Grid{}.With(vm.Pos{}, vm.MustParse("B")), view, 1)
	assert.Equal(t, blank.Pix, walk.Pix)
}
