package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// A Block is a named block as it lies on the grid.
type Block struct {
	vm.Block
	Help    string   // from the note on its entry
	Cells   []vm.Pos // of its tiles
	Bounds  vm.Rect  // of its tiles and its open ends
	Callers []vm.Pos // the tiles that call it by name, in reading order
	Effect  Effect
	Inputs  []string // the names under which it takes values
	Result  string   // the formula that it ends by returning, or ""
}

// Title returns a block's name, with its inputs in brackets if it has any.
func (b Block) Title() string {
	if len(b.Inputs) == 0 {
		return b.Name
	}
	return b.Name + "(" + strings.Join(b.Inputs, ", ") + ")"
}

// Blocks returns the program's blocks, in the order of their names.
func (m *Map) Blocks() (all []Block) {
	blocks := m.paths.Grid.Blocks()
	if len(blocks) == 0 {
		return nil
	}

	callers := callersByName(m.paths.Grid)
	effects := m.paths.Effects()
	signatures := edit.Signatures(&m.paths)
	for _, named := range blocks {
		b := Block{Block: named, Callers: callers[named.Name], Effect: Effect(effects[named.Name])}
		b.Inputs = signatures[named.Name].Inputs
		b.Result = signatures[named.Name].Result
		b.Cells, b.Bounds = m.paths.TilesFrom(named.Entry)
		if entry := named.Entry.Pos; !m.paths.IsPlace(entry) {
			b.Help = text.Help(m.paths.File.Notes[entry])
		}
		all = append(all, b)
	}
	return all
}

func callersByName(grid vm.Grid) map[string][]vm.Pos {
	callers := map[string][]vm.Pos{}
	for cell, in := range grid.All() {
		if in.Op() == vm.CallBlock {
			callers[in.Callee()] = append(callers[in.Callee()], cell)
		}
	}
	for _, cells := range callers {
		slices.SortFunc(cells, vm.Pos.Compare)
	}
	return callers
}

// An Effect is what a block does to the depth of DS: how many values it takes, and how many it gives.
type Effect struct {
	Takes, Gives int
	Known        bool // false if it depends on the values
}

// String spells an effect like that of an instruction, as in "a b → r". It returns "" if the effect is not known.
func (e Effect) String() string {
	if !e.Known {
		return ""
	}
	return strings.TrimSpace(spellValues(e.Takes, "abcdef") + " → " + spellValues(e.Gives, "rstuvw"))
}

// spellValues gives a letter to each of some values, or only their number if there are too few letters.
func spellValues(count int, letters string) string {
	if count > len(letters) {
		return fmt.Sprint("×", count)
	}
	return strings.Join(strings.Split(letters[:count], ""), " ")
}

// CheckNewName says why a new block of a grid cannot have a name, or returns nil if it can.
func CheckNewName(g vm.Grid, name string) error { return edit.CheckNewName(g, name) }

// FreeName returns a name that is not taken: the given one, or else that with a number after it.
func FreeName(name string, taken func(string) bool) string { return edit.FreeName(name, taken) }

// Rename changes the names of some blocks, with their callers and their cases. The map is from old names to new.
func Rename(f gridfile.File, names map[string]string) gridfile.File { return edit.Rename(f, names) }

// NewBlock starts a block that has only a marked place and a Q. The edit's First is its entry.
func (m *Map) NewBlock(name string) (Edit, error) { return m.released(edit.NewBlock(&m.paths, name)) }

// MakeBlock moves the selected stretch into a new block, and puts a call in its place.
func (m *Map) MakeBlock(selection vm.Grid, name string) (Edit, error) {
	return m.released(edit.MakeBlock(&m.paths, selection, name))
}

// DeleteBlock removes a block's name and its tiles, except those that another path uses. Its callers stay.
func (m *Map) DeleteBlock(name string) Edit {
	result, _ := edit.LayWalks(edit.DeleteBlock(&m.paths, name)) // the block goes even if that fails
	return Edit(result)
}

// IslandEntry returns where an island is entered, given its tiles and one of their cells.
// The island must be one that a literal call leads to, or one that no path reaches.
// For a cell on any other path, IslandEntry reports false.
func (m *Map) IslandEntry(cell vm.Pos, island vm.Grid) (vm.Pose, bool) {
	return edit.IslandEntry(&m.paths, cell, island)
}

// Inline puts a copy of a block in the place of the call on a cell. The block stays.
func (m *Map) Inline(cell vm.Pos) (Edit, error) { return m.released(edit.Inline(&m.paths, cell)) }

// ExpandCall turns the named call on a cell into a literal call, and the block's Q tiles into E,
// so that the call uses only the paper's control tiles.
func (m *Map) ExpandCall(cell vm.Pos) (Edit, error) {
	return m.released(edit.ExpandCall(&m.paths, cell))
}

// CallByName turns the literal calls to a block into named ones.
func (m *Map) CallByName(name string) (Edit, error) {
	return m.released(edit.CallByName(&m.paths, name))
}
