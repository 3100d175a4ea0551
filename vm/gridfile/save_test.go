//go:build linux

package gridfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const nobody = 65534

func oldFile(t *testing.T) string {
	dir := t.TempDir()
	require.NoError(t, os.Chmod(filepath.Dir(dir), 0o755))
	path := filepath.Join(dir, "a.grid")
	require.NoError(t, os.WriteFile(path, []byte("a long old content"), 0o600))
	require.NoError(t, os.Chmod(path, 0o666))
	return path
}

func content(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

// withoutPrivilege runs f on a thread that is thrown away afterwards, as root ignores permissions.
func withoutPrivilege(f func() error) error {
	done := make(chan error)
	go func() {
		runtime.LockOSThread()
		if os.Getuid() == 0 {
			_ = syscall.Setfsuid(nobody) // the call reports no failure
		}
		done <- f()
	}()
	return <-done
}

func TestSavingKeepsHardLinksTogether(t *testing.T) {
	path := oldFile(t)
	require.NoError(t, os.Link(path, path+".link"))
	require.NoError(t, WriteFile(path, []byte("new"), 0o666))
	assert.Equal(t, "new", content(t, path+".link"))
}

func TestSavingAWritableFileInAReadOnlyFolder(t *testing.T) {
	path := oldFile(t)
	require.NoError(t, os.Chmod(filepath.Dir(path), 0o555))
	t.Cleanup(func() { assert.NoError(t, os.Chmod(filepath.Dir(path), 0o700)) })
	require.NoError(t, withoutPrivilege(func() error { return WriteFile(path, []byte("new"), 0o666) }))
	assert.Equal(t, "new", content(t, path))
	assert.ErrorIs(t, withoutPrivilege(func() error { return WriteFile(path+"2", nil, 0o666) }), os.ErrPermission)
}

func TestSavingKeepsTheOwnerAndGroup(t *testing.T) {
	if os.Getuid() != 0 {
		t.Skip("only root can give a file away")
	}
	path := oldFile(t)
	require.NoError(t, os.Chmod(filepath.Dir(path), 0o777))
	require.NoError(t, os.Chown(path, 1234, 5678))
	save := func() error { return WriteFile(path, []byte("new"), 0o666) }
	for _, attempt := range []func() error{save, func() error { return withoutPrivilege(save) }} {
		require.NoError(t, attempt())
		var stat syscall.Stat_t
		require.NoError(t, syscall.Stat(path, &stat))
		assert.Equal(t, [2]uint32{1234, 5678}, [2]uint32{stat.Uid, stat.Gid})
	}
	left, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, left, 1)
}

func TestARenameIsRetriedOnlyWhileTheFileIsHeld(t *testing.T) {
	held, other := errors.New("held"), errors.New("other")
	run := func(result func(try int) error) (tries int, slept time.Duration, err error) {
		err = persist(func() error { tries++; return result(tries) }, func(err error) bool { return errors.Is(err, held) }, func(d time.Duration) { slept += d })
		return tries, slept, err
	}
	tries, _, err := run(func(try int) error { return map[bool]error{true: held}[try < 4] })
	assert.NoError(t, err)
	assert.Equal(t, 4, tries)
	tries, _, err = run(func(int) error { return other })
	assert.Equal(t, other, err)
	assert.Equal(t, 1, tries)
	_, slept, err := run(func(int) error { return held })
	assert.Equal(t, held, err)
	assert.InDelta(t, 2, slept.Seconds(), 0.1)
}
