package compile

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// build has the Go toolchain make an executable. However the build ends, it leaves no process and no folder behind.
func build(ctx context.Context, source []byte, target Target) ([]byte, error) {
	tool, err := exec.LookPath("go")
	if err != nil {
		return nil, phrase.New(
			"an executable is built by Go, which is not installed: get it from go.dev, or name a .go file to have only the source")
	}
	dir, err := os.MkdirTemp("", "grid-compile")
	if err != nil {
		return nil, err
	}
	defer removeFolder(dir)

	err = errors.Join(
		os.WriteFile(filepath.Join(dir, "main.go"), source, 0o600),
		os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module program\n\ngo 1.26.0\n"), 0o600),
		os.Mkdir(filepath.Join(dir, "work"), 0o700),
	)
	if err != nil {
		return nil, err
	}

	cmd := exec.CommandContext(ctx, tool, "build", "-buildvcs=false", "-ldflags=-s -w", "-o", "built")
	cmd.Dir = dir
	cmd.Env = append(os.Environ(),
		"CGO_ENABLED=0",
		"GOWORK=off",
		"GOOS="+cmp.Or(target.OS, runtime.GOOS),
		"GOARCH="+cmp.Or(target.Arch, runtime.GOARCH),
		"GOTMPDIR="+filepath.Join(dir, "work"), // a killed go command cannot remove its own
	)
	cancelWithChildren(cmd)
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, phrase.New("Go could not build it: %s", cmp.Or(strings.TrimSpace(string(output)), err.Error()))
	}
	return os.ReadFile(filepath.Join(dir, "built"))
}

// removeFolder tries for a second, since a compiler that has just been killed may still hold a file.
func removeFolder(dir string) {
	const tries = 20
	const pause = 50 * time.Millisecond
	for range tries {
		if os.RemoveAll(dir) == nil {
			return
		}
		time.Sleep(pause)
	}
}
