package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A node is a tile that is not mere layout, or with an empty instruction an open end.
type node struct {
	in   vm.Instr
	arms []path
	// place is what belongs on this B, if it is a marked place.
	place string
	// callee is the routine that this K's three literals name, or 0.
	callee int
	// rejoins marks an open end that is really the way into tiles already seen.
	rejoins bool
	// wire marks the B or T of a layout, which stands for no node of the tree.
	wire bool
	// last is set by the layout on a node that ends its path.
	last bool

	laid bool     // it is on the grid, at:
	at   vm.Pose  // with the heading that the IP arrives with
	lead []vm.Pos // the B and T tiles on the way to it
}

// A path is nodes in the order that they run. R and U stand in it like any other
// tile. On the grid it ends in an H, an E, an open end, or an F whose arms never return.
type path []*node

// A routine is a path that begins at an entry. A program has the main one, then
// its blocks by name, and then the islands that literals call, in the order of the text.
type routine struct {
	entry vm.Pose
	path  path
	name  string // if it is a block
}

func tile(mnemonic string) *node { return &node{in: vm.MustParse(mnemonic)} }

func (n *node) is(op vm.Op) bool { return n.in.Op() == op }

// newNode gives a branching tile arms that are open.
func newNode(in vm.Instr) *node {
	n := &node{in: in}
	for range armsOf(in, vm.Pose{}) {
		n.arms = append(n.arms, path{{}})
	}
	return n
}

func (p path) last() *node { return p[len(p)-1] }

// each visits every node, a tile before its arms.
func (p path) each(visit func(*node)) {
	for _, n := range p {
		visit(n)
		for _, arm := range n.arms {
			arm.each(visit)
		}
	}
}

func (p path) flat() (nodes path) {
	p.each(func(n *node) { nodes = append(nodes, n) })
	return nodes
}

func (n *node) equal(other *node) bool {
	return n.sameTile(other) && slices.EqualFunc(n.arms, other.arms, path.equal)
}

func (n *node) sameTile(other *node) bool {
	return n.in.Equal(other.in) && n.place == other.place && n.callee == other.callee
}

func (p path) equal(other path) bool { return slices.EqualFunc(p, other, (*node).equal) }

// A tree is a program's routines. Unless it has a fault, it says all that the grid does.
type tree struct {
	routines []routine
	fault    error
}

type treeReader struct {
	*Map
	tree
	numbers map[vm.Pose]int
	tiles   map[vm.Pos]bool
	wires   map[vm.Pose]bool
}

func (m *Map) tree() tree {
	r := treeReader{Map: m, numbers: map[vm.Pose]int{}, tiles: make(map[vm.Pos]bool, m.grid.Len()), wires: map[vm.Pose]bool{}}
	r.fault = m.pinned
	if r.fault == nil {
		r.fault = m.tangled
	}
	r.number(vm.Pose{})
	for _, b := range m.grid.Blocks() {
		if _, taken := r.numbers[b.Entry]; taken {
			r.fail(phrase.New("two paths share the tile at %s", b.Entry.Pos))
		} else {
			i := r.number(b.Entry)
			r.routines[i].name = b.Name
		}
	}
	for _, entry := range append(slices.Clip(m.entries), vm.Pose{}) { // those that are called come first, in the order of the text
		for i := 0; i < len(r.routines); i++ {
			if r.routines[i].path == nil {
				read := r.path(r.routines[i].entry)
				r.routines[i].path = read
			}
		}
		r.number(entry)
	}
	if m.wild {
		r.fail(phrase.New("a K calls the origin"))
	}
	return r.tree
}

func (r *treeReader) fail(reason phrase.Phrase) {
	if r.fault == nil {
		r.fault = reason
	}
}

func (r *treeReader) number(entry vm.Pose) int {
	if _, known := r.numbers[entry]; !known {
		r.numbers[entry] = len(r.routines)
		r.routines = append(r.routines, routine{entry: entry})
	}
	return r.numbers[entry]
}

func (r *treeReader) path(at vm.Pose) (p path) {
	for {
		n := r.node(at)
		p = append(p, n)
		if n.in.IsEmpty() {
			return p
		}
		for _, arm := range armsOf(n.in, n.at) {
			n.arms = append(n.arms, r.path(arm))
		}
		if c, literal := r.calls[n.at]; literal {
			n.callee = r.number(c.target)
		}
		s := r.stops[n.at]
		if n.is(vm.Halt) || n.is(vm.Return) || (n.is(vm.End) || n.is(vm.If)) && !s.onward || n.is(vm.End) && s.frame != nil {
			return p
		}
		at = n.at.Ahead()
	}
}

