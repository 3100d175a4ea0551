// Package typeset shapes the text that the bundled font cannot set one rune at
// a time: other scripts, combining marks and emoji. Glyphs that it lacks come
// from the system's fonts. Nothing here is safe for concurrent use.
package typeset

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

const (
	// em is the size that text is shaped at. Positions are kept in ems.
	em        = 256
	mostLines = 4096
)

// A Line is shaped text, from left to right.
type Line struct {
	Width  float64 // in ems
	glyphs []glyph
}

type glyph struct {
	face *font.Face
	id   font.GID
	x, y float64 // in ems from the start of the baseline, y upward
}

type lineKey struct {
	text string
	bold bool
}

// A Setter shapes and draws lines, and keeps both. The zero Setter is ready to use.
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
	line, ok := s.lines[key]
	if !ok {
		if s.lines == nil || len(s.lines) > mostLines {
			s.lines = map[lineKey]*Line{}
		}
		line = s.shape([]rune(text), bold)
		s.lines[key] = line
	}
	return line
}

func (s *Setter) shape(text []rune, bold bool) *Line {
	ems := func(v fixed.Int26_6) float64 { return float64(v) / 64 / em }
	s.fonts.bold = bold
	runs := s.segmenter.Split(shaping.Input{Text: text, RunEnd: len(text), Direction: di.DirectionLTR, Size: fixed.I(em)}, &s.fonts)
	line := &Line{}
	for _, run := range inVisualOrder(runs) {
		for _, g := range s.shaper.Shape(run).Glyphs {
			line.glyphs = append(line.glyphs, glyph{run.Face, g.GlyphID, line.Width + ems(g.XOffset), ems(g.YOffset)})
			line.Width += ems(g.XAdvance)
		}
	}
	return line
}

// inVisualOrder reverses each right-to-left stretch, with the numbers inside it.
func inVisualOrder(runs []shaping.Input) []shaping.Input {
	backward := func(run shaping.Input) bool { return run.Direction == di.DirectionRTL }
	for start := 0; start < len(runs); start++ {
		if !backward(runs[start]) {
			continue
		}
		end := start
		for i := start; i < len(runs); i++ {
			if run := runs[i]; backward(run) {
				end = i
			} else if slices.ContainsFunc(run.Text[run.RunStart:run.RunEnd], unicode.IsLetter) {
				break
			}
		}
		slices.Reverse(runs[start : end+1])
		start = end
	}
	return runs
}
