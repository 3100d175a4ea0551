//go:build !unix && !windows

package gridfile

import (
	"io/fs"
	"os"
)

func hasOtherNames(string, fs.FileInfo) bool { return false }
func takeOwner(*os.File, fs.FileInfo) error  { return nil }
func isHeld(error) bool                      { return false }
func syncFolder(string) error                { return nil }
