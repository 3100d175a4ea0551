package compile

import (
	"bytes"
	"flag"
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

var programs = flag.Int("programs", 60, "how many generated programs to compile")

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
	// Each is held unboxed for many rounds, and then meets a case that the trial run did not.
	for _, text := range []string{
		"list: 1.5 2.0 0\nsec: 1\nter: 2\nT1 R Lprim Lsec A* P0.0 A* Ster Lprim P1.5 A* Sprim P0 U",
		"list: -1.5 0.5\nsec: 1\nT1 R Lprim P0.0 A* Ssec P1.0 Lprim Lprim A* Lprim A* A/ X Lprim P2 A* Sprim P0 U",
		"list: 1 -7 0\nsec: 1\nter: 2\nT1 R Lprim P3 A* Sprim Lsec Lprim Amod Ster Lprim Aneg P7 Aidiv Lsec Lsec A* A- X P0 U",
		"list: 1 2 3 4 5 6 7 8 9\nsec: 4\nT1 R Lprim Lsec A+ Sprim Lsec P1 A- Ssec Lprim Oprint Nsec+ P0 U",
		"list: 1 2.5 3\nT1 R Lprim Nprim+ Lprim A+ Nprim+ Sprim Nprim- Nprim- Nprim- Nprim- Lprim Nprim+ Nprim+ Nprim+ Sprim P0 U",
		"list: \"abcdefghij\u00e9\" 0 0\nsec: 1\nter: 2\nT1 R Lprim Lsec Achar Adup P\"d\" A< Oprint Aord Ster Lsec P1 A+ Ssec P0 U",
	} {
		files = append(files, gridtest.File(t, "until: pop\n"+text))
	}
	files = append(files, gridtest.File(t, gridtest.Bounce), gridtest.File(t, gridtest.Fibonacci))
	for _, name := range []string{"nbody", "mandelbrot", "sort", "josephus", "collatz", "fibonacci-named"} {
		f, err := gridfile.Load(filepath.Join("..", "internal", "bench", "workloads", name+".grid"))
		require.NoError(t, err)
		files = append(files, f)
	}
	for _, name := range samples.Names() {
		f, err := samples.Named(name)
		require.NoError(t, err)
		files = append(files, f)
	}
	for seed := range *programs {
		files = append(files, gridtest.Programs().Example(seed))
	}
	files = slices.DeleteFunc(files, func(f gridfile.File) bool { return Check(f.Program.Grid) != nil })
	require.Greater(t, len(files), 50)
	var main string
	var want []string
	for i := range files {
		files[i].Script.Seed = new(uint64(i))
		for _, steps := range []int64{int64(7 + 3*i), int64(30_000 + i)} {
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
