package main

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"grid": main}) }

// TestTranscripts runs the scripts in testdata. Besides testscript's own
// commands they have "exits N ARGS", which runs grid and checks its exit status.
func TestTranscripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			if err := ts.Exec("grid", args[1:]...); err == nil || err.Error() != "exit status "+args[0] {
				ts.Fatalf("got %v, want exit status %s", err, args[0])
			}
		},
	}})
}

func TestInterruptSaysWhereTheRunStood(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "grid", "run", "-", "--trace")
	cmd.Stdin = strings.NewReader("T1 P0 R U")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	lines := bufio.NewScanner(stdout)
	require.True(t, lines.Scan(), "the trace has begun")
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	for lines.Scan() {
		require.NotEmpty(t, lines.Text())
	}
	assert.EqualError(t, cmd.Wait(), "exit status 130")
	assert.Regexp(t, `interrupted: stopped after \d+ steps\n  step \d+, IP at \(3,0\) heading right`, stderr.String())
}

func TestImportsPointOneWay(t *testing.T) {
	list := func(args ...string) string {
		output, err := exec.Command("go", append([]string{"list", "-deps"}, args...)...).Output()
		require.NoError(t, err)
		return string(output)
	}
	assert.NotContains(t, list("."), "fyne.io")
	assert.NotContains(t, list("../../canvas/..."), "gridstudio/app")
	for path := range strings.FieldsSeq(list("-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "../../vm")) {
		assert.Contains(t, path, "gridstudio/vm", "the machine needs the standard library only")
	}
	assert.NotContains(t, list("../../vm/internal/machine"), "engine", "the stepper is the reference, and knows nothing of the engine")
}

func TestManualsNameEveryCommandAndFlag(t *testing.T) {
	for _, path := range []string{"../../assets/packaging/grid.1", "../../docs/command-line.md"} {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		manual := strings.ReplaceAll(string(data), `\-`, "-")
		var visit func(*cobra.Command)
		visit = func(cmd *cobra.Command) {
			assert.Contains(t, manual, cmd.CommandPath(), path)
			cmd.Flags().VisitAll(func(f *pflag.Flag) { assert.Contains(t, manual, "--"+f.Name, path) })
			for _, sub := range cmd.Commands() {
				visit(sub)
			}
		}
		visit(rootCommand())
	}
}
