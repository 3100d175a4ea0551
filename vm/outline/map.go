// Package outline is the one notion of a program's structure. It reads a grid
// as a tree of sequences, branches and loops, writes that tree as text, and does
// the geometry of edits that keep every path running as it did.
package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Map is every way that the IP may go in a file, whatever its values are. It is immutable.
type Map struct {
	file  gridfile.File
	grid  vm.Grid
	stops map[vm.Pose]*stop
	// entries are where paths begin: the origin, and then the blocks and the cells that are called.
	entries []vm.Pose
	calls   map[vm.Pose]call // by the pose of the K

	blockEntries map[vm.Pose]bool

	rewriters []vm.Pose         // of each V
	addressed map[vm.Pos]vm.Pos // the cells that literals name for those, and the V of each

	// wild is set if AS cannot be followed, so that any E may walk on.
	wild bool
	// pinned says why no tile may move, and tangled why the paths are not a tree.
	pinned, tangled error
}

// A stop is a pose that the IP may have. Its cell may be empty.
type stop struct {
	frame   *frame
	from    vm.Pose // the first that walks to it
	ways    int     // how many poses walk to it
	isEntry bool
	onward  bool // of an E or an F: the IP may get to the cell ahead
}

// A frame is what is on top of AS; nil if that is empty.
type frame struct {
	by    vm.Op
	at    vm.Pose
	outer *frame
}

// called stands for the frame of whichever K led to an entry.
var called = &frame{by: vm.Call}

// A call is a K whose target is the three literals before it.
type call struct {
	pushes [3]vm.Pos
	target vm.Pose
}

// Survey maps a file.
func Survey(f gridfile.File) *Map { return survey(f, nil) }

// survey also follows paths from some poses, if nothing else leads to them.
func survey(f gridfile.File, extra []vm.Pose) *Map {
	m := &Map{file: f, grid: f.Program.Grid}
	m.explore(extra)
	if m.wild {
		m.explore(extra)
	}
	for _, at := range m.callers() {
		if c := m.calls[at]; !m.isPrivate(c.pushes[0], at) {
			m.pin(at.Pos)
		}
	}
	m.findAddressed()
	return m
}

func (m *Map) callers() (poses []vm.Pose) {
	for at := range m.calls {
		poses = append(poses, at)
	}
	slices.SortFunc(poses, func(a, b vm.Pose) int { return 4*a.Pos.Compare(b.Pos) + int(a.Heading) - int(b.Heading) })
	return poses
}

func (m *Map) pin(cell vm.Pos) {
	if m.pinned == nil {
		m.pinned = phrase.New("the K at %s computes its target, so no tile can be moved safely", cell)
	}
}

func (m *Map) tangle(reason phrase.Phrase) {
	if m.tangled == nil {
		m.tangled = reason
	}
}

type explorer struct {
	*Map
	queue []vm.Pose
}

func (m *Map) explore(extra []vm.Pose) {
	m.stops = make(map[vm.Pose]*stop, m.grid.Len()+1)
	m.calls = map[vm.Pose]call{}
	m.entries = nil
	m.blockEntries = map[vm.Pose]bool{}
	m.rewriters = nil
	x := explorer{Map: m}
	x.enter(vm.Pose{}, nil)
	for _, b := range m.grid.Blocks() {
		x.enter(b.Entry, called)
		m.blockEntries[b.Entry] = true
	}
	x.drain()
	for _, pose := range extra {
		if m.stops[pose] == nil {
			x.enter(pose, called)
			x.drain()
		}
	}
}

func (x *explorer) drain() {
	for len(x.queue) > 0 {
		at := x.queue[len(x.queue)-1]
		x.queue = x.queue[:len(x.queue)-1]
		x.visit(at, x.stops[at])
	}
}

func (x *explorer) reach(at vm.Pose, top *frame) *stop {
	s := x.stops[at]
	if s == nil {
		s = &stop{frame: top}
		x.stops[at] = s
		x.queue = append(x.queue, at)
	} else if s.frame != top {
		x.wild = true
	}
	return s
}

func (x *explorer) enter(at vm.Pose, top *frame) {
	if s := x.reach(at, top); !s.isEntry {
		s.isEntry = true
		x.entries = append(x.entries, at)
	}
}

func (x *explorer) walk(from, to vm.Pose, top *frame) {
	s := x.reach(to, top)
	s.ways++
	if s.ways == 1 {
		s.from = from
	}
}

// resume follows the path ahead of an F, once something may return to it.
func (x *explorer) resume(f *frame) {
	if s := x.stops[f.at]; !s.onward {
		s.onward = true
		x.walk(f.at, f.at.Ahead(), f.outer)
	}
}

