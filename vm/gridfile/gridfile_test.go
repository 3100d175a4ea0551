package gridfile_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func marshal(t require.TestingT, f gridfile.File) string {
	data, err := gridfile.Marshal(f)
	require.NoError(t, err)
	return string(data)
}

// The file in testdata is format 1 as released. It must keep opening whole.
func TestFormat1IsReadAndWrittenUnchanged(t *testing.T) {
	want, err := os.ReadFile("testdata/format1.grid")
	require.NoError(t, err)
	f := gridtest.File(t, string(want))
	assert.Equal(t, string(want), marshal(t, f))
	assert.Equal(t, "Every key # even this", f.Title)
	assert.Equal(t, "two\nlines", f.Notes[vm.Pos{Y: 1}])
	assert.Equal(t, "Aneg", f.Program.Grid.At(vm.Pos{X: -1, Y: 1}).String())
	assert.Equal(t, `"a b"`, f.Cases[0].Output.String())
}

// Likewise format 2.
func TestFormat2IsReadAndWrittenUnchanged(t *testing.T) {
	want, err := os.ReadFile("testdata/format2.grid")
	require.NoError(t, err)
	f := gridtest.File(t, string(want))
	assert.Equal(t, string(want), marshal(t, f))
	assert.Equal(t, []vm.Block{{Name: "a # b", Entry: vm.Pose{Pos: vm.Pos{X: 3}, Heading: vm.Right}}}, f.Program.Grid.Blocks())
	assert.Equal(t, vm.Script{Input: []vm.Value{vm.Int(1), vm.Text("x")}, Keys: []string{"up", ""}, Seed: new(uint64(math.MaxUint64))}, f.Script)
	assert.Equal(t, "400 2.5", f.Key("stage"))
	assert.Equal(t, [2]string{"a # b", "7\n"}, [2]string{f.Cases[0].Script.Block, *f.Cases[0].Printed})
}

func TestDrawingsForksAndRewritesInFormat2AreReadAndWrittenUnchanged(t *testing.T) {
	want, err := os.ReadFile("testdata/format2-variants.grid")
	require.NoError(t, err)
	f := gridtest.File(t, string(want))
	assert.Equal(t, string(want), marshal(t, f))
	assert.Equal(t, "Vput", f.Program.Grid.At(vm.Pos{X: 2}).String())
}

func TestFormat3IsReadAndWrittenUnchanged(t *testing.T) {
	want, err := os.ReadFile("testdata/format3.grid")
	require.NoError(t, err)
	f := gridtest.File(t, string(want))
	assert.Equal(t, string(want), marshal(t, f))
	assert.Equal(t, "#102030", f.Paper)
	assert.Equal(t, 0.01, f.Cases[0].Within)
	assert.True(t, f.Cases[1].Trim)
}

func TestWriteThenReadIsTheIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		far := rapid.IntRange(-vm.MaxCoord, vm.MaxCoord)
		at, text := vm.Pos{X: far.Draw(t, "x"), Y: far.Draw(t, "y")}, rapid.StringN(1, 20, -1).Draw(t, "text")
		f.Program.Grid = f.Program.Grid.With(at, vm.Literal(vm.Text(text)))
		f.Notes, f.Lesson.Hints = map[vm.Pos]string{at: text}, []string{text}
		f.Cases = []gridfile.Case{{Name: text, Setup: f.Setup, Final: []vm.Value{vm.Text(text)}}}
		saved := marshal(t, f)
		back := gridtest.File(t, saved)
		require.True(t, f.Equal(back), saved)
		require.Equal(t, saved, marshal(t, back))
	})
}

func TestADiagonalIsSavedInProportionToItsCells(t *testing.T) {
	var grid vm.Builder
	for i := range 20_000 {
		grid.Set(vm.Pos{X: i, Y: i}, vm.MustParse("B"))
	}
	assert.Less(t, len(marshal(t, gridfile.File{Program: vm.Program{Grid: grid.Grid()}})), 30*20_000)
}

const clean = "grid 1\ntitle: Café\nlist: -1 \"é b\"\n\nat 0 0\nH\nT1 P\"x y\" A-\n"

