//go:build unix

package gridfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// hasHardLinks reports whether the file has another name too.
func hasHardLinks(_ string, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink > 1
}

// takeOwner gives f the owner and group of the file that it will replace.
func takeOwner(f *os.File, old fs.FileInfo) error {
	info, err := f.Stat()
	if err != nil {
		return err
	}
	want, known := old.Sys().(*syscall.Stat_t)
	have, _ := info.Sys().(*syscall.Stat_t)
	if !known || (have.Uid == want.Uid && have.Gid == want.Gid) {
		return nil
	}
	if f.Chown(int(want.Uid), int(want.Gid)) != nil {
		return fs.ErrPermission // whatever the cause, this makes WriteFile write in place
	}
	return nil
}

// isHeld is always false, because an open file does not block a rename on Unix.
func isHeld(error) bool { return false }

// syncFolder makes a rename survive a crash. It is no error if the folder may not be
// opened, or if its file system cannot sync folders, since nothing more can be done.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if errors.Is(err, os.ErrPermission) {
		return nil
	}
	if err != nil {
		return err
	}

	err = folder.Sync()
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		err = nil
	}
	return errors.Join(err, folder.Close())
}
