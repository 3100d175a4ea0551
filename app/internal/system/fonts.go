package system

import (
	"io"
	"log"
	"os"

	"github.com/go-text/typesetting/fontscan"
)

// RescueFontIndex indexes the system's fonts in a temporary folder if the user's cache folder cannot
// be written. The index is made only once in a process, and Fyne's own attempt would fail and leave no system fonts.
func RescueFontIndex() {
	cache, err := os.UserCacheDir()
	if err == nil && canWriteIn(cache) {
		return
	}

	folder, err := os.MkdirTemp("", "gridstudio-fonts")
	if err != nil {
		return
	}
	// If either fails, text is still drawn in the bundled fonts.
	silent := log.New(io.Discard, "", 0)
	_ = fontscan.NewFontMap(silent).UseSystemFonts(folder)
	_ = os.RemoveAll(folder)
}

func canWriteIn(folder string) bool {
	if os.MkdirAll(folder, 0o700) != nil {
		return false
	}
	probe, err := os.MkdirTemp(folder, "gridstudio")
	return err == nil && os.Remove(probe) == nil
}
