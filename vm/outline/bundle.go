package outline

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Bundle is some blocks with all that they call, on their way to another file.
type Bundle struct {
	blocks map[string]path
	source *Map
}

// Bundle gathers some blocks. If main is not "", the main path goes too, as a block
// of that name. Islands that literals call become blocks.
func (m *Map) Bundle(main string, names ...string) (Bundle, error) {
	b := Bundle{blocks: map[string]path{}, source: m}
	t := m.tree()
	if t.fault != nil {
		return b, t.fault
	}
	routines := map[string]routine{}
	for _, r := range t.routines[1:] {
		routines[r.name] = r
	}
	taken := func(name string) bool { _, has := routines[name]; return has }
	if main != "" {
		main = FreeName(main, taken)
		routines[main] = routine{path: t.routines[0].path.asBlock(true)}
		names = append(slices.Clone(names), main)
	}
	for i, r := range t.routines {
		if i > 0 && r.name == "" && len(names) > 0 {
			t.routines[i].name = FreeName(names[0], taken)
			routines[t.routines[i].name] = r
		}
	}
	for queue := slices.Clone(names); len(queue) > 0; queue = queue[1:] {
		if r, known := routines[queue[0]]; known && b.blocks[queue[0]] == nil {
			b.blocks[queue[0]] = r.path.byName(func(callee int) string { return t.routines[callee].name })
			b.blocks[queue[0]].each(func(n *node) {
				if n.is(vm.CallBlock) {
					queue = append(queue, n.in.Callee())
				}
			})
		}
	}
	return b, nil
}

// asBlock makes a main path return where it halted. An E there had no frame to pop, and did nothing.
func (p path) asBlock(outermost bool) (block path) {
	for _, n := range p {
		if n.is(vm.Halt) {
			n.in = vm.MustParse("Q")
		}
		for i, arm := range n.arms {
			n.arms[i] = arm.asBlock(false)
		}
		if !outermost || !n.is(vm.End) {
			block = append(block, n)
		}
	}
	return block
}

// Names returns the names of the blocks.
func (b Bundle) Names() []string { return slices.Sorted(maps.Keys(b.blocks)) }

// File returns a file that has only the blocks.
func (b Bundle) File() (gridfile.File, error) {
	e, _, err := Survey(gridfile.File{Program: vm.Program{Grid: vm.Grid{}.With(vm.Pos{}, vm.MustParse("H")), UntilPops: b.source.file.Program.UntilPops}}).Import(b, Keep)
	return e.File, err
}

// forFile returns a block as it must be written in a file, whose U may treat its condition the other way.
func (b Bundle) forFile(name string, f gridfile.File, renamed map[string]string) path {
	had := b.source.file.Program.UntilPops
	has := f.Program.UntilPops
	var adapt func(path) path
	adapt = func(p path) (out path) {
		for _, n := range p {
			twin := *n
			twin.arms = nil
			for _, arm := range n.arms {
				twin.arms = append(twin.arms, adapt(arm))
			}
			switch to, isRenamed := renamed[n.in.Callee()]; {
			case isRenamed:
				twin.in = vm.CallOf(to)
				out = append(out, &twin)
			case n.is(vm.Until) && has && !had:
				out = append(out, tile("Adup"), &twin)
			case n.is(vm.Until) && had && !has:
				out = append(out, &twin, tile("X"))
			case n.is(vm.Repeat) && had && !has: // each round throws away the condition before it, so the first needs one
				out = append(out, tile("P0"), &twin, tile("X"))
			default:
				out = append(out, &twin)
			}
		}
		return out
	}
	return adapt(b.blocks[name])
}

// Clashes returns the names of the bundle that this file uses for other tiles.
func (m *Map) Clashes(b Bundle) (names []string) {
	t := m.tree()
	for _, name := range b.Names() {
		if _, taken := m.grid.Entry(name); taken && !slices.ContainsFunc(t.routines, func(r routine) bool {
			return r.name == name && r.path.equal(b.forFile(name, m.file, nil))
		}) {
			names = append(names, name)
		}
	}
	return names
}

// A Resolution is what to do about a clash of names.
type Resolution uint8

// The resolutions.
const (
	Keep     Resolution = iota // the file's own block
	Replace                    // that with the one that comes in
	KeepBoth                   // and rename the one that comes in
)

// Import copies in the blocks of a bundle that the file lacks, and returns those that got other names.
func (m *Map) Import(b Bundle, onClash Resolution) (e Edit, renamed map[string]string, err error) {
	clashes := m.Clashes(b)
	w := m.begin()
	renamed = map[string]string{}
	for _, name := range clashes {
		switch onClash {
		case Replace:
			without := w.survey().DeleteBlock(name)
			w = Survey(without.File).begin()
		case KeepBoth:
			renamed[name] = FreeName(name, func(name string) bool {
				_, taken := m.grid.Entry(name)
				return taken || b.blocks[name] != nil
			})
		}
	}
	for _, name := range b.Names() {
		if _, has := w.grid().Entry(cmp.Or(renamed[name], name)); !has {
			w.addBlock(cmp.Or(renamed[name], name), Piece{path: b.forFile(name, m.file, renamed), source: b.source.detached()})
			w.keepHelp(cmp.Or(renamed[name], name), b, name)
		}
	}
	e, err = w.finish()
	return e, renamed, err
}

// detached is the same map under another identity, so that importing from a file into itself copies.
func (m *Map) detached() *Map {
	twin := *m
	twin.file.Breakpoints = nil
	return &twin
}

// keepHelp puts a block's help on its entry, which is no longer its first tile if the layout starts with a B.
func (w *work) keepHelp(name string, b Bundle, was string) {
	from, known := b.source.grid.Entry(was)
	help := b.source.file.Notes[from.Pos]
	if !known {
		help = cmp.Or(b.source.file.About, b.source.file.Title)
	}
	entry, _ := w.grid().Entry(name)
	maps.DeleteFunc(w.file.Notes, func(cell vm.Pos, note string) bool {
		return note == help && slices.Contains(w.placed[max(len(w.placed)-len(b.blocks[was].flat()), 0):], cell)
	})
	if help != "" {
		addNote(w.file.Notes, entry.Pos, help)
	}
}
