package paint

import (
	"math"
	"strconv"
	"strings"
)

// Count spells a count with its digits in threes, as in 1 000 000.
func Count[T int | int64](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	var b strings.Builder
	for i, digit := range digits {
		if i > 0 && len(digits) > 4 && (len(digits)-i)%3 == 0 {
			b.WriteRune('\u202F')
		}
		b.WriteRune(digit)
	}
	return b.String()
}

// Compact spells a number in a few characters, as in 12k or 3.4M.
func Compact(f float64) string {
	size := math.Abs(f)
	if size < 1000 || size >= 1e15 {
		return strconv.FormatFloat(f, 'g', 3, 64)
	}
	thousands := int(math.Log10(size)) / 3
	f /= math.Pow10(3 * thousands)
	return strings.TrimSuffix(strconv.FormatFloat(f, 'f', 1, 64), ".0") + "kMGT"[thousands-1:thousands]
}
