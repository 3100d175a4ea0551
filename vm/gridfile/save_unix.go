//go:build unix

package gridfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

func hasOtherNames(_ string, info fs.FileInfo) bool {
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
	if known && (have.Uid != want.Uid || have.Gid != want.Gid) && f.Chown(int(want.Uid), int(want.Gid)) != nil {
		return fs.ErrPermission
	}
	return nil
}

func isHeld(error) bool { return false }

// syncFolder makes a rename last. Where a folder may not be opened, or cannot be synced at all, nothing more can be done.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if errors.Is(err, os.ErrPermission) {
		return nil
	} else if err != nil {
		return err
	}
	if err = folder.Sync(); errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		err = nil
	}
	return errors.Join(err, folder.Close())
}
