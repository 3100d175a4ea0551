package samples_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// countBare counts a program's working tiles, and those of them that its outline gives as mnemonics.
func countBare(t *testing.T, f gridfile.File) (bare, working int) {
	lines, irregular := outline.Survey(f).Lines()
	require.NoError(t, irregular)
	textOf := map[vm.Pos]string{}
	for _, line := range lines {
		for _, cell := range line.Cells {
			textOf[cell] = line.Text
		}
	}
	for cell, in := range f.Program.Grid.All() {
		if letter := in.String()[0]; letter == 'B' || letter == 'T' || in.IsLaid() {
			continue
		}
		working++
		if strings.Contains(" "+textOf[cell]+" ", " "+in.String()+" ") {
			bare++
		}
	}
	return bare, working
}

func TestTheShowpiecesReadAsFormulas(t *testing.T) {
	for _, name := range []string{"snake", "life", "mandelbrot", "tree", "koch", "guess", "ball"} {
		bare, working := countBare(t, named(t, name))
		t.Logf("%s: %d of %d working tiles are bare mnemonics", name, bare, working)
		assert.LessOrEqual(t, 10*bare, working, name)
	}

	bare, working := countBare(t, named(t, "gcd"))
	assert.Greater(t, 2*bare, working, "the count must notice a program that juggles DS")
}
