package release

import (
	"context"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// dependencies returns, for each package of the module, all that it reaches outside the standard library.
// The module's own packages are named by their folders, as in "./vm/flow".
func dependencies(t *testing.T) map[string][]string {
	visitFolders(t)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	cmd.Dir = *tree
	output, err := cmd.Output()
	require.NoError(t, err)

	reached := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(output), module, ".")) {
		paths := strings.Fields(line)
		var outside []string
		for _, path := range paths[1:] {
			if !isStandard(path) {
				outside = append(outside, path)
			}
		}
		reached[paths[0]] = outside
	}
	return reached
}

// visitFolders lists the source's folders, so that go test drops its cached result when a file
// in them changes. The cache cannot see what a child process such as go list has read.
func visitFolders(t *testing.T) {
	visit := func(_ string, _ fs.DirEntry, err error) error { return err }
	for _, root := range []string{"app", "assets", "canvas", "cmd", "samples", "vm"} {
		require.NoError(t, filepath.WalkDir(filepath.Join(*tree, root), visit))
	}
}

func isStandard(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return !strings.Contains(first, ".")
}

// A pathSet reports whether it holds an import path.
type pathSet func(path string) bool

func only(wanted string) pathSet {
	return func(path string) bool { return path == wanted }
}

func below(root string) pathSet {
	return func(path string) bool { return strings.HasPrefix(path, root+"/") }
}

func within(root string) pathSet {
	return func(path string) bool { return path == root || strings.HasPrefix(path, root+"/") }
}

func TestImportsRunOneWay(t *testing.T) {
	fyne := within("fyne.io")
	model := within("./app/internal/model")
	outsideVM := func(path string) bool { return !within("./vm")(path) }
	// Package gridfile uses levenshtein to suggest a spelling. The helpers in gridtest are only for tests.
	vmTree := func(path string) bool { return within("./vm")(path) && path != "./vm/internal/gridtest" }
	outsideVMButSpelling := func(path string) bool {
		return outsideVM(path) && path != "github.com/agnivade/levenshtein"
	}

	rules := []struct {
		name         string
		from, banned pathSet
	}{
		{"the model needs no Fyne", model, fyne},
		{"the model needs no panel", model, within("./app/internal/panel")},
		{"the model needs no ui", model, within("./app/internal/ui")},
		{"the grid command needs no Fyne", within("./cmd/grid"), fyne},
		{"the subpackages of canvas need no Fyne", below("./canvas"), fyne},
		{"canvas needs no app", within("./canvas"), within("./app")},
		{"vm needs no Fyne", within("./vm"), fyne},
		{"vm needs no canvas", within("./vm"), within("./canvas")},
		{"vm needs no app", within("./vm"), within("./app")},
		{"package vm needs only the standard library", only("./vm"), outsideVM},
		{"the subpackages of vm need only one other module", vmTree, outsideVMButSpelling},
	}
	reached := dependencies(t)
	require.Contains(t, reached["./app"], "fyne.io/fyne/v2", "the listing must show what the rules look for")

	for _, rule := range rules {
		t.Run(rule.name, func(t *testing.T) {
			checked := 0
			for from, paths := range reached {
				if !rule.from(from) {
					continue
				}
				checked++
				for _, path := range paths {
					assert.False(t, rule.banned(path), "%s reaches %s", from, path)
				}
			}
			assert.Positive(t, checked, "the rule applies to no package")
		})
	}
}
