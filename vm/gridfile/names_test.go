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
