package grid

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/plane"
)

// A Block is a name for an entry, which K"name" calls.
type Block struct {
	Name  string
	Entry plane.Pose
}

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

// Entry returns where the block of a name begins.
func (g Grid) Entry(name string) (at plane.Pose, known bool) {
	if g.blocks != nil {
		at, known = g.blocks.entries[name]
	}
	return at, known
}

// WithBlocks returns g with these blocks and no others. Of two with one name, the later counts.
func (g Grid) WithBlocks(all []Block) Grid {
	if slices.Equal(all, g.blocks.all()) {
		return g
	}
	g.blocks = nil
	if len(all) == 0 {
		return g
	}
	g.blocks = &blocks{entries: map[string]plane.Pose{}}
	for _, b := range all {
		g.blocks.entries[b.Name] = b.Entry
	}
	for name, entry := range g.blocks.entries {
		g.blocks.sorted = append(g.blocks.sorted, Block{name, entry})
	}
	slices.SortFunc(g.blocks.sorted, func(a, b Block) int { return strings.Compare(a.Name, b.Name) })
	return g
}
