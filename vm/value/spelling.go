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

// escaped and escapes pair the characters that JSON has a letter for.
const (
	escaped = "\"\\\b\f\n\r\t"
	escapes = `"\bfnrt`
)

func quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range s {
		switch i := strings.IndexRune(escaped, r); {
		case i >= 0:
			b.WriteByte('\\')
			b.WriteByte(escapes[i])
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
	width = min(max(width, 8), 48)
	head := width / 2
	tail := (width - 1) / 2
	switch {
	case v.Kind() == String && v.word().N() > int64(width-2):
		s := v.word().Text()
		start := []rune(s[:min(len(s), utf8.UTFMax*head)])[:head-1]
		end := []rune(s[max(0, len(s)-utf8.UTFMax*tail):])
		return quote(string(start) + "…" + string(end[len(end)-tail+1:])), int(v.word().N())
	case v.Kind() == Integer && v.word().BitLen() > 2048:
		return abridgeInteger(v.word().Big(), head, tail)
	}
	text = v.String()
	if v.Kind() != Integer || len(text) <= width {
		return text, 0
	}
	return text[:head] + "…" + text[len(text)-tail:], len(strings.TrimPrefix(text, "-"))
}

// brief is the spelling used inside sentences.
func (v Value) brief() string {
	text, _ := v.Abridged(24)
	return text
}

func abridgeInteger(z *big.Int, head, tail int) (text string, digits int) {
	const spare = 12 // digits computed past the head, to see whether rounding could reach it
	magnitude := new(big.Int).Abs(z)
	dropped := int(float64(z.BitLen())*math.Log10(2)) - head - spare
	scaled := new(big.Float).SetPrec(word.GuardedPrecision).SetInt(magnitude)
	leading, _ := scaled.Quo(scaled, word.FloatPower(big.NewFloat(10), uint64(dropped))).Int(nil)
	if rest := leading.String()[head:]; strings.Trim(rest, "0") == "" || strings.Trim(rest, "9") == "" {
		leading.Quo(magnitude, powerOfTen(dropped))
	}
	start := leading.String()
	digits = dropped + len(start)
	if z.Sign() < 0 {
		start = "-" + start
	}
	return fmt.Sprintf("%s…%0*d", start[:head], tail, magnitude.Mod(magnitude, powerOfTen(tail))), digits
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
