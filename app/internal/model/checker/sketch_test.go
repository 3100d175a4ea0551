package checker

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/outline"
)

func sketchOfText(t *testing.T, text string) *Sketch {
	f, err := outline.Read(strings.NewReader(text))
	require.NoError(t, err)
	return sketchOf(t.Context(), f)
}

func TestTheSketchOfAnEndlessAnimationIsOneWholeFrame(t *testing.T) {
	for _, pause := range []string{"", "  wait 1000\n"} {
		sketch := sketchOfText(t, "up\nforever\n  clear\n  dot 10\n  forward 5\n  dot 10\n"+pause)
		assert.Len(t, sketch.Picture.Marks, 2)
		assert.Greater(t, sketch.Shown.Top-sketch.Shown.Bottom, 400.0, "there is room for the earlier frames")
	}
}

func TestALoopThatNeverFinishesAFrameStillGivesASketch(t *testing.T) {
	sketch := sketchOfText(t, "x = 0\ndot 10\nforever\n  x += 1\n")
	assert.Len(t, sketch.Picture.Marks, 1)
}
