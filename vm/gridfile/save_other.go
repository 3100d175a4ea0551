//go:build !unix && !windows

package gridfile

import (
	"io/fs"
	"os"
)

// These stand in on systems such as WebAssembly, which have no links, owners or locks to care for.

func hasHardLinks(string, fs.FileInfo) bool { return false }

func takeOwner(*os.File, fs.FileInfo) error { return nil }

func isHeld(error) bool { return false }

func syncFolder(string) error { return nil }
