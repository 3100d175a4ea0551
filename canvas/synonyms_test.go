package canvas

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

func TestATileIsFoundByWhatPeopleCallIt(t *testing.T) {
	var catalogue map[string]string
	require.NoError(t, json.Unmarshal(assets.Spanish, &catalogue))
	spanish := func(english string) string { return catalogue[english] }

	for query, mnemonic := range map[string]string{
		"loop": "W", "times": "A*", "sleep": "Owait", "ask": "Oread", "variable": "Lprim", "drop": "X",
		"while": "W", "store": "Sprim", "go to": "Gto", "prev": "Nprim-",
		"bucle": "W", "veces": "R", "dormir": "Owait", "Preguntar": "Oread", "circulo": "Gdot",
	} {
		found := Search(query, nil, spanish)
		firstFew := found[:min(len(found), 3)]
		assert.True(t, slices.ContainsFunc(firstFew, vm.MustParse(mnemonic).Equal), "%s finds %v", query, found)
	}
	assert.Empty(t, Search("sleep", []vm.Instr{vm.MustParse("H")}, spanish), "a lesson's choices still hold")
}

func TestEverySynonymBelongsToATile(t *testing.T) {
	for key := range synonyms {
		isKey := func(in vm.Instr) bool { return synonymKey(in) == key }
		assert.True(t, slices.ContainsFunc(instr.All(), isKey), key)
	}
}
