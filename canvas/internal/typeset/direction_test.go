package typeset

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The expected orders are those of "fribidi --vtol".
func TestRunesAreOrderedAsFribidiOrdersThem(t *testing.T) {
	for text, want := range map[string]string{
		"שלום 123 עולם":     "12 11 10 9 8 5 6 7 4 3 2 1 0",
		"שלום abc עולם":     "12 11 10 9 8 5 6 7 4 3 2 1 0",
		"abc שלום 12 def":   "0 1 2 3 9 10 8 7 6 5 4 11 12 13 14",
		"שלום abc 12 עולם!": "16 15 14 13 12 11 5 6 7 8 9 10 4 3 2 1 0",
		"מחיר: 3.5% (ok)":   "14 12 13 11 10 6 7 8 9 5 4 3 2 1 0",
		"مرحبا 123 abc":     "10 11 12 9 6 7 8 5 4 3 2 1 0",
		"a שלום 12, def":    "0 1 7 8 6 5 4 3 2 9 10 11 12 13",
	} {
		var s Setter
		var order []string
		runes := []rune(text)
		for _, run := range visualRuns(runes) {
			for _, piece := range s.split(runes, run) {
				for _, g := range s.shaper.Shape(piece).Glyphs {
					order = append(order, strconv.Itoa(g.TextIndex()))
				}
			}
		}
		assert.Equal(t, want, strings.Join(order, " "), text)
	}
}
