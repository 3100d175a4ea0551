package gridfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func assertCells(t *testing.T, want string, got gridfile.File, what string) {
	t.Helper()
	assert.Equal(t, marshal(t, gridfile.File{Program: gridtest.File(t, want).Program}), marshal(t, gridfile.File{Program: got.Program}), what)
}

func TestTabsMeanFieldsOnlyInWhatASpreadsheetSaved(t *testing.T) {
	const saved = "\t\tH\r\nT1\tP7\tT3\r\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(saved)
	require.NoError(t, err)
	for _, c := range []struct {
		name, content, want string
		sheet               bool
	}{
		{"a.txt", saved, ". . H\nT1 P7 T3", true},
		{"a.TXT", utf16, ". . H\nT1 P7 T3", true},
		{"a.txt", "My title\t\t\n\t\t\n\"P\"\"a b\"\"\"\t\tH\n", `P"a b" . H`, true},
		{"a.txt", "\tH\nT1\tT3\tB\n", ". H\nT1 T3 B", true},
		{"a.grid", saved, "H\nT1 P7 T3", false},
		{"a.txt", "H\nW\t\tLprim\tE\nLsec\n", "H\nW Lprim E\nLsec", false},
		{"a.txt", ".\t\tH\nT1\t\tT3\n", ". H\nT1 T3", false},
		{"a.txt", "at 0 0\t\t\nT1\t\tH\n", "T1 H", false},
		{"a.txt", "T1\t\tP1 H\n", "T1 P1 H", false},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		require.NoError(t, os.WriteFile(path, []byte(c.content), 0o600))
		f, err := gridfile.Load(path)
		require.NoError(t, err, c.content)
		assertCells(t, c.want, f, c.content)
		assert.Equal(t, c.sheet, gridfile.IsSheet(path), c.content)
	}
}

func TestPastedCellsKeepTheirBlanks(t *testing.T) {
	for pasted, want := range map[string]string{
		"H\r\n\r\nP1\r\n":           "H\n.\nP1",
		"\"P\"\"a\"\"\"\n\n\nP1\n":  "P\"a\"\n.\n.\nP1",
		"P\"a . b\"\t\tH\r\n":       `P"a . b" . H`,
		"P\"a # b\"\t\tH\r\n":       `P"a # b" . H`,
		"H\n\nT1 P1\n":              "H\nT1 P1",
		"grid 1\n\nat 0 0\nH\n\nP1": "H\nP1",
		".\t\tH\nT1\t\tT3\n":        ". H\nT1 T3",
	} {
		f, err := gridfile.ParseCells(pasted)
		require.NoError(t, err, pasted)
		assertCells(t, want, f, pasted)
	}
}

func TestWindows1252ThatLooksLikeUTF8InPlaces(t *testing.T) {
	for saved, want := range map[string]string{
		"P\x93CAF\xC9\x94":     "CAFÉ",
		"P\x93IRM\xC3\x94":     "IRMÃ",
		"P\x93caf\xE9\x85\x94": "café…",
		"P\"gro\xDF\xA0\xE4\"": "groß\u00a0ä",
	} {
		assert.Equal(t, want, gridtest.File(t, saved).Program.Grid.At(vm.Pos{}).Value().Content())
	}
	for _, mixed := range []string{"P\"Ô\" P\"\xE9\"", "P“a” P\"\xE9\"", "P\"日本\" P\"\xE9\""} {
		_, err := gridfile.Read(strings.NewReader(mixed))
		assert.ErrorContains(t, err, "mixes", mixed)
	}
}
