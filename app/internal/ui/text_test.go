package ui

import (
	"testing"

	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
)

func TestTextThatIsCutShortEndsInAnEllipsis(t *testing.T) {
	test.NewTempApp(t)
	tests := []struct {
		text  string
		lines int
		want  []string
	}{
		{"one\ntwo", 1, []string{"one…"}},
		{"one\ntwo\nthree", 2, []string{"one", "two…"}},
		{"one\n\nthree", 2, []string{"one", "…"}},
		{"one\ntwo", 2, []string{"one", "two"}},
		{"one\n", 1, []string{"one"}},
	}
	for _, tt := range tests {
		assert.Equal(t, tt.want, NewText(tt.text).Fixed(tt.lines).wrap(500), "%q", tt.text)
	}
}

func TestTheEllipsisFitsOnAFullLine(t *testing.T) {
	test.NewTempApp(t)
	text := NewText("a full line\nand more").Fixed(1)
	width := text.measure("a full line").Width
	line := text.wrap(width)[0]
	assert.Contains(t, line, "…")
	assert.LessOrEqual(t, text.measure(line).Width, width)
}
