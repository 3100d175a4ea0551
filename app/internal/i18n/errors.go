package i18n

import (
	"errors"
	"io/fs"
	"syscall"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Explain is [Cause] in the user's language.
func Explain(err error) string { return Of(Cause(err)) }

// Cause gives the cause of an error, without the path that the caller names.
func Cause(err error) phrase.Translatable {
	if text, ok := err.(phrase.Translatable); ok {
		return text
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return phrase.New("the file or its folder does not exist")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return phrase.New("the file or its folder is protected")
	case errors.Is(err, syscall.ENOSPC):
		return phrase.New("the disk is full")
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return phrase.New("%s", err.Error())
}
