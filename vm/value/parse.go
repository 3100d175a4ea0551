package value

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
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
	if len(s) > maxIntegerDigits+1 {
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
		z := parseDigits(strings.TrimLeft(s, "+-"))
		if z.BitLen() > word.MaxIntegerBits {
			return Value{}, word.IntegerTooLarge()
		}
		if s[0] == '-' {
			z.Neg(z)
		}
		return Value(word.FromBig(z)), nil
	case realSpelling.MatchString(s):
		f, _ := strconv.ParseFloat(s, 64) // out of range gives an infinity
		if v, ok := Float(f); ok {
			return v, nil
		}
		return Value{}, phrase.New("%s is too large for a real number", Text(s).brief())
	}
	return Value{}, phrase.New("%s is not a value: write a number, true, false, or text in double quotes", Text(s).brief())
}

// parseDigits halves long numbers, because big.Int.SetString takes quadratic time.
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

// parseString differs from encoding/json in taking a raw tab, and in refusing
// half a surrogate pair rather than replacing it.
func parseString(s string) (Value, error) {
	var text strings.Builder
	for rest := s[1:]; ; {
		i := strings.IndexAny(rest, `"\`)
		if i < 0 || rest[i:] == `\` {
			return Value{}, phrase.New("the string has no closing quote")
		}
		text.WriteString(rest[:i])
		if rest[i] == '"' {
			if i+1 < len(rest) {
				return Value{}, phrase.New(`there is more after the closing quote: add a space, or write \" for a quote inside a string`)
			}
			break
		}
		r, size := parseEscape(rest[i:])
		if size == 0 {
			return Value{}, phrase.New(`the string has a bad escape: use \n, \t, \", \\ or \u with the four hex digits of a character`)
		}
		text.WriteRune(r)
		rest = rest[i+size:]
	}
	v := Text(text.String())
	if v.word().N() > word.MaxStringLength {
		return Value{}, word.StringTooLarge()
	}
	return v, nil
}

// parseEscape reads the escape that starts s. Its size is 0 if it is bad.
func parseEscape(s string) (r rune, size int) {
	if i := strings.IndexByte(escapes+"/", s[1]); i >= 0 {
		return rune((escaped + "/")[i]), 2
	}
	first, ok := parseHexEscape(s)
	if !ok {
		return 0, 0
	}
	if !utf16.IsSurrogate(first) {
		return first, 6
	}
	second, _ := parseHexEscape(s[6:])
	r = utf16.DecodeRune(first, second)
	if r > 0xFFFF {
		return r, 12
	}
	return 0, 0
}

func parseHexEscape(s string) (rune, bool) {
	if len(s) < 6 || s[:2] != `\u` {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(n), err == nil
}
