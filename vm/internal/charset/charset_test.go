package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func readAll(source io.Reader) (all []string, err error) {
	reader := NewLineReader(source)
	for {
		lines, err := reader.ReadLines()
		if err != nil {
			return all, err
		}
		all = append(all, lines...)
	}
}

func TestEveryEncodingAndLineEndingGivesTheSameLines(t *testing.T) {
	want := []string{"Zoë", "", "“€5”", "last"}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with a mark": unicode.UTF8BOM,
		"Windows-1252":      charmap.Windows1252,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"bare UTF-16BE":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			for _, text := range []string{strings.Join(want, ending), strings.Join(want, ending) + ending} {
				data, err := enc.NewEncoder().String(text)
				require.NoError(t, err)
				got, err := readAll(iotest.OneByteReader(strings.NewReader(data)))
				assert.ErrorIs(t, err, io.EOF)
				assert.Equal(t, want, got, "%s %q", name, text)
				assert.Equal(t, text, strings.TrimPrefix(Decode(data), "\uFEFF"), name)
			}
		}
	}
}

func TestEveryByteOfWindows1252(t *testing.T) {
	for b := 0x80; b <= 0xFF; b++ {
		assert.Equal(t, string(charmap.Windows1252.DecodeByte(byte(b))), Decode(string([]byte{byte(b)})))
	}
}

func TestASurrogatePairMayArriveInPieces(t *testing.T) {
	got, _ := readAll(iotest.OneByteReader(strings.NewReader("\xFF\xFE\x3D\xD8\x00\xDE\n\x00")))
	assert.Equal(t, []string{"😀"}, got)
}

// tripwire stands for a live pipe on which nothing more has been written.
type tripwire struct{ t *testing.T }

func (w tripwire) Read([]byte) (int, error) {
	w.t.Error("the reader waited for more than a line")
	return 0, io.EOF
}

func TestALineIsGivenWithoutWaitingForMore(t *testing.T) {
	for arrived, want := range map[string]string{"\n": "", "7\r": "7", "Zo\xEB\r\n": "Zoë", "\xFF\xFE7\x00\r\x00": "7"} {
		lines, err := NewLineReader(io.MultiReader(strings.NewReader(arrived), tripwire{t})).ReadLines()
		assert.NoError(t, err)
		assert.Equal(t, []string{want}, lines)
	}
}

func TestAMixedLineIsRefusedAfterTheGoodOnes(t *testing.T) {
	got, err := readAll(strings.NewReader("good\nZoë and Zo\xEB\nlater\n"))
	assert.Equal(t, []string{"good"}, got)
	assert.ErrorContains(t, err, "line 2 mixes UTF-8 with another encoding")
}
