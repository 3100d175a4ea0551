package engine

import (
	"testing"

	"github.com/grid-programs/gridstudio/vm/instr"
)

// Forget makes the engine ignorant of an op for the length of a test.
func Forget(t *testing.T, op instr.Op) {
	known := translated[op]
	translated[op] = false
	t.Cleanup(func() { translated[op] = known })
}
