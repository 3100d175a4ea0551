package paint

import (
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/scene"
)

// Count spells a count with its digits in threes, as in 1 000 000. Four digits stay together.
func Count[T int | int64](n T) string {
	const narrowSpace = '\u202F'
	digits := strconv.FormatInt(int64(n), 10)
	if len(digits) <= 4 {
		return digits
	}

	var b strings.Builder
	for i, digit := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteRune(narrowSpace)
		}
		b.WriteRune(digit)
	}
	return b.String()
}

// Compact spells a number in a few characters, as in 12k or 3.4M.
func Compact(f float64) string { return scene.Compact(f) }
