package paths

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Tree is a program as nested paths, without its layout tiles.
type Tree struct {
	// Routines has the main routine first, then the blocks by name, and then the islands in the
	// order in which the text first calls them.
	Routines []Routine
	// Irregular says why the tree does not describe the program completely, or is nil if it does.
	Irregular error
}

// A Routine is the path that begins at an entry.
type Routine struct {
	Entry vm.Pose
	Path  Path
	Name  string // "" unless it is a block
}

// IsBlock reports whether a routine has a name.
func (r Routine) IsBlock() bool { return r.Name != "" }

// IndexOfBlock returns the index of the first routine that has a name, or -1.
func IndexOfBlock(routines []Routine, name string) int {
	return slices.IndexFunc(routines, func(r Routine) bool { return r.Name == name })
}

// Tree reads the paths of a map as a tree. Each call makes new nodes, so the caller may change them.
func (m *Map) Tree() Tree {
	r := newTreeReader(m, m.Grid.Len())
	r.irregular = cmp.Or(m.Immovable, m.irregular)

	r.indexOf(vm.Pose{})
	for _, block := range m.Grid.Blocks() {
		r.addBlock(block)
	}

	// Reading a routine adds the islands that it calls, which puts them in the order of the text.
	// An entry that is still unknown after that is added on its own.
	r.readNewRoutines()
	for _, entry := range m.Entries {
		r.indexOf(entry)
		r.readNewRoutines()
	}

	// Every other cause of unknown frames has been reported by now.
	if m.framesUnknown {
		r.fail(phrase.New("a K calls the origin"))
	}
	return Tree{Routines: r.routines, Irregular: r.irregular}
}

// PathFrom reads only the path that begins at a reached pose. It fails if that path runs into itself.
func (m *Map) PathFrom(at vm.Pose) (Path, error) {
	r := newTreeReader(m, 0)
	path := r.readPath(at)
	return path, r.irregular
}

// A treeReader follows the paths of a map, and notices when it meets a tile twice.
type treeReader struct {
	m         *Map
	routines  []Routine
	read      int             // how many of the routines have their paths
	indexes   map[vm.Pose]int // into routines, by entry
	irregular error
	nodes     slab[Node]

	// Two paths may cross on a layout tile, but may not share any other tile.
	seenTiles  map[poseKey]bool
	seenLayout map[poseKey]bool
}

func newTreeReader(m *Map, expectedTiles int) *treeReader {
	return &treeReader{
		m:          m,
		indexes:    map[vm.Pose]int{},
		seenTiles:  make(map[poseKey]bool, expectedTiles),
		seenLayout: map[poseKey]bool{},
	}
}

func (r *treeReader) fail(reason phrase.Phrase) {
	if r.irregular == nil {
		r.irregular = reason
	}
}

func (r *treeReader) failShared(cell vm.Pos) {
	r.fail(phrase.New("two paths share the tile at %s", cell))
}

// indexOf returns the index of the routine at an entry, and adds the routine if it is new.
func (r *treeReader) indexOf(entry vm.Pose) int {
	if _, known := r.indexes[entry]; !known {
		r.indexes[entry] = len(r.routines)
		r.routines = append(r.routines, Routine{Entry: entry})
	}
	return r.indexes[entry]
}

func (r *treeReader) addBlock(block vm.Block) {
	if _, taken := r.indexes[block.Entry]; taken {
		r.failShared(block.Entry.Pos)
		return
	}
	i := r.indexOf(block.Entry)
	r.routines[i].Name = block.Name
}

func (r *treeReader) readNewRoutines() {
	for ; r.read < len(r.routines); r.read++ {
		path := r.readPath(r.routines[r.read].Entry) // this may add routines
		r.routines[r.read].Path = path
	}
}

func (r *treeReader) readPath(at vm.Pose) (path Path) {
	for {
		n := r.readNode(at)
		path = append(path, n)
		if n.IsOpenEnd() {
			return path
		}

		for _, arm := range ArmsOf(n.Instr, n.At) {
			n.Arms = append(n.Arms, r.readPath(arm))
		}
		if call, isLiteral := r.m.Calls[n.At]; isLiteral {
			n.Callee = r.indexOf(call.Target)
		}

		if r.endsPath(n) {
			return path
		}
		at = n.At.Ahead()
	}
}

func (r *treeReader) endsPath(n *Node) bool {
	switch n.Instr.Op() {
	case vm.Halt, vm.Return:
		return true
	case vm.If:
		return !r.m.poses[keyOf(n.At)].goesOn
	case vm.End:
		info := r.m.poses[keyOf(n.At)]
		return !info.goesOn || info.frame != nil
	}
	return false
}

// readNode passes over layout tiles and returns the node after them.
func (r *treeReader) readNode(at vm.Pose) *Node {
	n := r.nodes.next()
	n.OnGrid = true
	for {
		in := r.m.Grid.At(at.Pos)
		place := ""
		if in.Op() == vm.Blank {
			place = Place(r.m.File, at.Pos)
		}
		isLayout := IsLayout(in) && place == ""
		n.At = at

		if !in.IsEmpty() && r.hasSeen(at, isLayout) {
			r.failShared(at.Pos)
			n.Rejoins = true
			return n
		}
		if !isLayout {
			r.seenTiles[cellKey(at.Pos)] = true
			n.Instr = in
			n.Place = place
			return n
		}

		r.seenLayout[keyOf(at)] = true
		n.Lead = append(n.Lead, at.Pos)
		at = at.Turned(in.Amount())
	}
}

func (r *treeReader) hasSeen(at vm.Pose, isLayout bool) bool {
	if isLayout {
		return r.seenLayout[keyOf(at)]
	}
	return r.seenTiles[cellKey(at.Pos)]
}

// NextOpenEnd returns the first open end or marked place that comes after a cell in the text.
// If none does, it returns the first of all.
func (t Tree) NextOpenEnd(after vm.Pos) (at vm.Pose, found bool) {
	passed := false
	for _, r := range t.Routines {
		for _, n := range r.Path.Flat() {
			needsTiles := n.IsPlace() || (n.IsOpenEnd() && !n.Rejoins)
			if needsTiles && passed {
				return n.At, true
			}
			if needsTiles && !found {
				at = n.At
				found = true
			}
			if n.At.Pos == after {
				passed = true
			}
		}
	}
	return at, found
}
