package edit

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A Bundle is some blocks and all that they call, on their way to another file. The zero Bundle has none.
type Bundle struct {
	blocks    map[string]paths.Path // these call each other only by name
	source    *paths.Map            // has their notes
	untilPops bool                  // as the source has it
}

// NewBundle gathers some blocks. If main is not "", the main routine goes too, as a block of that name.
func NewBundle(m *paths.Map, main string, wanted []string) (Bundle, error) {
	b := Bundle{blocks: map[string]paths.Path{}, source: m, untilPops: m.File.Program.UntilPops}
	t := m.Tree()
	if t.Irregular != nil {
		return b, t.Irregular
	}

	t.Routines = names.Hide(t.Routines) // the other file lays its own walks
	available := map[string]paths.Path{}
	for _, r := range t.Routines[1:] {
		available[r.Name] = r.Path
	}
	taken := func(name string) bool { return available[name] != nil }

	wanted = slices.Clone(wanted)
	if main != "" {
		main = FreeName(main, taken)
		available[main] = mainAsBlock(t.Routines[0].Path)
		wanted = append(wanted, main)
	}
	if len(wanted) == 0 {
		return b, nil
	}

	// Coordinates mean nothing in another file, so each island becomes a block, named after the first one.
	for i, r := range t.Routines {
		if i > 0 && !r.IsBlock() {
			name := FreeName(wanted[0], taken)
			t.Routines[i].Name = name
			available[name] = r.Path
		}
	}

	b.gather(wanted, available, func(callee int) string { return t.Routines[callee].Name })
	return b, nil
}

// gather adds some of the available blocks to a bundle, and every block that those call.
func (b Bundle) gather(wanted []string, available map[string]paths.Path, nameOf func(callee int) string) {
	for queue := wanted; len(queue) > 0; queue = queue[1:] {
		name := queue[0]
		path, known := available[name]
		if !known || b.blocks[name] != nil {
			continue
		}

		b.blocks[name] = withNamedCalls(path, nameOf)
		b.blocks[name].Each(func(n *paths.Node) {
			if n.Is(vm.CallBlock) {
				queue = append(queue, n.Instr.Callee())
			}
		})
	}
}

// mainAsBlock changes a main routine so that it returns where it halted.
// It drops each E that is not in an arm: that found AS empty and did nothing, but would now return.
func mainAsBlock(main paths.Path) paths.Path {
	main.Each(func(n *paths.Node) {
		if n.Is(vm.Halt) {
			n.Instr = vm.MustParse("Q")
		}
	})
	return slices.DeleteFunc(slices.Clone(main), func(n *paths.Node) bool { return n.Is(vm.End) })
}

// Names returns the names of the blocks, in order.
func (b Bundle) Names() []string { return slices.Sorted(maps.Keys(b.blocks)) }

// File returns a file that has the blocks, and a main routine that only halts.
func (b Bundle) File() (gridfile.File, error) {
	onlyHalt := vm.Grid{}.With(vm.Pos{}, vm.MustParse("H"))
	empty := gridfile.File{Program: vm.Program{Grid: onlyHalt, UntilPops: b.untilPops}}
	result, _, err := Import(paths.Survey(empty), b, Keep)
	if err != nil {
		return gridfile.File{}, err
	}
	result, err = LayWalks(result)
	return result.File, err
}

// adapted returns a copy of a path of the bundle, as it must be written in another file.
// Some blocks may have other names there, and its U may treat the condition the other way.
func (b Bundle) adapted(path paths.Path, target gridfile.File, renamed map[string]string) (out paths.Path) {
	nowPops := target.Program.UntilPops && !b.untilPops
	nowKeeps := !target.Program.UntilPops && b.untilPops
	inArm := func(arm paths.Path) paths.Path { return b.adapted(arm, target, renamed) }

	for _, original := range path {
		n := original.WithArms(inArm)
		if name, isRenamed := renamed[n.Instr.Callee()]; isRenamed {
			n.Instr = vm.CallOf(name)
		}
		n.Instr = movingBlocks(renamed).tile(n.Instr)

		switch {
		case nowPops && n.Is(vm.Until):
			out = append(out, paths.Tile("Adup"), n)
		case nowKeeps && n.Is(vm.Until):
			out = append(out, n, paths.Tile("X"))
		case nowKeeps && n.Is(vm.Repeat):
			// Each round throws away the condition of the round before, so the first needs a dummy.
			out = append(out, paths.Tile("P0"), n, paths.Tile("X"))
		default:
			out = append(out, n)
		}
	}
	return out
}

// help returns the note on the entry of a block. For a routine that had no name, it returns what the file is about.
func (b Bundle) help(name string) string {
	source := b.source.File
	entry, wasBlock := b.source.Grid.Entry(name)
	switch {
	case wasBlock:
		return source.Notes[entry.Pos]
	case source.About != "":
		return source.About
	}
	return source.Title
}
