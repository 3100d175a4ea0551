package figure_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const awkward = `title: =<b> & \input{x} 100%
note: 1 0 </text> $x_1$ 😀
T1 P"=1+1" P"<&\\%" H`

func read(t *testing.T, text string) gridfile.File {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	return f
}

func export(t *testing.T, text, extension string, o figure.Options) []byte {
	path := filepath.Join(t.TempDir(), "out"+extension)
	require.NoError(t, figure.Export(t.Context(), path, read(t, text), o))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

func TestTextStaysTextInSVG(t *testing.T) {
	var svg struct {
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal(export(t, awkward, ".svg", figure.Options{}), &svg))
	assert.Subset(t, svg.Texts, []string{`=<b> & \input{x} 100%`, `"<&\\%"`, "(1,0)  </text> $x_1$ 😀"})
}

func TestTextStaysTextInTikZ(t *testing.T) {
	tex := string(export(t, awkward, ".tex", figure.Options{Route: true}))
	assert.Contains(t, tex, `=$<$b$>$\ \&\ {\ttfamily\mdseries\char92}input{\ttfamily\mdseries\char123}x{\ttfamily\mdseries\char125}\ 100\%`)
	assert.Contains(t, tex, "[U+1F600]")
	assert.NotContains(t, tex, `\input`)
}

func TestTextStaysTextInCSV(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(export(t, awkward, ".csv", figure.Options{}))).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 5)
	assert.Equal(t, []string{`P"=1+1"`, "1", `"=1+1"`}, rows[2][4:7])
}

func TestPNGShowsTheRouteOnlyIfAsked(t *testing.T) {
	plain := export(t, "T1 H", ".png", figure.Options{})
	size, err := png.DecodeConfig(bytes.NewReader(plain))
	require.NoError(t, err)
	assert.Equal(t, [2]int{448, 336}, [2]int{size.Width, size.Height})
	assert.NotEqual(t, plain, export(t, "T1 H", ".png", figure.Options{Route: true}))
}

func TestGIFCoversTheRange(t *testing.T) {
	var reports []int64
	options := figure.Options{From: 1, To: 3, Progress: func(done, total int64) { reports = append(reports, done, total) }}
	film, err := gif.DecodeAll(bytes.NewReader(export(t, awkward, ".gif", options)))
	require.NoError(t, err)
	assert.Len(t, film.Image, 1+2*4)
	assert.Equal(t, []int64{1, 2, 2, 2}, reports)
}

func TestARefusedOrCancelledExportLeavesTheOldFile(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	for _, c := range []struct {
		text, extension, want string
		options               figure.Options
	}{
		{"H\nat 1000000000 0\nB", ".svg", "export a part of it", figure.Options{}},
		{"H\nat 1000000000 0\nB", ".png", "export a part of it", figure.Options{}},
		{"H\nat 1000000000 0\nB", ".tex", "export a part of it", figure.Options{}},
		{"H\nat 1000000000 0\nB", ".gif", "export a part of it", figure.Options{}},
		{"", ".svg", "no tiles", figure.Options{}},
		{"T1 P0 R U", ".gif", "choose a range", figure.Options{}},
		{"T1 P0 R U", ".csv", "choose a range", figure.Options{}},
		{"H", ".gif", "the run ends at step 1", figure.Options{From: 5}},
		{"H", ".gif", "not a range", figure.Options{From: 5, To: 2}},
		{awkward, ".gif", "canceled", figure.Options{Progress: func(int64, int64) { cancel() }}},
	} {
		path := filepath.Join(t.TempDir(), "old"+c.extension)
		require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
		assert.ErrorContains(t, figure.Export(cancelled, path, read(t, c.text), c.options), c.want)
		kept, _ := os.ReadFile(path)
		assert.Equal(t, "old", string(kept))
	}
}

func TestATraceForSpreadsheetsKeepsAccentsAndLongIntegers(t *testing.T) {
	const program = `T1 P"é" P-1234567890123456 P123456789012345 H`
	plain, sheet := string(export(t, program, ".csv", figure.Options{})), string(export(t, program, ".csv", figure.Options{Spreadsheet: true}))
	assert.Contains(t, plain, ",-1234567890123456,")
	want := strings.NewReplacer("\n", "\r\n", ",-1234567890123456,", `,"=""-1234567890123456""",`).Replace(plain)
	assert.Equal(t, "\uFEFF"+want, sheet)
}

func TestTikZStaysWithinWhatTeXCanHold(t *testing.T) {
	far := string(export(t, "note: 0 0 a"+strings.Repeat("\u0301", 900)+"\nT1 P900000000 P5 P0 K H", ".tex", figure.Options{Route: true}))
	assert.Contains(t, far, "densely dashed", "the start of the arc is drawn")
	assert.NotRegexp(t, `[(,]-?\d{5}`, far)
	assert.Less(t, strings.Count(far, "U+0301"), 200)

	crowded := string(export(t, strings.Repeat(strings.Repeat("Mprimsec ", 50)+"\n", 40), ".tex", figure.Options{}))
	for layer := range strings.SplitSeq(crowded, `\begin{tikzpicture}`) {
		assert.Less(t, len(layer), 510_000)
	}
	assert.Equal(t, 2000, strings.Count(crowded, "{M};"))
}

func TestAFigureHasThePapersLettersUnlessAskedForWords(t *testing.T) {
	assert.Contains(t, string(export(t, "H", ".svg", figure.Options{})), ">H<")
	assert.NotContains(t, string(export(t, "H", ".svg", figure.Options{})), ">halt<")
	assert.Contains(t, string(export(t, "H", ".svg", figure.Options{Meanings: true})), ">halt<")
}
