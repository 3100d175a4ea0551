package gridfile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
)

func TestNamesAreSavedAsFormat3(t *testing.T) {
	for _, text := range []string{
		"grid 3\nlist: 1 2\nname: 0 año\nname: 1 गति\n\nat 0 0\nH\n",
		"grid 3\n\nat 0 0\nT1 Nter-\"x\" Iter\"x\" Lter\"go to.x\" Aswap\"fib.n~\" H\n",
	} {
		f, err := Read(strings.NewReader(text))
		require.NoError(t, err)
		assert.True(t, f.Program.HasNames())
		saved, err := Marshal(f)
		require.NoError(t, err)
		assert.Equal(t, text, string(saved))
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"name: 0 a\nname: 0 b": "given twice",
		"name: 0 a\nname: 1 a": "node 0 is called a already",
		"name: 0 While":        "a word of the outline",
		"name: 0 2x":           "start with a letter",
		"name: 0":              "cannot be empty",
		`Lter"a b"`:            "start with a letter",
		`Lter".a"`:             "a block's name has 1 to 64",
		`Dter"a"`:              "Dter cannot have a name",
		`Nter+"a~"`:            "Nter+ cannot have a name",
	} {
		_, err := Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestABadValueLeavesTheFileAlone(t *testing.T) {
	for _, key := range []string{"input", "keys", "seed", "stage", "paper"} {
		f := File{Script: vm.Script{Input: []vm.Value{vm.Int(1)}}, Paper: "red"}
		before := f
		require.Error(t, f.SetKey(key, `100 "`), key)
		assert.True(t, f.Equal(before), key)
	}
}

const withOwnNames = `T1 Iter"dx" P6 Ster"dx" Iter"fib.n" Iter"fib.k" Iter"go to.k" Iter"ip" H`

func TestAConditionMayLookAtANamedNode(t *testing.T) {
	f, err := Read(strings.NewReader(withOwnNames))
	require.NoError(t, err)
	m, err := f.Start()
	require.NoError(t, err)
	m.Run(t.Context(), 100)

	for _, c := range []struct {
		text      string
		holds     bool
		complaint string
	}{
		{"dx > 5", true, ""},
		{"dx > 6", false, ""},
		{"fib.n == 0", true, ""},
		{"n == 0", true, ""},
		{"go to.k == 0", true, ""},
		{`"ip" == 0`, true, ""},
		{"k == 0", false, "k may mean fib.k or go to.k: write one of those"},
		{"DX > 5", false, "no node is called DX"},
		{`"a<b.x" > 5`, false, "no node is called a<b.x"},
	} {
		when, err := ParseCondition(c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.holds, Breakpoint{When: when}.Triggers(m), c.text)
		if c.complaint == "" {
			assert.NoError(t, when.Check(f.Program))
		} else {
			assert.EqualError(t, when.Check(f.Program), c.complaint)
		}

		plain := File{Breakpoints: map[vm.Pos]Breakpoint{{}: {When: when}}}
		saved, err := Marshal(plain)
		require.NoError(t, err)
		assert.True(t, strings.HasPrefix(string(saved), "grid 3\n"))
		again, err := Read(strings.NewReader(string(saved)))
		require.NoError(t, err)
		assert.Equal(t, c.text, again.Breakpoints[vm.Pos{}].When.String())
	}
}

func TestAConditionFollowsARenaming(t *testing.T) {
	f, err := Read(strings.NewReader(withOwnNames))
	require.NoError(t, err)
	for text, want := range map[string]string{"n > 1": "fib.m > 1", "fib.n > 1": "fib.m > 1", "dx > 1": "dx > 1"} {
		when, err := ParseCondition(text)
		require.NoError(t, err)
		assert.Equal(t, want, when.Renamed(f.Program, "fib.n", "fib.m").String())
	}
}

func TestSetupNamesAreTheDefaultLabelsOfAnApp(t *testing.T) {
	f, err := Read(strings.NewReader("list: 1 2\nname: 1 count\nH"))
	require.NoError(t, err)
	assert.Equal(t, []Label{{Of: "list", Index: 1, Text: "count"}}, f.AppLabels())
	f.Labels = []Label{{Of: "list", Text: "Width"}}
	assert.Equal(t, f.Labels, f.AppLabels())
}
