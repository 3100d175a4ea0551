package typeset

import (
	"bytes"
	"io"
	"log"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"

	"github.com/grid-programs/gridstudio/assets"
)

// fonts finds a face for each rune: the bundled one if it will do.
type fonts struct {
	bold    bool // what is being shaped now
	bundled map[bool]*font.Face
	system  *fontscan.FontMap // read only once a rune needs it
}

func (f *fonts) own() *font.Face {
	if f.bundled == nil {
		f.bundled = map[bool]*font.Face{}
		for bold, data := range map[bool][]byte{false: assets.RegularFont, true: assets.BoldFont} {
			face, err := font.ParseTTF(bytes.NewReader(data))
			if err != nil {
				panic(err) // embedded, and read by every test here
			}
			f.bundled[bold] = face
		}
	}
	return f.bundled[f.bold]
}

// ResolveFace implements [shaping.Fontmap].
func (f *fonts) ResolveFace(r rune) *font.Face {
	if _, has := f.own().NominalGlyph(r); has {
		return f.own()
	}
	if f.system == nil {
		f.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = f.system.UseSystemFonts("") // with none, the rune shows as a box
	}
	query := fontscan.Query{Families: []string{fontscan.SansSerif}}
	if isPictograph(r) {
		query.Families = []string{fontscan.Emoji, fontscan.SansSerif}
	} else if f.bold {
		query.Aspect.Weight = font.WeightBold
	}
	f.system.SetQuery(query)
	if face := f.system.ResolveFace(r); face != nil {
		if _, has := face.NominalGlyph(r); has {
			return face
		}
	}
	return f.own()
}

func isPictograph(r rune) bool { return r >= 0x1F000 && r <= 0x1FAFF || r >= 0x2600 && r <= 0x27BF }