// node passes over layout to the next tile.
func (r *treeReader) node(at vm.Pose) *node {
	n := &node{laid: true}
	for {
		in := r.grid.At(at.Pos)
		n.at = at
		n.place = Place(r.file, at.Pos)
		wire := isLayout(in) && n.place == ""
		if !in.IsEmpty() && (wire && r.wires[at] || !wire && r.tiles[at.Pos]) {
			r.fail(phrase.New("two paths share the tile at %s", at.Pos))
			n.rejoins = true
			n.place = ""
			return n
		}
		if !wire {
			n.in = in
			r.tiles[at.Pos] = true
			return n
		}
		r.wires[at] = true
		n.lead = append(n.lead, at.Pos)
		at = at.Turned(in.Amount())
	}
}

// A stretch is some consecutive nodes of one path.
type stretch struct {
	path     path
	from, to int
	owner    *node // whose arm the path is; nil for a routine's own
}

func (s stretch) nodes() path { return s.path[s.from:s.to] }

// find returns the shortest stretch that holds all the selected tiles, with whole loops.
func (t tree) find(selection vm.Grid) (found stretch, err error) {
	for _, r := range t.routines {
		if s, some := findIn(r.path, nil, selection); some && found.path != nil {
			return found, phrase.New("the selected tiles are on separate islands")
		} else if some {
			found = s
		}
	}
	if found.path == nil {
		return found, phrase.New("none of the selected tiles is on a path, apart from B and T")
	}
	return found.withWholeLoops().withWholeCalls(), nil
}

func findIn(p path, owner *node, selection vm.Grid) (s stretch, some bool) {
	var inner []stretch
	direct := false
	for i, n := range p {
		here := !n.in.IsEmpty() && selection.Has(n.at.Pos)
		direct = direct || here
		for _, arm := range n.arms {
			if within, ok := findIn(arm, n, selection); ok {
				here = true
				inner = append(inner, within)
			}
		}
		if here && !some {
			s = stretch{p, i, i, owner}
			some = true
		}
		if here {
			s.to = i + 1
		}
	}
	if !direct && len(inner) == 1 {
		return inner[0], true
	}
	return s, some
}

// withWholeLoops widens a stretch until each R in it has its U, and each U its R.
func (s stretch) withWholeLoops() stretch {
	var open []int
	for i, n := range s.path {
		if n.is(vm.Repeat) {
			open = append(open, i)
		} else if last := len(open) - 1; n.is(vm.Until) && last >= 0 {
			start := open[last]
			open = open[:last]
			if hasStart, hasEnd := s.from <= start && start < s.to, s.from <= i && i < s.to; hasStart != hasEnd {
				s.from = min(s.from, start)
				s.to = max(s.to, i+1)
			}
		}
	}
	return s
}

// withWholeCalls keeps a K together with the three literals that aim it.
func (s stretch) withWholeCalls() stretch {
	for i, n := range s.path {
		if n.callee != 0 && i >= s.from && i-3 < s.to {
			s.from = max(min(s.from, i-3), 0)
			s.to = max(s.to, i+1)
		}
	}
	return s
}

// withoutEnd leaves out the H, E or open end of the path.
func (s stretch) withoutEnd() stretch {
	if s.to == len(s.path) && !s.path.last().is(vm.If) {
		s.to--
		s.from = min(s.from, s.to)
	}
	return s
}

// locate returns the stretch of the one node on a cell.
func (t tree) locate(cell vm.Pos) (stretch, bool) {
	only := vm.Grid{}.With(cell, blank)
	for _, r := range t.routines {
		if s, found := findIn(r.path, nil, only); found {
			return s, true
		}
	}
	return stretch{}, false
}

// NextOpenEnd returns the first open end that comes after a cell in the outline, or else the first of all.
func (m *Map) NextOpenEnd(after vm.Pos) (at vm.Pose, found bool) {
	passed := false
	for _, r := range m.tree().routines {
		for _, n := range r.path.flat() {
			if open := n.in.IsEmpty() && !n.rejoins || n.place != ""; open && passed {
				return n.at, true
			} else if open && !found {
				at = n.at
				found = true
			}
			passed = passed || n.at.Pos == after
		}
	}
	return at, found
}
