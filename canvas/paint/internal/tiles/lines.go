package tiles

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

const (
	// maxRunes is more of a string than any tile has room for.
	maxRunes = 48
	// smallestText is the font size below which a text is broken or cut rather than shrunk further.
	smallestText = 6
	lineSpacing  = 1.08
)

// A paragraph is a text that has been broken into lines, with the font size at which they fit a tile.
type paragraph struct {
	lines []string
	size  float64
}

// colorWord matches the last word of a colour's name, which CSS writes without spaces.
var colorWord = regexp.MustCompile(`\B(green|blue|red|orange|violet|pink|gr[ae]y|yellow|brown|white|purple)$`)

// layOut makes what a tile says as large as fits.
func (f face) layOut(in vm.Instr, isColor bool) paragraph {
	text := wordOf(in)
	if isColor {
		text = colorWord.ReplaceAllString(in.Value().Content(), " $1")
	}
	largest := f.box.W * operandSize(text)
	smallest := max(smallestText, f.box.W*0.17)

	// The language's own words and numbers are known by their shape, so they are never broken within.
	if !isString(in) && in.Op() != vm.CallBlock && in.Role() == instr.Unlabelled {
		return f.fitted(strings.Fields(text), largest)
	}

	best := f.fitted([]string{text}, largest)
	for _, lines := range breaks(text) {
		// A second line is worth having only if it makes the text clearly larger.
		if broken := f.fitted(lines, largest); broken.size > best.size*1.1 {
			best = broken
		}
	}
	// A word is easier to read whole, even if it is a little too small.
	if best.size >= smallest*0.88 {
		return best
	}
	halved := f.fitted(halves(text), largest)
	if len(breaks(text)) == 0 && halved.size >= smallest {
		return halved
	}
	return f.wrapped(text, smallest)
}

// breaks returns the ways to make two lines of a text without cutting a word.
func breaks(text string) (ways [][]string) {
	for i, r := range text {
		// A space beside a string's quote stays there.
		if r == ' ' && i > 1 && i < len(text)-2 {
			ways = append(ways, []string{text[:i], text[i+1:]})
		}
	}
	if first, rest := splitWords(text); rest != "" {
		ways = append(ways, []string{first, rest})
	}
	return ways
}

// halves cuts a text in the middle, but not between a letter and its accent.
func halves(text string) []string {
	runes := []rune(text)
	middle := len(runes) / 2
	for middle < len(runes) && unicode.IsMark(runes[middle]) {
		middle++
	}
	return []string{string(runes[:middle]), string(runes[middle:])}
}

// textWidth is the room for a line. A small tile spares less for its margins.
func (f face) textWidth() float64 {
	if f.box.W < minBadged {
		return f.box.W * 0.88
	}
	return f.box.W * maxTextWidth
}

func (f face) textHeight() float64 { return f.box.H * 0.86 }

func (f face) fitted(lines []string, largest float64) paragraph {
	font := surface.Label(min(largest, f.textHeight()/lineSpacing/float64(len(lines))), f.ink)
	width := f.textWidth()
	if len(lines) > 1 {
		width *= 0.92 // These lines are nearer the corners, which are cut off.
	}
	for _, line := range lines {
		font = font.Within(line, width)
	}
	return paragraph{lines, font.Size}
}

// wrapped fills the face with lines of a size, and ends the last with an ellipsis if the text goes on.
func (f face) wrapped(text string, size float64) paragraph {
	font := surface.Label(size, f.ink)
	room := int(f.textHeight() / lineSpacing / size)
	var lines []string
	for len(lines) < room-1 && font.Width(text) > f.textWidth() {
		line := f.firstLine(text, font)
		lines = append(lines, line)
		text = strings.TrimPrefix(text[len(line):], " ")
	}
	return paragraph{append(lines, font.Clip(text, f.textWidth())), size}
}

// firstLine returns the start of a text that is too wide for one line: whole words, if any fit.
func (f face) firstLine(text string, font surface.Font) string {
	line := strings.TrimSuffix(font.Clip(text, f.textWidth()), "…")
	if space := strings.LastIndexByte(text[:min(len(line)+1, len(text))], ' '); space > 1 {
		return text[:space]
	}
	return line
}

// writeLines centres a paragraph on a height.
func (f face) writeLines(text paragraph, y float64) {
	font := surface.Label(text.size, f.ink)
	for i, line := range text.lines {
		offset := fromMiddle(i, len(text.lines)) * text.size * lineSpacing
		f.surface.Text(line, f.box.At(0.5, y).Add(0, offset), font)
	}
}
