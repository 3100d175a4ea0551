package gridfile

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
)

// Limits on what is read.
const (
	MaxBytes = 64 << 20
	MaxCells = machine.MaxCells
)

// formatVersion is the newest format that this package reads.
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
	Drawn   []vm.Mark // lines, dots and squares, but no text; nil if the drawing is not checked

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

// Allows reports whether a solution may use an instruction. B is always allowed,
// because it only makes room and the editor adds it unasked. A Q in the palette allows
// calls by name. An O or a G allows any literal, since those need text and sizes.
func (l Lesson) Allows(in vm.Instr) bool {
	if len(l.Palette) == 0 || in.Op() == vm.Blank {
		return true
	}
	return slices.ContainsFunc(l.Palette, func(offered vm.Instr) bool {
		return in.Bare().Equal(offered.Bare()) || comesWith(in, offered)
	})
}

// comesWith reports whether a palette that offers one instruction also allows another.
func comesWith(in, offered vm.Instr) bool {
	switch offered.Op() {
	case vm.Return:
		return in.Op() == vm.CallBlock
	case vm.Outside, vm.Pen:
		return in.Op() == vm.Push
	}
	return false
}

// A Score measures a solution. Less is better, and 0 in a par sets no target.
type Score struct {
	Cells int64 `json:"cells"`
	Area  int64 `json:"area"`  // of the rectangle around the cells
	Steps int64 `json:"steps"` // over all cases
}

// Equal reports whether two files would be saved alike.
func (f File) Equal(g File) bool {
	return f.Title == g.Title &&
		f.About == g.About &&
		slices.Equal(f.Comments, g.Comments) &&
		f.Program.UntilPops == g.Program.UntilPops &&
		f.Program.Grid.Equal(g.Program.Grid) &&
		f.Setup.Equal(g.Setup) &&
		maps.Equal(f.Notes, g.Notes) &&
		maps.EqualFunc(f.Breakpoints, g.Breakpoints, Breakpoint.equal) &&
		slices.EqualFunc(f.Cases, g.Cases, Case.equal) &&
		f.Lesson.equal(g.Lesson) &&
		f.Script.Equal(g.Script) &&
		f.Stage == g.Stage &&
		slices.Equal(f.Labels, g.Labels) &&
		f.Paper == g.Paper
}

func (c Case) equal(d Case) bool {
	sameText := func(a, b string) bool { return a == b }
	return c.Name == d.Name &&
		c.Within == d.Within &&
		c.Trim == d.Trim &&
		c.Setup.Equal(d.Setup) &&
		c.Script.Equal(d.Script) &&
		equalOptional(c.Output, d.Output, vm.Value.Equal) &&
		slices.EqualFunc(c.Final, d.Final, vm.Value.Equal) &&
		equalOptional(c.Printed, d.Printed, sameText) &&
		slices.Equal(c.Drawn, d.Drawn)
}

// equalOptional reports whether two pointers are both nil, or point to equal things.
func equalOptional[T any](a, b *T, equal func(T, T) bool) bool {
	if a == nil || b == nil {
		return a == b
	}
	return equal(*a, *b)
}

func (l Lesson) equal(m Lesson) bool {
	return l.Goal == m.Goal &&
		l.Par == m.Par &&
		slices.Equal(l.Hints, m.Hints) &&
		slices.EqualFunc(l.Palette, m.Palette, vm.Instr.Equal)
}
