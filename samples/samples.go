// Package samples embeds the gallery's programs and the lessons.
package samples

import (
	"bytes"
	"embed"
	"path"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

//go:embed *.grid lessons/*.grid library/*.grid
var files embed.FS

// A Group is some samples under a heading.
type Group struct {
	Title phrase.Phrase
	Names []string
}

// Groups returns the samples as the gallery has them.
func Groups() []Group {
	return []Group{
		{phrase.New("From the paper"), []string{"factorial", "absolute-value", "sum", "linear-search", "string-reversal"}},
		{phrase.New("Pictures and games"), []string{"koch", "tree", "mandelbrot", "life", "snake"}},
		{phrase.New("Text"), []string{"hello", "fizzbuzz", "guess", "palindrome", "caesar"}},
		{phrase.New("Numbers and recursion"), []string{"gcd", "collatz", "pi", "stirling", "fibonacci", "hanoi"}},
		{phrase.New("The ring"), []string{"complete-search", "bubble-sort", "sieve", "josephus"}},
		{phrase.New("Several IPs, and programs that change themselves"), []string{"lost-update", "lock", "producer", "split-sum", "own-tiles", "road"}},
		{phrase.New("The paper's constructions"), []string{"four-levels", "nesting", "counter-machine"}},
	}
}

// Names returns the names of the samples, in the gallery's order.
func Names() (names []string) {
	for _, group := range Groups() {
		names = append(names, group.Names...)
	}
	return names
}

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
		return gridfile.File{}, phrase.New("there is no sample %q; there are %s", name, strings.Join(Names(), ", "))
	}
	return gridfile.Read(bytes.NewReader(data))
}
