package gridfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Save writes f to path through [WriteFile].
func Save(path string, f File) error {
	data, err := Marshal(f)
	if err != nil {
		return err
	}
	return WriteFile(path, data, 0o666)
}

// WriteFile is [os.WriteFile], except that whatever goes wrong the path keeps
// either all of its old content or all of the new. It writes through symbolic
// links, keeps an existing file's permissions, and respects a read-only file.
func WriteFile(path string, data []byte, perm fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case !old.Mode().IsRegular():
		return os.WriteFile(path, data, perm) // a pipe or a device must not be replaced
	case old.Mode()&0o222 == 0:
		return &fs.PathError{Op: "write", Path: path, Err: fs.ErrPermission}
	}
	temporary := filepath.Join(filepath.Dir(path), ".grid-"+rand.Text()+".tmp")
	if err = writeSynced(temporary, data, perm); err == nil {
		if old != nil {
			_ = os.Chmod(temporary, old.Mode().Perm()) // some file systems have no permissions
		}
		err = os.Rename(temporary, path)
	}
	if err == nil {
		return nil
	}
	_ = os.Remove(temporary) // it may never have been made
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	return err
}

func writeSynced(path string, data []byte, perm fs.FileMode) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Sync(), f.Close())
}
