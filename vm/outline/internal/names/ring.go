package names

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A position numbers the nodes from the setup's first, which is 0. The made nodes follow the setup's
// last, which on a ring is just before its first, so they have negative positions:
//
//	 x  dx | setup …
//	-2  -1 |  0  1  2
//
// The difference of two positions is then a walk that is right however long the setup is.
type position int

// unknown is the position of a pointer that cannot be followed.
const unknown position = math.MinInt

// A ring is the list as it is just after the prologue.
type ring struct {
	setupNodes int
	made       []string
	positions  map[string]position
	labels     map[position]string
	// first and last bound the named nodes.
	first, last position
}

func newRing(f gridfile.File, made []string) ring {
	r := ring{
		setupNodes: max(len(f.Setup.List), 1),
		made:       made,
		positions:  map[string]position{},
		labels:     map[position]string{},
		first:      math.MaxInt,
		last:       math.MinInt,
	}
	for i, label := range made {
		r.add(label, position(i-len(made)))
	}
	for index, name := range f.Program.Grid.NodeNames().All() {
		if index < r.setupNodes {
			r.add(name, position(index))
		}
	}
	return r
}

func (r *ring) add(label string, at position) {
	r.positions[label] = at
	r.labels[at] = label
	r.first = min(r.first, at)
	r.last = max(r.last, at)
}

func (r ring) isAmongNames(at position) bool { return r.first <= at && at <= r.last }

func (r ring) isMade(at position) bool { return at != unknown && at < 0 }

// wrap returns the position of the node that a walk past either end comes to.
func (r ring) wrap(at position) position {
	made := position(len(r.made))
	size := made + position(r.setupNodes)
	return ((at+made)%size+size)%size - made
}

// Made returns the labels of the nodes that some routines make, in order and each once.
func Made(routines []paths.Routine) (labels []string) {
	eachNode(routines, func(n *paths.Node) {
		if n.Instr.Role() == instr.Makes && !slices.Contains(labels, n.Instr.Label()) {
			labels = append(labels, n.Instr.Label())
		}
	})
	return labels
}

// prologue returns the tiles that make some names, with a pointer that starts on a node of the setup.
func prologue(made []string, p vm.Pointer, start int) (path paths.Path) {
	if len(made) == 0 {
		return nil
	}
	for range start + 1 {
		path = append(path, &paths.Node{Instr: step(p, -1).Labelled(made[0])})
	}
	for _, label := range made {
		path = append(path, &paths.Node{Instr: tile("I", p).Labelled(label)})
	}
	return path
}
