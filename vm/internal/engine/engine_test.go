package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func TestAnInstructionThatTheEngineDoesNotKnowStillRuns(t *testing.T) {
	for _, op := range []vm.Op{vm.Calculate, vm.Store, vm.Insert, vm.While} {
		t.Run(op.Letter(), func(t *testing.T) {
			engine.Forget(t, op)
			rapid.Check(t, func(t *rapid.T) {
				f := gridtest.Programs().Draw(t, "program")
				stepped, compiled := gridtest.Start(t, f), gridtest.Start(t, f)
				gridtest.StepTo(stepped, 200)
				compiled.Run(t.Context(), 200)
				require.Equal(t, gridtest.Observe(stepped), gridtest.Observe(compiled))
			})
		})
	}
}
