// Package typeset shapes the text that the bundled font cannot set one rune at
// a time: other scripts, combining marks and emoji. Glyphs that it lacks come
// from the system's fonts. Nothing here is safe for concurrent use.
//
// Shaping turns runes into positioned glyphs. A run is a stretch of text in one
// direction, a face is one font of one weight, and an em is the font's size.
package typeset

import (
	"slices"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

const (
	// em is the size that text is shaped at. Positions are kept in ems.
	em = 256
	// maxSpace is in ems. A space is set in the font before it, and an emoji font's is as wide as an emoji.
	maxSpace = 1.0 / 3
	// maxLines bounds the cache of shaped lines, which is started afresh when it is full.
	maxLines = 4096
)

// A Line is shaped text, from left to right.
type Line struct {
	Width  float64 // in ems
	glyphs []glyph
}

// A glyph is one shape of a face, placed on a line.
type glyph struct {
	face *font.Face
	id   font.GID
	x, y float64 // in ems from the start of the baseline, y upward
}

type lineKey struct {
	text string
	bold bool
}

// A Setter shapes and draws lines, and caches both. The zero Setter is ready to use.
type Setter struct {
	fonts     fonts
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
	lines     map[lineKey]*Line
	sprites   map[spriteKey]sprite
}

// Shape sets one line of text.
func (s *Setter) Shape(text string, bold bool) *Line {
	key := lineKey{text, bold}
	if line, ok := s.lines[key]; ok {
		return line
	}
	if s.lines == nil || len(s.lines) > maxLines {
		s.lines = map[lineKey]*Line{}
	}

	line := s.shape([]rune(text), bold)
	s.lines[key] = line
	return line
}

func (s *Setter) shape(text []rune, bold bool) *Line {
	s.fonts.bold = bold
	line := &Line{}
	for _, run := range visualRuns(text) {
		for _, piece := range s.split(text, run) {
			line.add(text, s.shaper.Shape(piece))
		}
	}
	return line
}

// split cuts a run wherever the script or the font changes. The pieces go from left to right.
func (s *Setter) split(text []rune, run bidi.Run) []shaping.Input {
	direction := di.DirectionLTR
	if !run.IsLeftToRight() {
		direction = di.DirectionRTL
	}
	input := shaping.Input{Text: text, RunStart: run.Start, RunEnd: run.End, Direction: direction, Size: fixed.I(em)}
	pieces := s.segmenter.Split(input, &s.fonts)
	for i := range pieces {
		pieces[i].Direction = direction // The segmenter saw the run without its context.
	}
	if direction == di.DirectionRTL {
		slices.Reverse(pieces)
	}
	return pieces
}

// add puts the glyphs shaped from part of a text at the right end of the line.
func (l *Line) add(text []rune, shaped shaping.Output) {
	ems := func(v fixed.Int26_6) float64 { return float64(v) / 64 / em }
	for _, g := range shaped.Glyphs {
		placed := glyph{face: shaped.Face, id: g.GlyphID, x: l.Width + ems(g.XOffset), y: ems(g.YOffset)}
		l.glyphs = append(l.glyphs, placed)

		advance := ems(g.Advance)
		if text[g.TextIndex()] == ' ' && g.RunesCount() == 1 {
			advance = min(advance, maxSpace)
		}
		l.Width += advance
	}
}