func TestFilesAsPeopleSaveThem(t *testing.T) {
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	change := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"BOM":             "\uFEFF" + clean,
		"UTF-16LE":        encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE no BOM": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":    encode(charmap.Windows1252),
		"CRLF":            change("\n", "\r\n"),
		"CR":              change("\n", "\r"),
		"tabs and NBSP":   change("T1 ", "T1\t", " A-", "\u00a0A-", "at 0", "at\u00a00"),
		"letter case":     change("grid", "GRID", "list", "List", "at ", "AT ", "T1 P", "t1 p"),
		"curly quotes":    change(`"é b"`, "“é b”", `"x y"`, "„x y“"),
		"minus":           change("-1", "−1", "A-", "A–"),
		"no header":       change("grid 1\n", "", "at 0 0\n", ""),
		"commas":          change("-1 ", "-1, "),
		"code fence":      "Try this:\n```grid\n" + clean + "```\nThanks!",
	} {
		assert.Equal(t, clean, marshal(t, gridtest.File(t, text)), name)
	}
}

func TestCommentsSurviveASave(t *testing.T) {
	assert.Equal(t, "grid 1\n# mine\n# input\nlist: 1\nnote: 0 0 the end\n\nat 0 0\nH\n", marshal(t, gridtest.File(t, "# mine\nlist: 1 # input\nH # the end")))
}

func TestErrorsSayWhereWhyAndWhatToDo(t *testing.T) {
	for text, want := range map[string]string{
		"grid 4":                     "line 1, column 6: this file is in format grid 4",
		"paper: mauve-ish":           `"mauve-ish" is not a colour`,
		"case: output: 1 within: -1": "within takes a number of 0 or more",
		"case: output: 1 trim: yes":  "trim is true or false",
		"titel: x":                   `line 1, column 1: "titel" is not a key; did you mean title?`,
		"H\nB  Lprm":                 `line 2, column 4: "Lprm" is not an instruction; did you mean Lprim?`,
		"dup":                        "did you mean Adup?",
		"42":                         "did you mean P42?",
		"list: 2 1,5":                `line 1, column 9: "1,5" is ambiguous`,
		"P1,5":                       `"1,5" is ambiguous`,
		"list: hello":                "text in double quotes",
		`P"abc`:                      "no closing quote",
		"list: 1\nsec: 1":            "line 2, column 1: sec is 1, but the list's nodes are numbered 0 to 0",
		"list: 1\nlist: 2":           "already given on line 1",
		"until: maybe":               "until is keep or pop",
		"at 0 0\nH\nat 0 0\nB":       "line 4, column 1: cell (0,0) is filled twice",
		"at 1000000000 0\nB B":       "beyond ±1,000,000,000",
		"at 0":                       "expected a whole number",
		"break: 0 0 if 2x > 1":       "a condition is a name",
		"case: list: 1":              "expects nothing",
		"PK\x03\x04\x00\x00":         "not a text file",
		"title: é\nabout: \xe9\n":    "line 2, column 1: the file mixes UTF-8",
	} {
		_, err := gridfile.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestInputPastALimitIsRefused(t *testing.T) {
	_, err := gridfile.Read(strings.NewReader(strings.Repeat("B ", gridfile.MaxCells+1)))
	assert.ErrorContains(t, err, "4,000,000 cells")
	_, err = gridfile.Read(strings.NewReader(strings.Repeat(" ", gridfile.MaxBytes+1)))
	assert.ErrorContains(t, err, "64 MiB")
}

func TestSheets(t *testing.T) {
	const rows = "\nat -1 0\nX H\n.\n. B P\"a,b\"\n"
	for text, title := range map[string]string{
		"X,H\n,\n,B,\"P\"\"a,b\"\"\"\n":                           "",
		"X\tH\r\n\r\n  \r\n\t\r\n\tB\tP\"a,b\"\r\n":               "",
		"sep=;\n;;;\n;x;h\n;;;\n;;b;p\"a,b\"\n;;;\n":              "",
		"One, two, three, four;;\n;;\nX; H \n;;\n;B;P“a,b”\n\n\n": "title: One, two, three, four\n",
	} {
		f, err := gridfile.ReadSheet(strings.NewReader(text))
		require.NoError(t, err, text)
		assert.Equal(t, "grid 1\n"+title+rows, marshal(t, f), text)
	}
	f, err := gridfile.ReadSheet(strings.NewReader("list:,1,5\nH,"))
	require.NoError(t, err)
	assert.Equal(t, "1 5", gridfile.FormatValues(f.Setup.List))
	f, err = gridfile.ReadSheet(strings.NewReader("E\n\nH\n"))
	require.NoError(t, err)
	assert.Equal(t, "grid 1\n\nat 0 0\nE\n.\nH\n", marshal(t, f))
	_, err = gridfile.ParseInstr("扁痹辆骇")
	assert.EqualError(t, err, `"扁痹辆骇" is not an instruction`)
	_, err = gridfile.ReadSheet(strings.NewReader("Lprm\nH"))
	assert.ErrorContains(t, err, "did you mean Lprim?")
}

func TestClipboardText(t *testing.T) {
	for _, text := range []string{"H\n. B", "H\t\r\n\tB\r\n", "H\n.\tB"} {
		f, err := gridfile.ParseCells(text)
		require.NoError(t, err)
		copied, err := gridfile.FormatCells(f)
		require.NoError(t, err)
		assert.Equal(t, "H\n. B\n", copied)
	}
}

func TestFields(t *testing.T) {
	values, err := gridfile.ParseValues("\u00a0−1, “a b” TRUE ")
	require.NoError(t, err)
	assert.Equal(t, `-1 "a b" true`, gridfile.FormatValues(values))
	for _, bad := range []string{"1,5", "1 # 2", "1 a: 2"} {
		_, err = gridfile.ParseValues(bad)
		assert.Error(t, err, bad)
	}
	p, err := gridfile.ParsePos("(3,−4)")
	require.NoError(t, err)
	assert.Equal(t, vm.Pos{X: 3, Y: -4}, p)
}

func TestSave(t *testing.T) {
	dir, f := t.TempDir(), gridtest.File(t, clean)
	path, link := filepath.Join(dir, "mi programa ñ.grid"), filepath.Join(dir, "link.grid")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o400))
	require.ErrorIs(t, gridfile.Save(path, f), os.ErrPermission)
	require.ErrorIs(t, gridfile.Save(filepath.Join(dir, "gone", "a.grid"), f), os.ErrNotExist)
	kept, _ := os.ReadFile(path)
	assert.Equal(t, "old", string(kept))

	require.NoError(t, os.Chmod(path, 0o640))
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, gridfile.Save(link, f))
	saved, _ := os.ReadFile(path)
	assert.Equal(t, clean, string(saved))
	info, _ := os.Stat(path)
	assert.Equal(t, os.FileMode(0o640), info.Mode())
	entries, _ := os.ReadDir(dir)
	assert.Len(t, entries, 2, "no temporary file is left")
}

