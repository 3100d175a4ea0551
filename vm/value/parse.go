package value

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

var (
	integerSpelling = regexp.MustCompile(`^[+-]?\d+$`)
	realSpelling    = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
)

// maxIntegerDigits is the length of the largest integer.
const maxIntegerDigits = 1_262_612

// Parse reads the spelling of one value.
func Parse(s string) (Value, error) {
	if strings.HasPrefix(s, `"`) {
		return parseString(s)
	}
	if len(s) > maxIntegerDigits+1 { // one more for a sign
		return Value{}, word.IntegerTooLarge()
	}
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Int(n), nil
	}

	switch {
	case strings.EqualFold(s, "true"):
		return Bool(true), nil
	case strings.EqualFold(s, "false"):
		return Bool(false), nil
	case integerSpelling.MatchString(s):
		return parseBigInteger(s)
	case realSpelling.MatchString(s):
		return parseReal(s)
	}
	return Value{}, phrase.New("%s is not a value: write a number, true, false, or text in double quotes",
		Text(s).brief())
}

// parseBigInteger reads text that matches integerSpelling.
func parseBigInteger(s string) (Value, error) {
	z := parseDigits(strings.TrimLeft(s, "+-"))
	if z.BitLen() > word.MaxIntegerBits {
		return Value{}, word.IntegerTooLarge()
	}
	if s[0] == '-' {
		z.Neg(z)
	}
	return Value(word.FromBig(z)), nil
}

// parseReal reads text that matches realSpelling.
func parseReal(s string) (Value, error) {
	f, _ := strconv.ParseFloat(s, 64) // out of range gives an infinity
	v, finite := Float(f)
	if !finite {
		return Value{}, phrase.New("%s is too large for a real number", Text(s).brief())
	}
	return v, nil
}

// parseDigits reads the two halves of a long number separately, because
// big.Int.SetString takes quadratic time.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 2000 {
		z, _ := new(big.Int).SetString(digits, 10)
		return z
	}
	half := len(digits) / 2
	z := parseDigits(digits[:half])
	z.Mul(z, powerOfTen(len(digits)-half))
	return z.Add(z, parseDigits(digits[half:]))
}

// parseString reads a string in double quotes. Unlike encoding/json, it accepts a raw
// tab, and it refuses half a surrogate pair rather than replacing it.
func parseString(s string) (Value, error) {
	text, after, err := unquote(s)
	if err != nil {
		return Value{}, err
	}
	if after != "" {
		return Value{}, phrase.New(
			`there is more after the closing quote: add a space, or write \" for a quote inside a string`)
	}
	v := Text(text)
	if v.word().N() > word.MaxStringLength {
		return Value{}, word.StringTooLarge()
	}
	return v, nil
}

// unquote decodes the quoted string that starts s, and returns what follows its closing quote.
func unquote(s string) (text, after string, err error) {
	var decoded strings.Builder
	rest := s[1:]
	for {
		i := strings.IndexAny(rest, `"\`)
		if i < 0 || rest[i:] == `\` {
			return "", "", phrase.New("the string has no closing quote")
		}
		decoded.WriteString(rest[:i])
		if rest[i] == '"' {
			return decoded.String(), rest[i+1:], nil
		}

		r, size := parseEscape(rest[i:])
		if size == 0 {
			return "", "", phrase.New(
				`the string has a bad escape: use \n, \t, \", \\ or \u with the four hex digits of a character`)
		}
		decoded.WriteRune(r)
		rest = rest[i+size:]
	}
}

// parseEscape reads the escape that starts s. The size is in bytes, and is 0 for a bad escape.
func parseEscape(s string) (r rune, size int) {
	if s[1] == '/' { // JSON allows this escape, though nothing needs it
		return '/', 2
	}
	if i := strings.IndexByte(escapeLetters, s[1]); i >= 0 {
		return rune(escapedChars[i]), 2
	}

	first, ok := parseHexEscape(s)
	if !ok {
		return 0, 0
	}
	if !utf16.IsSurrogate(first) {
		return first, hexEscapeSize
	}
	second, _ := parseHexEscape(s[hexEscapeSize:])
	r = utf16.DecodeRune(first, second)
	if r == unicode.ReplacementChar { // the two are not a surrogate pair
		return 0, 0
	}
	return r, 2 * hexEscapeSize
}

const hexEscapeSize = len(`\u0000`)

func parseHexEscape(s string) (rune, bool) {
	if len(s) < hexEscapeSize || !strings.HasPrefix(s, `\u`) {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:hexEscapeSize], 16, 16)
	return rune(n), err == nil
}
