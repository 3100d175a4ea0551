package samples_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func fileName(f gridfile.File) string { return strings.ReplaceAll(f.Title, " ", "-") }

// blockOf returns the block that a file of the library is named after.
func blockOf(t *testing.T, f gridfile.File) outline.Block {
	blocks := outline.Survey(f).Blocks()
	i := slices.IndexFunc(blocks, func(b outline.Block) bool { return b.Name == f.Title })
	require.GreaterOrEqual(t, i, 0, f.Title)
	return blocks[i]
}

func TestEveryLibraryBlockPassesItsCasesAndSaysWhatItDoes(t *testing.T) {
	assert.GreaterOrEqual(t, len(samples.Library()), 20)
	for i, f := range samples.Lending() {
		path := "library/" + fileName(f)
		if i >= len(samples.Library()) {
			path = "library/stack/" + fileName(f)
		}
		assert.True(t, f.Equal(named(t, path)), path)
		assert.True(t, cases.Judge(t.Context(), f.Program, f, cases.DefaultSteps).Solved(), path)
		assert.Empty(t, flow.Analyse(t.Context(), f.Program, f.Setup).Problems, path)
		for _, b := range outline.Survey(f).Blocks() {
			assert.Regexp(t, `^Takes .* It (leaves the pointers alone|moves)`, b.Help)
			assert.True(t, b.Effect.Known, b.Name)
		}

		m, err := vm.NewScripted(f.Program, vm.Setup{List: []vm.Value{vm.Int(1), vm.Int(2), vm.Int(3)}, Stack: f.Setup.Stack, Pointers: [3]int{0, 1, 2}}, f.Script)
		require.NoError(t, err)
		m.Run(t.Context(), 10_000)
		help := blockOf(t, f).Help
		for _, p := range vm.Pointers() {
			// The pointer that walks to names is the editor's, and not one that the caller uses.
			if f.Program.HasNames() && p == vm.Ter {
				continue
			}
			admitted := regexp.MustCompile(`It moves (\w+ and )?` + p.String() + `\b`).MatchString(help)
			assert.Equal(t, admitted, m.Index(p) != int(p), "%s: %s", path, p)
		}
	}
}

func TestEveryLibraryBlockWithNamesHasATwinWithout(t *testing.T) {
	var want []string
	for _, f := range samples.Library() {
		if !f.Program.HasNames() {
			continue
		}
		path := "library/stack/" + fileName(f)
		want = append(want, filepath.FromSlash(path+".grid"))
		twin := named(t, path)
		assert.False(t, twin.Program.HasNames(), path)
		assert.Equal(t, f.Cases, twin.Cases, path)

		block, twinBlock := blockOf(t, f), blockOf(t, twin)
		assert.Len(t, block.Inputs, block.Effect.Takes, f.Title)
		assert.Equal(t, block.Effect, twinBlock.Effect, path)
		assert.Equal(t, block.Help, twinBlock.Help, path)
	}

	twins, err := filepath.Glob("library/stack/*.grid")
	require.NoError(t, err)
	assert.ElementsMatch(t, want, twins)
}

// calling returns a program that runs some lines and then calls a block, which it has imported from the library.
func calling(t *testing.T, lines string, library gridfile.File) (vm.Program, error) {
	host, err := outline.Read(strings.NewReader(lines + "\ncall " + strconv.Quote(library.Title)))
	require.NoError(t, err)
	bundle, found := samples.Lending().Survey(host).Borrow(library.Title)
	require.True(t, found)
	e, _, err := outline.Survey(host).Import(bundle, outline.Keep)
	return e.File.Program, err
}

func TestAListBlockAmongNamesGivesTheSameAnswerOrIsFlagged(t *testing.T) {
	for _, f := range samples.Library() {
		if !strings.HasPrefix(f.Title, "list ") {
			continue
		}
		t.Run(f.Title, func(t *testing.T) {
			plain, err := calling(t, "", f)
			require.NoError(t, err)
			withName, err := calling(t, "x = 100", f)
			if f.Title == "list sort" {
				assert.ErrorContains(t, err, "names need one pointer to themselves", "it uses all three, so it is not even imported")
				return
			}
			require.NoError(t, err)
			require.True(t, withName.HasNames())
			for _, c := range f.Cases {
				c.Script.Block = "" // run the whole program, so that x is made
				require.True(t, cases.Run(t.Context(), plain, c, cases.DefaultSteps).Passed())
				require.Empty(t, flow.Analyse(t.Context(), plain, c.Setup).Problems)

				same := cases.Run(t.Context(), withName, c, cases.DefaultSteps).Passed()
				problems := flow.Analyse(t.Context(), withName, c.Setup).Problems
				flagged := slices.ContainsFunc(problems, func(p flow.Problem) bool { return p.Kind == flow.Names })
				assert.True(t, same || flagged, "on the list %v", c.Setup.List)
			}
		})
	}
}