func FuzzRead(f *testing.F) {
	every, err := os.ReadFile("testdata/format1.grid")
	require.NoError(f, err)
	for _, seed := range []string{string(every), clean, "t;;\nX;\"P\"\"a\"\"\"\n", "\xff\xfeH\x00", "```\nH # c\n```"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		asGrid, _ := gridfile.Read(bytes.NewReader(data))
		asSheet, _ := gridfile.ReadSheet(bytes.NewReader(data))
		asCells, _ := gridfile.ParseCells(string(data))
		for _, read := range []gridfile.File{asGrid, asSheet, asCells} {
			saved := marshal(t, read)
			back := gridtest.File(t, saved)
			require.True(t, read.Program.Grid.Equal(back.Program.Grid))
			require.Equal(t, saved, marshal(t, back))
		}
	})
}

func TestABadPasteFromASheetBlamesTheBadField(t *testing.T) {
	_, err := gridfile.ParseCells("\"P\"\"a b\"\"\"\tA+\nP1\twhat\n")
	assert.ErrorContains(t, err, `line 2, column 2: "what"`)
}

func BenchmarkReadAMillionCells(b *testing.B) {
	text := strings.Repeat(strings.Repeat("Lprim P1 A+ Sprim B ", 200)+"\n", 1000)
	b.ReportAllocs()
	for b.Loop() {
		require.Equal(b, 1_000_000, gridtest.File(b, text).Program.Grid.Len())
	}
}

func BenchmarkRefuse(b *testing.B) {
	for name, text := range map[string]string{"cells": strings.Repeat("Lprim ", 10_000_000), "values": "list: " + strings.Repeat("1 ", vm.MaxEntries+1)} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "large.grid")
			require.NoError(b, os.WriteFile(path, []byte(text), 0o600))
			for b.Loop() {
				_, err := gridfile.Load(path)
				require.ErrorContains(b, err, "more than")
			}
		})
	}
}
