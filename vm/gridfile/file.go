// Package gridfile reads and writes .grid files, and reads CSV and TSV sheets.
//
// The readers take text as people really save it: in several encodings, with
// any line ending, with curly quotes, or inside a Markdown code fence. The
// writer has one canonical form.
package gridfile

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Limits on what is read.
const (
	MaxBytes = 64 << 20
	MaxCells = machine.MaxCells
)

// formatVersion is the newest format that this package reads. It writes the oldest that holds the file.
const formatVersion = 3

// A File is a program with all that is stored beside it.
type File struct {
	Title       string
	About       string
	Comments    []string // whole-line comments, without the #
	Program     vm.Program
	Setup       vm.Setup
	Notes       map[vm.Pos]string
	Breakpoints map[vm.Pos]Breakpoint
	Cases       []Case
	Lesson      Lesson
	Script      vm.Script
	Stage       Stage
	Labels      []Label
	// Paper is the colour behind the pen's drawing, as Gcolor would take it, or "" to have one chosen.
	Paper string
}

// A Stage fixes the part of the pen's plane that is shown, around (0,0). The zero Stage fits the drawing.
type Stage struct{ Width, Height float64 }

// Start returns a machine at step 0 of the file.
func (f File) Start() (*vm.Machine, error) { return vm.NewScripted(f.Program, f.Setup, f.Script) }

// A Case is a test: an input and what the program must make of it.
type Case struct {
	Name   string
	Setup  vm.Setup
	Output *vm.Value  // nil if the output is not checked
	Final  []vm.Value // the list at the halt; empty if it is not checked

	Script  vm.Script
	Printed *string   // nil if the text is not checked
	Drawn   []vm.Mark // likewise; it has no labels

	// Within is how far a number may be from the one expected. At 0, reals may differ only by rounding.
	Within float64
	// Trim ignores spaces at the end of each printed line.
	Trim bool
}

// A Lesson turns a file into a puzzle. The file's cases judge a solution.
type Lesson struct {
	Goal    string // empty if the file is not a lesson
	Hints   []string
	Palette []vm.Instr // empty if every instruction is allowed
	Par     Score
}

// Allows reports whether a solution may use an instruction. B only makes room,
// and the editor lays it unasked, so it is always allowed. A Q in the palette allows
// calls by name, and an O or a G any literal, since those need text and sizes.
func (l Lesson) Allows(in vm.Instr) bool {
	return len(l.Palette) == 0 || in.Op() == vm.Blank || slices.ContainsFunc(l.Palette, func(offered vm.Instr) bool {
		op := offered.Op()
		return in.Equal(offered) || op == vm.Return && in.Op() == vm.CallBlock || (op == vm.Outside || op == vm.Pen) && in.Op() == vm.Push
	})
}

// A Score measures a solution. Less is better, and 0 in a par sets no target.
type Score struct {
	Cells int64 `json:"cells"`
	Area  int64 `json:"area"`  // of the rectangle around the cells
	Steps int64 `json:"steps"` // over all cases
}

// Equal reports whether two files would be saved alike.
func (f File) Equal(g File) bool {
	return f.Title == g.Title && f.About == g.About && slices.Equal(f.Comments, g.Comments) &&
		f.Program.UntilPops == g.Program.UntilPops && f.Program.Grid.Equal(g.Program.Grid) && f.Setup.Equal(g.Setup) &&
		maps.Equal(f.Notes, g.Notes) && maps.EqualFunc(f.Breakpoints, g.Breakpoints, Breakpoint.equal) &&
		slices.EqualFunc(f.Cases, g.Cases, Case.equal) && f.Lesson.equal(g.Lesson) && f.Script.Equal(g.Script) && f.Stage == g.Stage &&
		slices.Equal(f.Labels, g.Labels) && f.Paper == g.Paper
}

func (c Case) equal(d Case) bool {
	return c.Name == d.Name && c.Within == d.Within && c.Trim == d.Trim && c.Setup.Equal(d.Setup) && slices.EqualFunc(c.Final, d.Final, vm.Value.Equal) &&
		slices.Equal(c.Drawn, d.Drawn) && c.Script.Equal(d.Script) && (c.Printed == d.Printed || c.Printed != nil && d.Printed != nil && *c.Printed == *d.Printed) &&
		(c.Output == d.Output || c.Output != nil && d.Output != nil && c.Output.Equal(*d.Output))
}

func (l Lesson) equal(m Lesson) bool {
	return l.Goal == m.Goal && l.Par == m.Par && slices.Equal(l.Hints, m.Hints) &&
		slices.EqualFunc(l.Palette, m.Palette, vm.Instr.Equal)
}

// An Error says where and why text could not be read.
type Error struct {
	Line, Column int // from 1; 0 if the error is about the whole text, or the whole line
	Cause        error
}

// In returns the message in the reader's language.
func (e *Error) In(translate func(string) string) string {
	switch {
	case e.Line == 0:
		return phrase.New("%s", e.Cause).In(translate)
	case e.Column == 0:
		return phrase.New("line %d: %s", e.Line, e.Cause).In(translate)
	}
	return phrase.New("line %d, column %d: %s", e.Line, e.Column, e.Cause).In(translate)
}

func (e *Error) Error() string { return e.In(phrase.English) }
func (e *Error) Unwrap() error { return e.Cause }
