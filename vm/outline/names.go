package outline

import (
	"errors"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A program may give names to nodes of the ring, and get and set them with labelled tiles.
// Every edit of a Map then lays the tiles that walk to those nodes. See [instr.Instr.Labelled].

// Get returns the tile that reads a name. An edit may give it another pointer.
func Get(label string) vm.Instr { return names.Get(label) }

// Set returns the tile that stores to a name.
func Set(label string) vm.Instr { return names.Set(label) }

// LayWalks makes every labelled tile of a file reach its node, after a change that a [Map] did not make.
// If that cannot be done the edit changes nothing, and [Map.NameProblems] says why.
func LayWalks(f gridfile.File) Edit {
	result, _ := edit.LayWalks(edit.Unchanged(f))
	return Edit(result)
}

// Labelled returns a file in which the tiles that reach named nodes of the setup have those names.
// No instruction changes.
func Labelled(f gridfile.File) gridfile.File { return edit.Adopt(f) }

// Labels returns the program's names: the setup's first, and then the others in the order of their nodes.
func (m *Map) Labels() []string { return edit.Labels(&m.paths) }

// LabelsAt returns those of the names that a line on a cell can use.
func (m *Map) LabelsAt(cell vm.Pos) []string { return m.library.Site(&m.paths, cell).Scope().Labels() }

// Uses returns the cells of the tiles that get or set a name, in reading order.
func (m *Map) Uses(label string) (cells []vm.Pos) {
	for cell, in := range m.paths.Grid.All() {
		if in.Role() == instr.Uses && in.Label() == label {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, vm.Pos.Compare)
	return cells
}

// MakeName adds a shared name, whose node the program makes at its start.
func (m *Map) MakeName(name string) (Edit, error) {
	result, err := edit.MakeName(&m.paths, name)
	return Edit(result), err
}

// NameNode names a node of the setup that has no name yet. No instruction changes.
func (m *Map) NameNode(index int, name string) (gridfile.File, error) {
	return edit.NameNode(&m.paths, index, name)
}

// RenameValue changes the name in a label, in every use.
func (m *Map) RenameValue(label, name string) (gridfile.File, error) {
	return edit.RenameValue(&m.paths, label, name)
}

// DeleteName takes a name away. Each get becomes P0 and each set an X, unless [Map.KeepsItsTiles].
func (m *Map) DeleteName(label string) (Edit, error) {
	result, err := edit.DeleteName(&m.paths, label)
	return Edit(result), err
}

// KeepsItsTiles reports whether deleting a name would leave the tiles that use it as plain ones.
func (m *Map) KeepsItsTiles(label string) bool { return edit.KeepsItsTiles(&m.paths, label) }

// A NameProblem is a tile at which names cannot be trusted.
type NameProblem struct {
	Cell    vm.Pos
	Message phrase.Phrase
}

// NameProblems returns what is wrong with the program's names, as far as that can be known without running it.
func (m *Map) NameProblems() (problems []NameProblem) {
	if !m.paths.Grid.HasLabels() {
		return nil
	}
	t := m.paths.Tree()
	if t.Irregular != nil {
		return []NameProblem{{Message: phrase.New("the names cannot be followed, because %s", t.Irregular)}}
	}
	for _, p := range names.Trace(t.Routines, m.paths.File).Problems(m.paths.File.Program.UntilPops) {
		problems = append(problems, NameProblem(p))
	}
	if len(problems) == 0 {
		return nil
	}
	// If the walks could not be laid at all, that is the cause to name.
	if _, err := names.Lay(t.Routines, m.paths.File, nil); errors.Is(err, names.ErrNoPointer) {
		problems[0].Message = phrase.New("%s", err)
	}
	return problems
}

// Trusted returns the grid with only those labels that are sure to be true. It is the one to show.
func (m *Map) Trusted() vm.Grid {
	grid := m.paths.Grid
	if !grid.HasLabels() {
		return grid
	}
	t := m.paths.Tree()
	var doubted paths.Path
	if t.Irregular == nil {
		doubted = names.Trace(t.Routines, m.paths.File).Doubt()
	} else {
		for cell := range grid.All() {
			doubted = append(doubted, &paths.Node{At: vm.Pose{Pos: cell}})
		}
	}
	plain := grid.Edit()
	for _, n := range doubted {
		plain.Set(n.At.Pos, grid.At(n.At.Pos).Bare())
	}
	return plain.Grid()
}

// SetSignature gives a block other inputs, and another result: the formula that it ends by returning, or "".
// An input whose name is new takes over from one in the same position whose name is gone.
func (m *Map) SetSignature(block string, inputs []string, result string) (Edit, error) {
	wanted := edit.Signature{Inputs: inputs, Result: result}
	changed, borrowed, err := edit.SetSignature(&m.paths, block, wanted, m.library.Context(m.paths.File.Program))
	return m.releasedWith(borrowed, changed, err)
}
