package gridfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// hasHardLinks reports whether the file has another name too.
func hasHardLinks(path string, _ fs.FileInfo) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // only read
	var info syscall.ByHandleFileInformation
	err = syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info)
	return err == nil && info.NumberOfLinks > 1
}

// takeOwner has nothing to do: a new file takes its access list from the folder.
func takeOwner(*os.File, fs.FileInfo) error { return nil }

// isHeld reports whether an error comes from another program, such as a virus scanner
// or a sync client, having the file open.
func isHeld(err error) bool {
	const (
		sharingViolation = syscall.Errno(32)
		lockViolation    = syscall.Errno(33)
	)
	return errors.Is(err, syscall.ERROR_ACCESS_DENIED) ||
		errors.Is(err, sharingViolation) ||
		errors.Is(err, lockViolation)
}

// syncFolder has nothing to do: Windows cannot sync a folder, and journals a rename.
func syncFolder(string) error { return nil }
