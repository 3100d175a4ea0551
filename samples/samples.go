// Package samples embeds the gallery's programs and the lessons.
package samples

import (
	"bytes"
	"embed"
	"path"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

//go:embed *.grid lessons/*.grid library/*.grid
var files embed.FS

// gallery starts with the paper's five examples, and ends with its constructions.
var gallery = []string{
	"factorial", "absolute-value", "sum", "linear-search", "string-reversal",
	"complete-search", "gcd", "collatz", "palindrome", "caesar", "pi", "stirling",
	"fibonacci", "hanoi", "bubble-sort", "sieve", "josephus",
	"hello", "fizzbuzz", "guess", "koch", "tree", "mandelbrot", "life", "snake",
	"four-levels", "nesting", "counter-machine",
}

// Names returns the names of the samples, in the gallery's order.
func Names() []string { return slices.Clone(gallery) }

// LessonNames returns the names of the lessons, easiest first. Progress is
// stored under these names, so they do not change.
func LessonNames() (names []string) {
	entries, _ := files.ReadDir("lessons") // it is embedded
	for _, entry := range entries {
		names = append(names, path.Join("lessons", strings.TrimSuffix(entry.Name(), ".grid")))
	}
	return names
}

// Named returns a sample or a lesson.
func Named(name string) (gridfile.File, error) {
	data, err := files.ReadFile(name + ".grid")
	if err != nil {
		return gridfile.File{}, phrase.New("there is no sample %q; there are %s", name, strings.Join(gallery, ", "))
	}
	return gridfile.Read(bytes.NewReader(data))
}
