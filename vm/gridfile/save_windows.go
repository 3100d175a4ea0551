package gridfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

func hasOtherNames(path string, _ fs.FileInfo) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // only read
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// takeOwner has nothing to do: a new file takes its access list from the folder.
func takeOwner(*os.File, fs.FileInfo) error { return nil }

// isHeld is true of what a virus scanner or a sync client causes by having the file open.
func isHeld(err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return errors.Is(err, syscall.ERROR_ACCESS_DENIED) || errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
}

// syncFolder has nothing to do: Windows cannot sync a folder, and journals a rename.
func syncFolder(string) error { return nil }
