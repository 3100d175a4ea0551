package glyph

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/opentype"

	"github.com/grid-programs/gridstudio/assets"
)

func TestTheFontsHaveEverySymbolThatIsDrawn(t *testing.T) {
	for _, font := range []*opentype.Font{regularFont(), boldFont()} {
		for _, r := range "↑→↓←★☆✓✗•…·×−÷≈≠≤≥π√\u202F" + string(assets.Spanish) {
			index, err := font.GlyphIndex(nil, r)
			require.NoError(t, err)
			assert.True(t, index != 0 || r == '\n', "%q", r)
		}
	}
}
