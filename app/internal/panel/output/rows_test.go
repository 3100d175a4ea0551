package output

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

func TestRowsWrapAndShowControlsHarmlessly(t *testing.T) {
	p := page{[]byte("abcdef\n\n漢字漢\n\x1b[2J"), 4}
	var shown []string
	for _, r := range p.rowsUpTo(len(p.text), 99) {
		shown = append(shown, p.shown(r.from, r.to))
	}
	assert.Equal(t, []string{"abcd", "ef", "", "漢字", "漢", "·[2J"}, shown)
}

func TestRowsAreTheSameFromEitherEndOfALongLine(t *testing.T) {
	p := page{[]byte("a\n" + strings.Repeat("é€x", 3*stretch/5) + "\nend"), 37}
	var forward []row
	for from := 0; from < len(p.text); from = forward[len(forward)-1].to {
		forward = append(forward, p.rowFrom(from))
		require.True(t, utf8.RuneStart(p.text[from]))
	}
	assert.Equal(t, forward, p.rowsUpTo(len(p.text), len(p.text)))
	assert.Equal(t, forward[len(forward)-4].to, p.scrolled(len(p.text), -3, 10))
	assert.Equal(t, forward[9].to, p.scrolled(forward[10].to, -99, 10), "a page stays full")
}

func BenchmarkFrameOfAMillionLines(b *testing.B) {
	test.NewTempApp(b)
	style.Apply(style.Light, 1)
	text, p := bytes.Repeat([]byte("line of text\n"), 1_000_000), New(ui.NewLayer(), ui.Division{Below: true, Side: func(float32) float32 { return 110 }}, Callbacks{})
	test.NewTempWindow(b, p.View).Resize(fyne.NewSize(1920, 1080))
	for n := 0; b.Loop(); n++ {
		p.Show(&playback.Snapshot{Uses: vm.Usage{Writes: true}, Transcript: vm.Transcript{Text: text[:len(text)-n%100]}})
	}
}
