package machine

import (
	"strings"
	"unicode"
)

// plainSigns knows the minus sign, the en and em dashes, and two hyphens.
var plainSigns = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-")

// PlainSigns turns the dashes that word processors put for a minus into "-".
func PlainSigns(text string) string { return plainSigns.Replace(text) }

// IsSpace is [unicode.IsSpace], and also true of the spaces that have no width.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' || r == '\u2060'
}
