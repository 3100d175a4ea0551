package outline

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A Map holds every way that the IP may go in a file, whatever values the program computes. It is immutable.
type Map struct {
	paths   paths.Map
	library edit.Library
}

// Survey returns the map of a file.
func Survey(f gridfile.File) *Map { return Library{}.Survey(f) }

// Reaches reports whether the IP may have a pose.
func (m *Map) Reaches(at vm.Pose) bool { return m.paths.Reaches(at) }

// Ways returns the poses that the IP may have on a cell.
func (m *Map) Ways(cell vm.Pos) (poses []vm.Pose) { return m.paths.Ways(cell) }

// Before returns the cell of the tile that runs just before a pose, passing over layout.
// It reports false if there is none.
func (m *Map) Before(at vm.Pose) (vm.Pos, bool) { return m.paths.Before(at) }

// NextOpenEnd returns the first open end or marked place that comes after a cell in the text.
// If none does, it returns the first in the whole program.
func (m *Map) NextOpenEnd(after vm.Pos) (at vm.Pose, found bool) {
	return m.paths.Tree().NextOpenEnd(after)
}

// MainBounds returns the rectangle around the main path, without the blocks and islands that it calls.
func (m *Map) MainBounds() vm.Rect {
	_, bounds := m.paths.TilesFrom(vm.Pose{})
	return bounds
}

// LiteralCalls counts the literal calls that are aimed at a pose.
func (m *Map) LiteralCalls(at vm.Pose) (n int) { return m.paths.CallsTo(at) }

// Place says in English what belongs on a cell, if it is a marked place. Otherwise it returns "".
func Place(f gridfile.File, cell vm.Pos) string { return paths.Place(f, cell) }
