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
// through symbolic links, keeps an existing file's permissions, owner and other
// names, and respects a read-only file.
func WriteFile(path string, data []byte, perm fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		err = replace(path, data, perm, nil)
	case !old.Mode().IsRegular():
		return os.WriteFile(path, data, perm) // a pipe or a device must not be replaced
	case old.Mode()&0o222 == 0:
		err = &fs.PathError{Err: fs.ErrPermission}
	case hasOtherNames(path, old):
		err = overwrite(path, data)
	default:
		// The folder may be read-only, the owner someone else, or the file a mount point.
		if err = replace(path, data, perm, old); errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, syscall.EBUSY) {
			err = overwrite(path, data)
		}
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	return err
}

// replace renames a finished copy over the path, which even a crash cannot leave half done.
func replace(path string, data []byte, perm fs.FileMode, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(path), ".grid-"+rand.Text()+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	if old != nil {
		err = takeOwner(f, old)
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err == nil {
		_, err = f.Write(data)
	}
	if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
		err = persist(func() error { return os.Rename(temporary, path) }, isHeld, time.Sleep)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return err
	}
	return syncFolder(filepath.Dir(path))
}

// persist tries again, for about two seconds, while another program holds the file.
func persist(try func() error, held func(error) bool, sleep func(time.Duration)) error {
	for wait := 2 * time.Millisecond; ; wait *= 2 {
		if err := try(); err == nil || !held(err) || wait > 1100*time.Millisecond {
			return err
		}
		sleep(wait)
	}
}

// overwrite writes into the file itself, and puts the old content back if that fails.
func overwrite(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	fill := func(content []byte) error {
		if _, err := f.WriteAt(content, 0); err != nil {
			return err
		}
		return errors.Join(f.Truncate(int64(len(content))), f.Sync())
	}
	old, err := io.ReadAll(f)
	if err == nil {
		if err = fill(data); err != nil {
			_ = fill(old) // it fits in the room that it had
		}
	}
	return errors.Join(err, f.Close())
}

// WriteProgram is [WriteFile] for an executable. A file that was there before gets the right to run too.
func WriteProgram(path string, data []byte) error {
	if err := WriteFile(path, data, 0o777); err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return os.Chmod(path, info.Mode()|info.Mode()&0o444>>2)
}
