package supply

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// withCall returns a file with a call on a cell of the origin's column.
func withCall(f gridfile.File, y int, name string) gridfile.File {
	f.Program.Grid = f.Program.Grid.With(vm.Pos{Y: y}, vm.MustParse(`K"`+name+`"`))
	return f
}

func blockNames(f gridfile.File) (names []string) {
	for _, b := range f.Program.Grid.Blocks() {
		names = append(names, b.Name)
	}
	return names
}

func TestALibraryBlockIsSuppliedWithTheBlocksItCalls(t *testing.T) {
	var s Supplier
	var empty gridfile.File
	supplied := completed(&s, empty, withCall(empty, 0, "lcm"))
	assert.ElementsMatch(t, []string{"lcm", "gcd"}, blockNames(supplied))
	assert.Empty(t, Missing(supplied.Program.Grid))
}

func TestADeletedBlockIsNotSuppliedAgain(t *testing.T) {
	var s Supplier
	var empty gridfile.File
	supplied := completed(&s, empty, withCall(empty, 0, "sign"))
	require.Equal(t, []string{"sign"}, blockNames(supplied))
	deleted := outline.Survey(supplied).DeleteBlock("sign").File

	assert.Empty(t, blockNames(completed(&s, supplied, deleted)), "by the deletion")
	assert.Empty(t, blockNames(completed(&s, supplied, withCall(deleted, 1, "sign"))), "by a deletion that adds a call")
	assert.Empty(t, blockNames(completed(&s, deleted, withCall(deleted, 1, "other"))), "by an unrelated edit")
	assert.Equal(t, []string{"sign"}, blockNames(completed(&s, deleted, withCall(deleted, 1, "sign"))), "a new call")
}

func TestAnUnknownNameStaysMissing(t *testing.T) {
	var s Supplier
	var empty gridfile.File
	supplied := completed(&s, empty, withCall(empty, 0, "mine"))
	assert.Equal(t, []string{"mine"}, Missing(supplied.Program.Grid))
}

func completed(s *Supplier, before, after gridfile.File) gridfile.File {
	return s.Complete(before, after).File
}
