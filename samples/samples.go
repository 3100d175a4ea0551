// Package samples embeds the gallery's programs and the lessons.
package samples

import (
	"bytes"
	"embed"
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
func Names() []string { return namesIn(Groups()) }

func namesIn(groups []Group) (names []string) {
	for _, group := range groups {
		names = append(names, group.Names...)
	}
	return names
}

// Chapters returns the lessons as the course has them. Progress is stored under their names, so those do not change.
func Chapters() []Group {
	chapter := func(title phrase.Phrase, names ...string) Group {
		for i, name := range names {
			names[i] = "lessons/" + name
		}
		return Group{title, names}
	}
	return []Group{
		chapter(phrase.New("First steps"), "01-push-and-halt", "02-add", "03-turn"),
		chapter(phrase.New("The stack"), "04-copy", "05-order", "15-step-back"),
		chapter(phrase.New("Branches and loops"), "06-branch", "07-rejoin", "08-swap-nodes", "09-while", "10-until"),
		chapter(phrase.New("The ring"), "11-walk", "12-insert", "16-delete"),
		chapter(phrase.New("Blocks and recursion"), "17-make-a-block", "13-call", "14-recursion"),
		chapter(phrase.New("Text"), "18-greet", "19-count-down"),
		chapter(phrase.New("Drawing"), "20-square", "21-polygon", "22-spiral"),
		chapter(phrase.New("Several IPs"), "23-fork", "24-race"),
		chapter(phrase.New("A game"), "25-keys", "26-catch"),
	}
}

// LessonNames returns the names of the lessons, easiest first.
func LessonNames() []string { return namesIn(Chapters()) }

// Named returns a sample or a lesson.
func Named(name string) (gridfile.File, error) {
	data, err := files.ReadFile(name + ".grid")
	if err != nil {
		return gridfile.File{}, phrase.New("there is no sample %q; there are %s", name, strings.Join(Names(), ", "))
	}
	return gridfile.Read(bytes.NewReader(data))
}
