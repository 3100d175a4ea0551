package value

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// String returns the spelling of v, which [Parse] reads back.
func (v Value) String() string {
	switch {
	case v.Kind() == Boolean:
		return strconv.FormatBool(v.word().N() != 0)
	case v.Kind() == Real:
		return spellReal(v.word().Real())
	case v.Kind() == String:
		return quote(v.word().Text())
	case v.word().IsBig():
		return v.word().Big().String()
	}
	return strconv.FormatInt(v.word().N(), 10)
}

// spellReal gives the shortest form that reads back. It always has a point or an
// exponent, so that it cannot be taken for an integer.
func spellReal(f float64) string {
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	s := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(s, ".") {
		s += ".0"
	}
	return s
}

// JSON writes each of escapedChars as a backslash and the letter at the same index of escapeLetters.
const (
	escapedChars  = "\"\\\b\f\n\r\t"
	escapeLetters = `"\bfnrt`
)

// quote spells a string. It escapes the characters that an editor might drop, or take for a line end.
func quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range s {
		i := strings.IndexRune(escapedChars, r)
		switch {
		case i >= 0:
			b.WriteByte('\\')
			b.WriteByte(escapeLetters[i])
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == '\uFEFF':
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// Abridged returns the spelling of v cut in the middle to about width code
// points (8 to 48), without the cost of spelling a huge value. If it was cut,
// full is the number of digits or characters in v; otherwise it is 0.
func (v Value) Abridged(width int) (text string, full int) {
	const mostBitsToSpell = 2048
	width = min(max(width, 8), 48)
	head := width / 2
	tail := (width - 1) / 2

	switch {
	case v.Kind() == String && v.word().N() > int64(width-2):
		// Each quote takes the place of one character.
		return quote(abridgeText(v.word().Text(), head-1, tail-1)), int(v.word().N())
	case v.Kind() == Integer && v.word().BitLen() > mostBitsToSpell:
		return abridgeInteger(v.word().Big(), head, tail)
	}

	text = v.String()
	if v.Kind() != Integer || len(text) <= width {
		return text, 0
	}
	digits := len(strings.TrimPrefix(text, "-"))
	return text[:head] + "…" + text[len(text)-tail:], digits
}

// abridgeText keeps some code points from each end of a text. It decodes only the bytes that can hold them.
func abridgeText(s string, head, tail int) string {
	start := []rune(s[:min(len(s), utf8.UTFMax*head)])
	end := []rune(s[max(0, len(s)-utf8.UTFMax*tail):])
	return string(start[:head]) + "…" + string(end[len(end)-tail:])
}

// brief spells a value for use inside a sentence, abridging a long one.
func (v Value) brief() string {
	text, _ := v.Abridged(24)
	return text
}

// abridgeInteger gives the first and last digits of a huge integer without converting all
// of it to decimal. The first come from a short float division, and the last from a remainder.
func abridgeInteger(z *big.Int, head, tail int) (text string, digits int) {
	const spare = 12 // digits computed past the head, to see whether rounding could reach it
	magnitude := new(big.Int).Abs(z)
	dropped := int(float64(z.BitLen())*math.Log10(2)) - head - spare

	scaled := new(big.Float).SetPrec(word.GuardedPrecision).SetInt(magnitude)
	scaled.Quo(scaled, word.FloatPower(big.NewFloat(10), uint64(dropped)))
	leading, _ := scaled.Int(nil)

	// If the spare digits are all 0 or all 9, the head may be off by one, so divide exactly.
	spareDigits := leading.String()[head:]
	if strings.Trim(spareDigits, "0") == "" || strings.Trim(spareDigits, "9") == "" {
		leading.Quo(magnitude, powerOfTen(dropped))
	}

	start := leading.String()
	digits = dropped + len(start)
	if z.Sign() < 0 {
		start = "-" + start
	}
	trailing := magnitude.Mod(magnitude, powerOfTen(tail))
	return fmt.Sprintf("%s…%0*d", start[:head], tail, trailing), digits
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
