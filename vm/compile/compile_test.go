package compile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

// stepped returns the JSON of a run that the stepper makes alone, as it does for a trace.
func stepped(t *testing.T, f gridfile.File, steps int64) string {
	var out bytes.Buffer
	s, err := console.Open(f, console.Options{MaxSteps: steps, JSON: true, Trace: true, In: strings.NewReader(""), Out: &out, Err: io.Discard})
	require.NoError(t, err)
	require.NoError(t, s.Run(t.Context()))
	_, err = s.Report()
	require.NoError(t, err)
	return out.String()
}

func TestCompiledProgramsEndAsTheStepperDoes(t *testing.T) {
	files := []gridfile.File{gridtest.File(t, `T1 P"*/ \"; os.Exit(9) //\n`+"`"+`" Oprint P0 Owait P6 Orandom Omore H`)}
	for _, name := range samples.Names() {
		f, err := samples.Named(name)
		require.NoError(t, err)
		files = append(files, f)
	}
	for seed := range 60 {
		files = append(files, gridtest.Programs().Example(seed))
	}
	files = slices.DeleteFunc(files, func(f gridfile.File) bool { return check(f.Program.Grid) != nil })
	require.Greater(t, len(files), 50)
	var main string
	var want []string
	for i := range files {
		files[i].Script.Seed = new(uint64(i))
		for _, steps := range []int64{int64(7 + 3*i), int64(3000 + i)} {
			main += fmt.Sprintf("console.Main(ctx, program%d(), []string{\"--json\", \"--max-steps=%d\"}, vm.Adopting(engine.Compiled%[1]d))\n", i, steps)
			want = append(want, stepped(t, files[i], steps))
		}
	}
	source, err := sourceOf(t.Context(), main+"os.Exit(0)", files...)
	require.NoError(t, err)
	executable, err := build(t.Context(), source, Target{})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "all.exe")
	require.NoError(t, gridfile.WriteProgram(path, executable))
	output, err := exec.Command(path).Output()
	require.NoError(t, err)
	assert.Equal(t, want, slices.Collect(strings.Lines(string(output))))
}

func TestWhatNeedsAWindowIsRefusedByItsCell(t *testing.T) {
	for _, tile := range []string{"Gup", "Okey"} {
		_, err := Source(t.Context(), gridtest.File(t, "T1 B "+tile+" H"))
		assert.ErrorContains(t, err, "the "+tile+" at (2,0) cannot be compiled")
	}
}

func TestWithoutGoOnlyTheSourceIsMade(t *testing.T) {
	t.Setenv("PATH", "")
	f, path := gridtest.File(t, "T1 Lprim P2 A* Sprim H"), filepath.Join(t.TempDir(), "p")
	assert.ErrorContains(t, Export(t.Context(), path, f, Target{}), "Go, which is not installed")
	require.NoError(t, Export(t.Context(), path+".go", f, Target{}))
	source, err := os.ReadFile(path + ".go")
	require.NoError(t, err)
	assert.Contains(t, string(source), "// (3,0) A*")
	assert.NotRegexp(t, `(?m)^\t"\w+\.\w+/`, string(source), "an import from outside the standard library")
}
