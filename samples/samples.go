// Package samples embeds the .grid files that come with Grid Studio: the programs of
// the gallery, the lessons of the course, and the library of ready-made blocks.
// The name of a sample or a lesson is its path here, without ".grid".
package samples

import (
	"bytes"
	"embed"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

//go:embed *.grid lessons/*.grid library/*.grid library/stack/*.grid
var files embed.FS

// A Group is some samples or lessons under a heading.
type Group struct {
	Title phrase.Phrase
	Names []string
}

// Groups returns the samples as the gallery has them.
func Groups() []Group {
	group := func(title phrase.Phrase, names ...string) Group { return Group{title, names} }
	return []Group{
		group(phrase.New("From the paper"), "factorial", "absolute-value", "sum", "linear-search", "string-reversal"),
		group(phrase.New("Pictures and games"), "ball", "koch", "tree", "mandelbrot", "life", "snake"),
		group(phrase.New("Text"), "hello", "fizzbuzz", "guess", "palindrome", "caesar"),
		group(phrase.New("Numbers and recursion"), "gcd", "collatz", "pi", "stirling", "fibonacci", "hanoi"),
		group(phrase.New("The ring"), "complete-search", "bubble-sort", "sieve", "josephus"),
		group(phrase.New("Several IPs, and programs that change themselves"),
			"lost-update", "lock", "producer", "split-sum", "own-tiles", "road"),
		group(phrase.New("The paper's constructions"), "four-levels", "nesting", "counter-machine"),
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

// Chapters returns the lessons in the order of the course. A learner's progress is stored
// under the lessons' names, so those never change, and their numbers are not the order.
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
