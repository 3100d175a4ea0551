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
	bold bool // the weight of the text being shaped

	// Each of these is read only once a rune needs it.
	regularFace, boldFace *font.Face
	system                *fontscan.FontMap
	files                 fontFiles
}

// bundled returns the embedded face of the present weight.
func (f *fonts) bundled() *font.Face {
	if f.regularFace == nil {
		f.regularFace = mustParse(assets.RegularFont)
		f.boldFace = mustParse(assets.BoldFont)
	}
	if f.bold {
		return f.boldFace
	}
	return f.regularFace
}

// mustParse is for the embedded fonts. A bad one would fail every test here.
func mustParse(data []byte) *font.Face {
	face, err := font.ParseTTF(bytes.NewReader(data))
	if err != nil {
		panic(err)
	}
	return face
}

// ResolveFace implements [shaping.Fontmap]. A rune that no font can draw shows as the bundled font's box.
func (f *fonts) ResolveFace(r rune) *font.Face {
	if _, has := f.bundled().NominalGlyph(r); has {
		return f.bundled()
	}
	face := f.fromIndex(r)
	if face != nil && canDraw(face, r) {
		return face
	}
	return cmp.Or(f.files.find(r), f.bundled())
}

// fromIndex returns the face that the system prefers for a rune, or nil.
func (f *fonts) fromIndex(r rune) *font.Face {
	if f.system == nil {
		f.system = fontscan.NewFontMap(quiet)
		_ = f.system.UseSystemFonts("") // If this fails, the font files are searched instead.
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

// quiet discards the library's complaints about fonts that it cannot read.
var quiet = log.New(io.Discard, "", 0)

// canDraw reports whether a face has a glyph for a rune that [render] will show.
// A font of COLR emoji has the rune, but keeps its picture in a form that is not drawn here.
func canDraw(face *font.Face, r rune) bool {
	id, has := face.NominalGlyph(r)
	if !has {
		return false
	}
	if unicode.In(r, unicode.Z, unicode.C, unicode.Variation_Selector) { // These are meant to be blank.
		return true
	}

	const probeSize = 16
	probe := render(spriteKey{face: face, id: id, size: probeSize * sizeSteps})
	return probe.mask != nil || probe.picture != nil
}

// isPictograph reports whether r is in the Unicode blocks that hold most emoji.
func isPictograph(r rune) bool {
	emoji := r >= 0x1F000 && r <= 0x1FAFF
	symbolOrDingbat := r >= 0x2600 && r <= 0x27BF
	return emoji || symbolOrDingbat
}
