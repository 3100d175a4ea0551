package edit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file makes, renames and deletes the names of values.

// Labels returns those of a program: the setup's, the made ones, and then any others that its tiles use.
func Labels(m *paths.Map) (labels []string) {
	seen := map[string]bool{"": true}
	add := func(label string) {
		if !seen[label] {
			labels = append(labels, label)
			seen[label] = true
		}
	}
	for _, name := range m.Grid.NodeNames().All() {
		add(name)
	}
	if m.Grid.HasLabels() {
		for _, r := range m.Tree().Routines {
			r.Path.Each(func(n *paths.Node) {
				if role := n.Instr.Role(); role == instr.Makes || role == instr.Uses {
					add(n.Instr.Label())
				}
			})
		}
	}
	return labels
}

// checkNewLabel says why a block, or with "" the program, cannot have another value of some name.
func checkNewLabel(m *paths.Map, block, name string) error {
	if err := instr.CheckValueName(name); err != nil {
		return err
	}
	if slices.Contains(Labels(m), instr.OwnLabel(block, name)) {
		return phrase.New("there is a value called %s already", name)
	}
	return nil
}

// MakeName gives a program a new shared name, whose node holds 0 until it is set.
func MakeName(m *paths.Map, name string) (Result, error) {
	if err := checkNewLabel(m, "", name); err != nil {
		return Result{}, err
	}
	return layWalksMaking(Unchanged(m.File), []string{name}, "")
}

// NameNode names a node of the setup that has no name. It changes no instruction.
func NameNode(m *paths.Map, index int, name string) (gridfile.File, error) {
	if err := checkNewLabel(m, "", name); err != nil {
		return gridfile.File{}, err
	}
	return Adopt(withNodeName(m.File, index, name)), nil
}

// RenameValue changes the name in a label, wherever that is used.
func RenameValue(m *paths.Map, label, name string) (gridfile.File, error) {
	block, _ := instr.SplitLabel(label)
	if err := checkNewLabel(m, block, name); err != nil {
		return gridfile.File{}, err
	}
	return relabelled(m.File, renaming(map[string]string{label: instr.OwnLabel(block, name)})), nil
}

// A relabelling returns the label that takes the place of another. Most stay as they are.
type relabelling func(label string) string

func renaming(labels map[string]string) relabelling {
	return func(label string) string { return cmp.Or(labels[label], label) }
}

// movingBlocks relabels the own names of some blocks that have been renamed.
func movingBlocks(blocks map[string]string) relabelling {
	return func(label string) string {
		block, name := instr.SplitLabel(label)
		return instr.OwnLabel(cmp.Or(blocks[block], block), name)
	}
}

func (change relabelling) tile(in vm.Instr) vm.Instr {
	if in.Label() == "" || change(in.Label()) == in.Label() {
		return in
	}
	return names.Relabelled(in, change(in.Label()))
}

// path returns a copy of a path with other labels.
func (change relabelling) path(path paths.Path) (changed paths.Path) {
	for _, original := range path {
		n := original.WithArms(change.path)
		n.Instr = change.tile(n.Instr)
		changed = append(changed, n)
	}
	return changed
}

func relabelled(f gridfile.File, change relabelling) gridfile.File {
	f.Breakpoints = relabelledConditions(f, change)
	for index, name := range f.Program.Grid.NodeNames().All() {
		f = withNodeName(f, index, change(name))
	}
	return withEachLabelledTile(f, change.tile)
}

// withEachLabelledTile changes the labelled tiles of a file, whether or not a path reaches them.
func withEachLabelledTile(f gridfile.File, change func(vm.Instr) vm.Instr) gridfile.File {
	grid := f.Program.Grid.Edit()
	for cell, in := range f.Program.Grid.All() {
		if in.Label() != "" {
			grid.Set(cell, change(in))
		}
	}
	f.Program.Grid = grid.Grid()
	return f
}

// KeepsItsTiles reports whether deleting a name would only take its label off the tiles that use it.
// That is so for a node of the setup, unless a prologue is what brings their pointer to it.
func KeepsItsTiles(m *paths.Map, label string) bool {
	_, ofSetup := m.Grid.NodeNames().Index(label)
	return ofSetup && len(names.Made(m.Tree().Routines)) == 0
}

// DeleteName takes a name out of a program. Unless it [KeepsItsTiles], each get becomes P0
// and each set an X, so that DS stays as deep as it was.
func DeleteName(m *paths.Map, label string) (Result, error) {
	f := m.File
	if index, ofSetup := f.Program.Grid.NodeNames().Index(label); ofSetup {
		f = withNodeName(f, index, "")
	}
	if KeepsItsTiles(m, label) {
		// Adopt labels again what still has a name.
		return Unchanged(Adopt(withEachLabelledTile(f, vm.Instr.Bare))), nil
	}

	f = withEachLabelledTile(f, func(in vm.Instr) vm.Instr {
		switch {
		case in.Label() != label:
			return in
		case in.Role() == instr.Uses && in.Op() == vm.Load:
			return vm.MustParse("P0")
		case in.Role() == instr.Uses:
			return vm.MustParse("X")
		}
		return in
	})
	return layWalksMaking(Unchanged(f), nil, label)
}

// freshLabels gives new names, in a block or with "" in the main routine, to the own names of another block.
func freshLabels(m *paths.Map, from, to string) relabelling {
	labels := Labels(m)
	taken := map[string]bool{}
	for _, label := range labels {
		block, name := instr.SplitLabel(label)
		if to == "" || block == "" || block == to {
			taken[name] = true
		}
	}
	fresh := map[string]string{}
	for _, label := range labels {
		block, stem := instr.SplitLabel(label)
		if block != from {
			continue
		}
		name := stem
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%.58s%d", stem, n)
		}
		taken[name] = true
		fresh[label] = instr.OwnLabel(to, name)
	}
	return renaming(fresh)
}

// routineOf returns the routine that has a cell on one of its paths.
func routineOf(t paths.Tree, cell vm.Pos) paths.Routine {
	for _, r := range t.Routines {
		if r.Path.Covers(cell) {
			return r
		}
	}
	return t.Routines[0]
}

func withNodeName(f gridfile.File, index int, name string) gridfile.File {
	grid := f.Program.Grid
	f.Program.Grid = grid.WithNodeNames(grid.NodeNames().With(index, name))
	return f
}

func relabelledConditions(f gridfile.File, change relabelling) map[vm.Pos]gridfile.Breakpoint {
	if len(f.Breakpoints) == 0 || !f.Program.HasNames() {
		return f.Breakpoints
	}
	labels := Labels(paths.Survey(f))
	changed := map[vm.Pos]gridfile.Breakpoint{}
	for cell, b := range f.Breakpoints {
		for _, label := range labels {
			if change(label) != label {
				b.When = b.When.Renamed(f.Program, label, change(label))
			}
		}
		changed[cell] = b
	}
	return changed
}
