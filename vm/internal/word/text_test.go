package word

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestJoiningChangesNoStringThatAnyoneHolds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var words []Word
	var want []string
	for _, s := range []string{"", "a", "é", "漢字", strings.Repeat("xñ", 40)} {
		words, want = append(words, Text(s, int64(utf8.RuneCountInString(s)))), append(want, s)
	}
	for range 3000 {
		a, b := len(words)-1-random.IntN(2)*random.IntN(5), random.IntN(5)
		if random.IntN(2) == 0 {
			a, b = b, a
		}
		words, want = append(words, Join(words[a], words[b])), append(want, want[a]+want[b])
	}
	for i, w := range words {
		require.Equal(t, want[i], w.Text())
		if runes := []rune(want[i]); i%50 == 0 {
			for at, r := range runes {
				if got := w.RuneAt(int64(at)); got != r {
					require.Equal(t, r, got)
				}
			}
		}
	}
}

func TestGrowingAStringSeldomCopiesIt(t *testing.T) {
	buffers, s := map[*buffer]bool{}, Letter('a')
	for range 50_000 {
		s = Join(Letter('<'), Join(s, Letter('>')))
		buffers[s.box.text.buffer] = true
	}
	require.Less(t, len(buffers), 60)
}
