package outline

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
)

// A Piece is tiles that can be put into a path with [Map.Insert]. The zero Piece has none.
type Piece struct {
	piece    edit.Piece
	borrowed []string // the blocks of a library that it calls
}

// Tiles returns a piece that runs some instructions in turn. The arms of an F, a W or a Y are open ends.
func Tiles(instructions ...vm.Instr) Piece { return Piece{piece: edit.Tiles(instructions)} }

// Template returns a whole While, Repeat or If, with marked places for its condition and its body.
func Template(op vm.Op) Piece { return Piece{piece: edit.Template(op)} }

// Formula returns the tiles of one line of an outline, such as "prim = sec + 1".
// The text may also be a bare formula, which pushes its value.
func Formula(text string) (Piece, error) { return Survey(gridfile.File{}).Line(vm.Pos{}, text) }

// Line is [Formula] for a line that will go on a cell of this program, and so may use its names and blocks.
// A loop or a branch gets marked places for its body.
func (m *Map) Line(cell vm.Pos, text string) (Piece, error) {
	p, borrowed, err := edit.Line(text, m.library.Site(&m.paths, cell))
	return Piece{piece: p, borrowed: borrowed}, err
}

// Lift returns a copy of the selected tiles, with their notes and breakpoints.
// They must be one tile, one whole stretch of a path, or tiles that no path reaches but that would make one.
func (m *Map) Lift(selection vm.Grid) (Piece, error) {
	p, err := edit.Lift(&m.paths, selection)
	return Piece{piece: p}, err
}

// LiftAll is [Map.Lift] for all of a file's tiles, as a clipboard holds them.
func LiftAll(f gridfile.File) (Piece, error) { return Survey(f).Lift(f.Program.Grid) }

// Instructions returns the tiles of a piece, each before its arms.
func (p Piece) Instructions() (all []vm.Instr) { return p.piece.Instructions() }
