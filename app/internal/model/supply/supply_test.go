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
	completed := s.Complete(empty, withCall(empty, 0, "lcm")).File
	assert.ElementsMatch(t, []string{"lcm", "gcd"}, blockNames(completed))
	assert.Empty(t, Missing(completed.Program.Grid))
}

func TestADeletedBlockIsNotSuppliedAgain(t *testing.T) {
	var s Supplier
	var empty gridfile.File
	supplied := s.Complete(empty, withCall(empty, 0, "sign")).File
	require.Equal(t, []string{"sign"}, blockNames(supplied))
	deleted := outline.Survey(supplied).DeleteBlock("sign").File

	assert.Empty(t, blockNames(s.Complete(supplied, deleted).File), "by the deletion")
	assert.Empty(t, blockNames(s.Complete(supplied, withCall(deleted, 1, "sign")).File), "by a deletion that adds a call").File
	assert.Empty(t, blockNames(s.Complete(deleted, withCall(deleted, 1, "other"))), "by an unrelated edit").File
	assert.Equal(t, []string{"sign"}, blockNames(s.Complete(deleted, withCall(deleted, 1, "sign"))), "a new call").File
}

func TestAnUnknownNameStaysMissing(t *testing.T) {
	var s Supplier
	var empty gridfile.File
	completed := s.Complete(empty, withCall(empty, 0, "mine")).File
	assert.Equal(t, []string{"mine"}, Missing(completed.Program.Grid))
}
