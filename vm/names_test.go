package vm_test

import (
	"os/exec"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
)

func TestGoDocNamesTheMethodsBehindTheAliases(t *testing.T) {
	for _, typ := range []reflect.Type{reflect.TypeFor[vm.Value](), reflect.TypeFor[vm.Grid](), reflect.TypeFor[vm.Instr]()} {
		doc, err := exec.Command("go", "doc", ".", typ.Name()).Output()
		require.NoError(t, err)
		for method := range typ.Methods() {
			assert.Regexp(t, `\s`+method.Name+`\b`, string(doc))
		}
	}
}
