package gridfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// Save writes f to path through [WriteFile].
func Save(path string, f File) error {
	data, err := Marshal(f)
	if err != nil {
		return err
	}
	return WriteFile(path, data, 0o666)
}

// WriteFile is [os.WriteFile], except that after an error the path keeps all of
// its old content, and after success the new content is on the disk. It writes
// through symbolic links, keeps an existing file's permissions, owner and hard
// links, and respects a read-only file.
func WriteFile(path string, data []byte, perm fs.FileMode) error {
	const anyWriteBit = 0o222
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}

	old, err := os.Stat(path)
	switch {
	case err != nil:
		err = replace(path, data, perm, nil)
	case !old.Mode().IsRegular():
		return os.WriteFile(path, data, perm) // a pipe or a device must not be replaced
	case old.Mode()&anyWriteBit == 0:
		err = &fs.PathError{Err: fs.ErrPermission}
	case hasHardLinks(path, old):
		err = overwrite(path, data) // a rename would leave the other links with the old content
	default:
		err = replace(path, data, perm, old)
		if cannotReplace(err) {
			err = overwrite(path, data)
		}
	}

	// The error names the user's file, and not the temporary one.
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	return err
}

// cannotReplace is true of the errors that writing in place may get around: the folder
// is read-only, the file belongs to someone else, or the file is a mount point.
func cannotReplace(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, syscall.EBUSY)
}

// replace renames a finished copy over the path, which even a crash cannot leave half done.
// Old describes the file that is there, or is nil.
func replace(path string, data []byte, perm fs.FileMode, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(path), ".grid-"+rand.Text()+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}

	err = fillReplacement(f, data, old)
	err = errors.Join(err, f.Sync(), f.Close())
	if err == nil {
		rename := func() error { return os.Rename(temporary, path) }
		err = persist(rename, isHeld, time.Sleep)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return err
	}
	return syncFolder(filepath.Dir(path))
}

// fillReplacement gives a new file its content, and the owner and permissions of the old one, if any.
func fillReplacement(f *os.File, data []byte, old fs.FileInfo) error {
	if old != nil {
		err := takeOwner(f, old)
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
		if err != nil {
			return err
		}
	}
	_, err := f.Write(data)
	return err
}

// persist tries again, for about two seconds, while another program holds the file.
func persist(try func() error, held func(error) bool, sleep func(time.Duration)) error {
	const longestWait = 1100 * time.Millisecond
	for wait := 2 * time.Millisecond; ; wait *= 2 {
		err := try()
		if err == nil || !held(err) || wait > longestWait {
			return err
		}
		sleep(wait)
	}
}

// overwrite writes into the file itself, and puts the old content back if that fails.
func overwrite(path string, data []byte) (err error) {
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()

	old, err := io.ReadAll(f)
	if err != nil {
		return err
	}
	if err := setContent(f, data); err != nil {
		_ = setContent(f, old) // it fits in the room that it had, even on a full disk
		return err
	}
	return nil
}

// setContent replaces all of an open file's content, and waits until that is on the disk.
func setContent(f *os.File, content []byte) error {
	if _, err := f.WriteAt(content, 0); err != nil {
		return err
	}
	return errors.Join(f.Truncate(int64(len(content))), f.Sync())
}

// WriteProgram is [WriteFile] for an executable. A file that was there before is made
// executable too, for all who may read it.
func WriteProgram(path string, data []byte) error {
	if err := WriteFile(path, data, 0o777); err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	readBits := info.Mode() & 0o444
	executeBits := readBits >> 2
	return os.Chmod(path, info.Mode()|executeBits)
}
