package typeset

import (
	"bytes"
	"cmp"
	"io"
	"log"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"

	"github.com/grid-programs/gridstudio/assets"
)

// fonts finds a face for each rune: the bundled one if it will do.
type fonts struct {
	bold    bool // what is being shaped now
	bundled map[bool]*font.Face
	system  *fontscan.FontMap // read only once a rune needs it
	files   fontFiles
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

// ResolveFace implements [shaping.Fontmap]. A rune that no font can draw shows as the bundled font's box.
func (f *fonts) ResolveFace(r rune) *font.Face {
	if _, has := f.own().NominalGlyph(r); has {
		return f.own()
	}
	if face := f.fromIndex(r); face != nil && canDraw(face, r) {
		return face
	}
	return cmp.Or(f.files.find(r), f.own())
}

// fromIndex returns the face that the system prefers for a rune, or nil.
func (f *fonts) fromIndex(r rune) *font.Face {
	if f.system == nil {
		f.system = fontscan.NewFontMap(quiet)
		_ = f.system.UseSystemFonts("") // without an index, the files are searched
	}
	query := fontscan.Query{Families: []string{fontscan.SansSerif}}
	if isPictograph(r) {
		query.Families = []string{fontscan.Emoji, fontscan.SansSerif}
	} else if f.bold {
		query.Aspect.Weight = font.WeightBold
	}
	f.system.SetQuery(query)
	return f.system.ResolveFace(r)
}

var quiet = log.New(io.Discard, "", 0)

// canDraw reports whether a face has a glyph for a rune that [render] will show.
// A font of COLR emoji has the rune, but keeps its picture in a form that is not drawn here.
func canDraw(face *font.Face, r rune) bool {
	id, has := face.NominalGlyph(r)
	if !has {
		return false
	}
	if unicode.In(r, unicode.Z, unicode.C, unicode.Variation_Selector) { // these are meant to be blank
		return true
	}
	const probeSize = 16
	probe := render(spriteKey{face: face, id: id, quarter: 4 * probeSize})
	return probe.mask != nil || probe.picture != nil
}

func isPictograph(r rune) bool { return r >= 0x1F000 && r <= 0x1FAFF || r >= 0x2600 && r <= 0x27BF }
