package compile

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The stand-in for Go makes a work folder and starts a child, as the real one does.
const slowGo = `#!/bin/sh
mkdir "${GOTMPDIR:-$TMPDIR}/go-build"
sleep 60 >/dev/null 2>&1 &
echo $! >"$0.child"
wait
`

func TestCancellingLeavesNoProcessAndNoFolder(t *testing.T) {
	const patience, glance = 30 * time.Second, 10 * time.Millisecond
	tools := t.TempDir()
	scratch := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(tools, "go"), []byte(slowGo), 0o700))
	t.Setenv("PATH", tools+":"+os.Getenv("PATH"))
	t.Setenv("TMPDIR", scratch)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error, 1)
	go func() {
		_, err := build(ctx, nil, Target{})
		ended <- err
	}()
	var child []byte
	require.Eventually(t, func() bool {
		child, _ = os.ReadFile(filepath.Join(tools, "go.child"))
		return len(child) > 0
	}, patience, glance)

	cancel()
	require.Eventually(t, func() bool { return len(ended) > 0 }, patience, glance)
	assert.ErrorIs(t, <-ended, context.Canceled)
	assert.Eventually(t, func() bool {
		// A process that is dead, reaped or not, has no command line.
		command, _ := os.ReadFile(filepath.Join("/proc", strings.TrimSpace(string(child)), "cmdline"))
		return len(command) == 0
	}, patience, glance)
	left, err := os.ReadDir(scratch)
	require.NoError(t, err)
	assert.Empty(t, left)
}
