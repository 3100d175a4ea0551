package typeset

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/assets"
)

// blankCmap sends every rune to one glyph, as a font whose pictures cannot be drawn seems to.
type blankCmap struct {
	font.Cmap
	space font.GID
}

func (c blankCmap) Lookup(rune) (font.GID, bool) { return c.space, true }

func TestAFontWithAnEmptyGlyphIsPassedOver(t *testing.T) {
	blank := new(fonts).bundled()
	space, _ := blank.NominalGlyph(' ')
	blank.Cmap = blankCmap{space: space}
	path := filepath.Join(t.TempDir(), "real.otf")
	require.NoError(t, os.WriteFile(path, assets.RegularFont, 0o600))

	files := fontFiles{listed: true, read: []*fontFile{{runes: blank.Cmap, face: blank}}, unread: []string{"missing.ttf", path}}
	found := files.find('A')
	require.NotNil(t, found)
	assert.NotSame(t, blank, found)
	assert.Nil(t, files.find('😀'))
}

func TestSystemFontsAreFoundWithoutAnIndex(t *testing.T) {
	if len(listFontFiles()) == 0 {
		t.Skip("this system has no fonts; on Debian, make test installs one")
	}
	assert.NotNil(t, new(fontFiles).find('ש'))
}
