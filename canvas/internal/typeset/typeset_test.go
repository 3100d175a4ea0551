package typeset

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/stretchr/testify/assert"
)

func ids(line *Line) (all []font.GID) {
	for _, g := range line.glyphs {
		all = append(all, g.id)
	}
	return all
}

func TestACombiningMarkTakesNoRoom(t *testing.T) {
	var s Setter
	assert.InDelta(t, s.Shape("é", false).Width, s.Shape("e\u0301", false).Width, 0.01)
}

func TestArabicIsJoinedAndRunsFromRightToLeft(t *testing.T) {
	var s Setter
	alone := s.Shape("ب", false)
	if alone.glyphs[0].id == 0 {
		t.Skip("this system has no Arabic font; on Debian, make test installs one")
	}
	assert.NotEqual(t, slices.Concat(ids(alone), ids(alone)), ids(s.Shape("بب", false)), "the letters take their joined forms")
	digit, last := ids(s.Shape("7", false)), ids(s.Shape("د", false))
	line := ids(s.Shape("ب 7 د", false))
	assert.Equal(t, last[0], line[0], "the last word is on the left")
	assert.Contains(t, line, digit[0])

	img := image.NewRGBA(image.Rect(0, 0, 40, 40))
	s.Draw(img, alone, 2, 25, 24, color.NRGBA{A: 255})
	assert.Contains(t, img.Pix, uint8(255))
}

func TestASpaceAfterAnEmojiIsNarrow(t *testing.T) {
	var s Setter
	space := s.Shape("😀 a", false).Width - s.Shape("😀a", false).Width
	assert.InDelta(t, s.Shape(" ", false).Width, space, 0.1)
}
