package paint

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/instr"
)

func withMeanings(theme Theme) *Theme {
	theme.Meanings = true
	return &theme
}

// A faceRecord is a surface that keeps the texts and the fills of one tile.
type faceRecord struct {
	texts []string
	fonts []Font
	fills []color.NRGBA
}

func (r *faceRecord) Box(_ Box, _ float64, fill color.NRGBA, _ Pen) { r.fills = append(r.fills, fill) }
func (r *faceRecord) Line(Pen, ...Point)                            {}
func (r *faceRecord) Polygon(color.NRGBA, ...Point)                 {}

func (r *faceRecord) Text(text string, _ Point, font Font) {
	r.texts = append(r.texts, text)
	r.fonts = append(r.fonts, font)
}

func (r *faceRecord) largest() string {
	best := 0
	for i, font := range r.fonts {
		if font.Size > r.fonts[best].Size {
			best = i
		}
	}
	return r.texts[best]
}

func recordFace(theme *Theme, mnemonic string, side float64) *faceRecord {
	var r faceRecord
	Tile(&r, theme, vm.MustParse(mnemonic), Box{W: side, H: side})
	return &r
}

func TestTheMeaningIsLargestAndTheLetterGoesFirst(t *testing.T) {
	paper := Light()
	words := map[string]string{
		"W": "while", "F": "if", "R": "repeat", "X": "drop", "Lsec": "load",
		"A*": "×", "P12": "12", "Okey": "key", `K"draw"`: "draw",
	}
	for mnemonic, word := range words {
		letter := mnemonic[:1]
		for _, side := range []float64{18, 26, 45, 120} {
			face := recordFace(withMeanings(paper), mnemonic, side)
			assert.Equal(t, word, face.largest(), "at %v", side)
			assert.Equal(t, side > 30, slices.Contains(face.texts, letter), "%s at %v", mnemonic, side)
		}
		assert.Equal(t, []string{letter}, recordFace(&paper, mnemonic, 18).texts)
	}
}

func TestAColourShowsAsItselfWithALegibleName(t *testing.T) {
	for rgb := 0; rgb <= 0xFFFFFF; rgb += 0x010D17 {
		face := recordFace(withMeanings(Dark()), fmt.Sprintf(`P"#%06x"`, rgb), 45)
		fill := color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
		assert.Equal(t, fill, face.fills[0])
		assert.GreaterOrEqual(t, contrast(fill, face.fonts[0].Color), 4.5, "%v", fill)
	}
	assert.Equal(t, Light().Data.Fill, recordFace(withMeanings(Light()), "P120", 45).fills[0], "a hue is a number")
}

func TestALongStringUsesTheWholeFace(t *testing.T) {
	theme := withMeanings(Light())
	lines := recordFace(theme, `P"Press any key to start"`, 45).texts
	assert.Equal(t, `"Press any key to start"`, strings.Join(lines, " "))

	for _, text := range []string{"", strings.Repeat("W", 500), strings.Repeat(" ", 60), strings.Repeat("你好 ", 40)} {
		for _, side := range []float64{3, 13, 22, 45, 190} {
			face := recordFace(theme, `P"`+text+`"`, side)
			for i, line := range face.texts {
				assert.LessOrEqual(t, face.fonts[i].Width(line), max(side, 7), "%q at %v", line, side)
			}
		}
	}
}

func paintScene(sc Scene) *Bitmap {
	b := NewBitmap(int(sc.View.Area.W), int(sc.View.Area.H), 1)
	new(Painter).Paint(b, &sc)
	return b
}

func TestEveryMeaningLooksDifferent(t *testing.T) {
	for _, zoom := range []float64{22, 56} {
		seen := map[string]vm.Instr{}
		for _, in := range instr.All() {
			view := View{Zoom: zoom, Area: Box{W: zoom, H: zoom}}
			sc := Scene{Theme: withMeanings(Light()), Grid: vm.Grid{}.With(vm.Pos{}, in), View: view}
			pixels := string(paintScene(sc).Image.Pix)
			assert.Empty(t, seen[pixels], "%s looks like %s", in, seen[pixels])
			seen[pixels] = in
		}
	}
}

// loopScene has a W at (0,1), whose body runs to the right and ends at (4,1).
func loopScene(t *testing.T, theme *Theme, zoom float64) Scene {
	grid := vm.Grid{}.With(vm.Pos{}, vm.MustParse("Lprim")).With(vm.Pos{Y: 2}, vm.MustParse("H"))
	for x, mnemonic := range strings.Fields("W B B Lprim E") {
		grid = grid.With(vm.Pos{X: x, Y: 1}, vm.MustParse(mnemonic))
	}
	setup := vm.Setup{List: []vm.Value{vm.Int(1)}}
	return Scene{
		Theme:  theme,
		Grid:   grid,
		Flow:   flow.Analyse(t.Context(), vm.Program{Grid: grid}, setup),
		View:   View{X: 2, Y: 1, Zoom: zoom, Area: Box{W: 500, H: 400}},
		Editor: &Editor{TextScale: 1},
	}
}

func TestALoopIsTintedAndHasItsWayBack(t *testing.T) {
	paper := Light()
	for _, zoom := range []float64{18, 24, 56} {
		for _, theme := range []*Theme{&paper, withMeanings(paper)} {
			sc := loopScene(t, theme, zoom)
			img := paintScene(sc).Image
			isMarked := func(cell vm.Pos, y, dy float64) bool {
				at := sc.View.Cell(cell).At(0.9, y).Add(0, dy)
				return color.NRGBA(img.RGBAAt(int(at.X), int(at.Y))) != theme.Canvas
			}
			body := vm.Pos{X: 2, Y: 1}
			assert.Equal(t, theme.Meanings, isMarked(body, 1, -1), "the tint at %v", zoom)
			assert.False(t, isMarked(vm.Pos{Y: 2}, 0, 0), "outside the loop at %v", zoom)

			// The line is one pixel thick, on either side of the border.
			above := isMarked(body, 0, -1)
			onBorder := sc.View.Cell(body).At(0.9, 0)
			line := img.RGBAAt(int(onBorder.X), int(onBorder.Y))
			assert.Equal(t, theme.Meanings, above || line.R < 100, "the way back at %v", zoom)
		}
	}
}

// BenchmarkFrameOfSnake paints a program that has a route, tints and ways back, on 1920×1080.
func BenchmarkFrameOfSnake(b *testing.B) {
	f, err := samples.Named("snake")
	require.NoError(b, err)
	sc := &Scene{
		Theme:  withMeanings(Light()),
		Grid:   f.Program.Grid,
		Flow:   flow.Analyse(b.Context(), f.Program, f.Setup),
		Editor: &Editor{TextScale: 1},
	}
	var painter Painter
	screen := NewBitmap(1920, 1080, 1)
	sc.View = View{Area: screen.Bounds()}.Fitted(sc.Grid.Bounds(), 1, 56)
	for b.Loop() {
		painter.Paint(screen, sc)
	}
}