func (x *explorer) visit(at vm.Pose, s *stop) {
	in := x.grid.At(at.Pos)
	top := s.frame
	switch in.Op() {
	case vm.Empty: // an unfinished arm will get its E
		for ; top != nil && top.by == vm.Repeat; top = top.outer {
		}
		if top != nil && top.by == vm.If {
			x.resume(top)
		}
	case vm.Halt, vm.Return:
	case vm.Turn:
		x.walk(at, at.Turned(in.Amount()), top)
	case vm.If:
		inner := &frame{vm.If, at, top}
		x.walk(at, at.Turned(1), inner)
		x.walk(at, at.Turned(3), inner)
		if x.wild {
			x.resume(inner)
		}
	case vm.While:
		x.walk(at, at.Ahead(), top)
		x.walk(at, at.Turned(1), &frame{vm.While, at, top})
	case vm.Fork:
		x.walk(at, at.Ahead(), top)
		x.walk(at, at.Turned(1), nil)
	case vm.Get, vm.Put:
		x.walk(at, at.Ahead(), top)
		x.rewriters = append(x.rewriters, at)
	case vm.Repeat:
		x.walk(at, at.Ahead(), &frame{vm.Repeat, at, top})
	case vm.Until:
		if top != nil {
			x.expect(top.by == vm.Repeat, phrase.New("the U at %s does not belong to an R", at.Pos))
			top = top.outer
		}
		x.walk(at, at.Ahead(), top)
	case vm.End:
		s.onward = top == nil || x.wild
		if s.onward {
			x.walk(at, at.Ahead(), top)
		} else if top.by == vm.If {
			x.resume(top)
		} else {
			x.expect(top.by != vm.Repeat, phrase.New("the E at %s leaves an R that has had no U", at.Pos))
		}
	case vm.Call:
		x.walk(at, at.Ahead(), top)
		x.call(at)
	default:
		x.walk(at, at.Ahead(), top)
	}
}

func (x *explorer) expect(regular bool, otherwise phrase.Phrase) {
	if !regular && !x.wild {
		x.wild = true
		x.tangle(otherwise)
	}
}

func (x *explorer) call(at vm.Pose) {
	if pushes := x.literalsBefore(at, 3); pushes != nil {
		if target, fault := vm.CallTarget(x.grid.At(pushes[0]).Value(), x.grid.At(pushes[1]).Value(), x.grid.At(pushes[2]).Value()); fault == nil {
			x.calls[at] = call{[3]vm.Pos(pushes), target}
			x.enter(target, called)
			return
		}
	}
	x.pin(at.Pos)
}

// literalsBefore returns the cells of the n P tiles that lead to a pose, past any layout, or nil.
func (m *Map) literalsBefore(at vm.Pose, n int) []vm.Pos {
	pushes := make([]vm.Pos, n)
	for n > 0 {
		s := m.stops[at]
		if s.isEntry {
			return nil
		}
		at = s.from
		if in := m.grid.At(at.Pos); in.Op() == vm.Push {
			n--
			pushes[n] = at.Pos
		} else if !isLayout(in) {
			return nil
		}
	}
	return pushes
}

// isPrivate reports whether the only way to a pose is from a cell, by tiles that no other path uses.
func (m *Map) isPrivate(first vm.Pos, to vm.Pose) bool {
	for at := to; at.Pos != first; at = m.stops[at].from {
		if s := m.stops[at]; s.ways != 1 || s.isEntry || m.isCrossed(s.from) && !isLayout(m.grid.At(s.from.Pos)) {
			return false
		}
	}
	return true
}

func isLayout(in vm.Instr) bool { return in.Op() == vm.Blank || in.Op() == vm.Turn }

// Ways returns the poses that the IP may have on a cell.
func (m *Map) Ways(cell vm.Pos) (poses []vm.Pose) {
	for h := range vm.Heading(4) {
		if at := (vm.Pose{Pos: cell, Heading: h}); m.stops[at] != nil {
			poses = append(poses, at)
		}
	}
	return poses
}

// isCrossed reports whether the IP may be on a pose's cell with another heading.
func (m *Map) isCrossed(at vm.Pose) bool {
	for quarters := 1; quarters < 4; quarters++ {
		if m.stops[vm.Pose{Pos: at.Pos, Heading: at.Heading.Turn(quarters)}] != nil {
			return true
		}
	}
	return false
}

// Reaches reports whether the IP may have a pose.
func (m *Map) Reaches(at vm.Pose) bool { return m.stops[at] != nil }

// exits returns the poses that the IP may walk to from one, or return to beside it.
func (m *Map) exits(at vm.Pose) []vm.Pose {
	in := m.grid.At(at.Pos)
	onward := m.stops[at].onward
	switch op := in.Op(); {
	case op == vm.Empty, op == vm.Halt, op == vm.Return, op == vm.End && !onward:
		return nil
	case op == vm.Turn:
		return []vm.Pose{at.Turned(in.Amount())}
	case op == vm.If && !onward:
		return []vm.Pose{at.Turned(3), at.Turned(1)}
	}
	return append(armsOf(in, at), at.Ahead())
}

// armsOf returns where the arms of a tile begin: those of an F true first.
func armsOf(in vm.Instr, at vm.Pose) []vm.Pose {
	switch in.Op() {
	case vm.If:
		return []vm.Pose{at.Turned(3), at.Turned(1)}
	case vm.While, vm.Fork:
		return []vm.Pose{at.Turned(1)}
	}
	return nil
}
