package instr_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

var update = flag.Bool("update", false, "rewrite the instruction reference")

func TestTheReferencePageMatchesTheTable(t *testing.T) {
	const path = "../../docs/instructions.md"
	var page strings.Builder
	page.WriteString(`# Instructions

Stack effects have the top of the data stack on the right. List instructions are shown on
prim, or on prim and sec; each takes any of the three pointers. [The language](language.md)
has the exact rules.

<!-- Made from the instruction table by: go test ./vm/instr -run Reference -update -->
`)
	category := vm.List
	for _, in := range instr.All() {
		if p := in.Pointers(); len(p) > 0 && (p[0] != vm.Prim || len(p) > 1 && p[1] != vm.Sec) {
			continue
		}
		if in.Info().Category != category {
			category = in.Info().Category
			fmt.Fprintf(&page, "\n## %s\n\n| cell | name | stack | what it does |\n|---|---|---|---|\n", category.Name())
		}
		rows := []vm.Instr{in}
		if in.String() == "Ppi" {
			rows = append(rows, vm.Literal(vm.Int(42)))
		}
		if in.Op() == vm.Return {
			rows = []vm.Instr{vm.CallOf("name"), in}
		}
		for _, row := range rows {
			info := row.Info()
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", row, info.Name, strings.ReplaceAll(info.Effect, "|", `\|`), info.Help)
		}
	}
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(page.String()), 0o600))
	}
	onDisk, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, page.String(), string(onDisk))
}
