package grid

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/plane"
)

// A Block is a named subroutine. K"name" calls it by jumping to its entry.
type Block struct {
	Name  string
	Entry plane.Pose
}

// blocks is a grid's set of blocks, which never changes once it is made. nil is the empty set.
type blocks struct {
	sorted  []Block
	entries map[string]plane.Pose
}

func (b *blocks) all() []Block {
	if b == nil {
		return nil
	}
	return b.sorted
}

// Blocks returns the grid's blocks, in the order of their names.
func (g Grid) Blocks() []Block { return slices.Clone(g.blocks.all()) }

// Entry returns where the block with the given name begins, and whether there is such a block.
func (g Grid) Entry(name string) (at plane.Pose, known bool) {
	if g.blocks != nil {
		at, known = g.blocks.entries[name]
	}
	return at, known
}

// WithBlocks returns g with these blocks and no others. If two have the same name, the later one counts.
func (g Grid) WithBlocks(all []Block) Grid {
	if !slices.Equal(all, g.blocks.all()) {
		g.blocks = newBlocks(all)
	}
	return g
}

func newBlocks(all []Block) *blocks {
	if len(all) == 0 {
		return nil
	}

	set := &blocks{entries: map[string]plane.Pose{}}
	for _, b := range all {
		set.entries[b.Name] = b.Entry
	}
	for name, entry := range set.entries {
		set.sorted = append(set.sorted, Block{Name: name, Entry: entry})
	}
	slices.SortFunc(set.sorted, func(a, b Block) int { return strings.Compare(a.Name, b.Name) })
	return set
}
