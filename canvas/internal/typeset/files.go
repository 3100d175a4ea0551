package typeset

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
)

// fontFiles searches the system's font files one by one. It is the slow way, for when
// there is no index because the cache folder cannot be written, or the index's choice is blank.
type fontFiles struct {
	listed bool     // whether the folders have been searched
	unread []string // the paths still to be opened
	read   []*fontFile
}

// A fontFile is one face of a file. The face itself is kept only once a rune has needed it.
type fontFile struct {
	path  string
	index int // among the file's faces
	runes font.Cmap
	face  *font.Face
}

// find returns the first face that can draw a rune, or nil.
func (f *fontFiles) find(r rune) *font.Face {
	if !f.listed {
		f.unread = listFontFiles()
		f.listed = true
	}
	for i := 0; i < len(f.read) || f.readAnother(); i++ {
		if face := f.read[i].faceFor(r); face != nil {
			return face
		}
	}
	return nil
}

// readAnother adds the faces of the next readable file, and reports false if none is left.
func (f *fontFiles) readAnother() bool {
	before := len(f.read)
	for len(f.unread) > 0 && len(f.read) == before {
		path := f.unread[0]
		f.unread = f.unread[1:]
		for i, face := range loadFaces(path) {
			f.read = append(f.read, &fontFile{path: path, index: i, runes: face.Cmap})
		}
	}
	return len(f.read) > before
}

// faceFor returns the face if it can draw a rune, and otherwise nil.
func (f *fontFile) faceFor(r rune) *font.Face {
	if _, has := f.runes.Lookup(r); !has {
		return nil
	}
	if f.face == nil {
		faces := loadFaces(f.path)
		if f.index >= len(faces) {
			return nil
		}
		f.face = faces[f.index]
	}
	if !canDraw(f.face, r) {
		return nil
	}
	return f.face
}

// loadFaces returns none for a file that cannot be read.
func loadFaces(path string) []*font.Face {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	faces, _ := font.ParseTTC(bytes.NewReader(data))
	return faces
}

// listFontFiles puts short names first, so that DejaVuSans comes before DejaVuSans-Bold.
func listFontFiles() (paths []string) {
	folders, _ := fontscan.DefaultFontDirectories(quiet) // With none, there is nothing to search.
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			switch strings.ToLower(filepath.Ext(path)) {
			case ".ttf", ".otf", ".ttc", ".otc":
				paths = append(paths, path)
			}
			return nil // A folder that cannot be read is passed over.
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return len(filepath.Base(a)) - len(filepath.Base(b)) })
	return paths
}
