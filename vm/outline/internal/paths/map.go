package paths

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Map holds every pose that the IP may have in a file, whatever values the program computes.
// Nothing may change it once [Survey] has returned.
type Map struct {
	File gridfile.File
	Grid vm.Grid // the grid of File

	// Entries are the poses at which paths begin: the origin, then the blocks, then the targets of calls.
	Entries []vm.Pose
	// Calls holds the literal calls, by the pose of their K.
	Calls map[vm.Pose]Call
	// Immovable says why no tile may be moved, or is nil if tiles may be.
	Immovable error

	poses        map[poseKey]*poseInfo
	blockEntries map[vm.Pose]bool
	// namedCells maps each cell that a Vget or a Vput names with literals to the cell of that tile.
	namedCells map[vm.Pos]vm.Pos
	// framesUnknown is set if the top of AS cannot be predicted at some pose.
	// Any E may then find AS empty and walk on.
	framesUnknown bool
	// irregular is the first reason found, apart from Immovable, why the program is irregular.
	irregular error
}

// A poseInfo is what is known about one pose that the IP may have. Its cell may be empty.
type poseInfo struct {
	frame   *frame  // the top of AS on arrival
	from    vm.Pose // the first pose that was found to lead here
	waysIn  int     // how many poses lead here
	isEntry bool
	// goesOn is set for an E or an F if the IP may get to the cell ahead of it.
	goesOn bool
}

// A Call is a K whose target is given by the three literals before it.
type Call struct {
	Pushes [3]vm.Pos // the cells of the P tiles for x, y and the heading
	Target vm.Pose
}

// Survey maps a file. It also follows the paths from each extra pose that nothing else leads to,
// as if that pose were called.
func Survey(f gridfile.File, extra ...vm.Pose) *Map {
	m := &Map{File: f, Grid: f.Program.Grid}
	gridAccesses := m.explore(extra)
	if m.framesUnknown {
		// The first pass trusted its frames until it found otherwise, so it may have missed paths.
		gridAccesses = m.explore(extra)
	}

	m.checkCalls()
	for _, at := range gridAccesses {
		m.checkGridAccess(at)
	}
	return m
}

// Reaches reports whether the IP may have a pose.
func (m *Map) Reaches(at vm.Pose) bool { return m.poses[keyOf(at)] != nil }

// Poses yields every pose that the IP may have, in no particular order.
func (m *Map) Poses() iter.Seq[vm.Pose] {
	return func(yield func(vm.Pose) bool) {
		for key := range m.poses {
			if !yield(key.pose()) {
				return
			}
		}
	}
}

// Ways returns the poses that the IP may have on a cell.
func (m *Map) Ways(cell vm.Pos) (poses []vm.Pose) {
	for heading := range vm.Heading(4) {
		at := vm.Pose{Pos: cell, Heading: heading}
		if m.Reaches(at) {
			poses = append(poses, at)
		}
	}
	return poses
}

// WaysIn counts the poses from which the IP may walk to a pose. A jump to an entry does not count.
func (m *Map) WaysIn(at vm.Pose) int {
	info := m.poses[keyOf(at)]
	if info == nil {
		return 0
	}
	return info.waysIn
}

// IsEntry reports whether a path begins at a pose.
func (m *Map) IsEntry(at vm.Pose) bool {
	info := m.poses[keyOf(at)]
	return info != nil && info.isEntry
}

// IsBlockEntry reports whether a named block begins on a cell.
func (m *Map) IsBlockEntry(cell vm.Pos) bool {
	return slices.ContainsFunc(m.Ways(cell), func(at vm.Pose) bool { return m.blockEntries[at] })
}

// IsCrossed reports whether the IP may be on the cell of a pose with another heading.
func (m *Map) IsCrossed(at vm.Pose) bool {
	for quarters := 1; quarters < 4; quarters++ {
		if m.Reaches(vm.Pose{Pos: at.Pos, Heading: at.Heading.Turn(quarters)}) {
			return true
		}
	}
	return false
}

// IsUnshared reports whether there is exactly one way into a pose, and no other path uses its cell.
func (m *Map) IsUnshared(at vm.Pose) bool {
	info := m.poses[keyOf(at)]
	return info != nil && info.waysIn == 1 && !info.isEntry && !m.IsCrossed(at)
}

// Exits returns the poses next to a reached pose at which its paths go on.
// For an F that includes the cell ahead, if one of its arms returns there.
func (m *Map) Exits(at vm.Pose) []vm.Pose {
	in := m.Grid.At(at.Pos)
	switch in.Op() {
	case vm.Empty, vm.Halt, vm.Return:
		return nil
	case vm.Turn:
		return []vm.Pose{at.Turned(in.Amount())}
	case vm.End, vm.If:
		if !m.poses[keyOf(at)].goesOn {
			return ArmsOf(in, at)
		}
	}
	return append(ArmsOf(in, at), at.Ahead())
}

// From yields a reached pose and every pose that follows it, nearest first. It does not follow calls.
func (m *Map) From(start vm.Pose) iter.Seq[vm.Pose] {
	return func(yield func(vm.Pose) bool) {
		seen := map[vm.Pose]bool{start: true}
		for queue := []vm.Pose{start}; len(queue) > 0; queue = queue[1:] {
			if !yield(queue[0]) {
				return
			}
			for _, next := range m.Exits(queue[0]) {
				if !seen[next] {
					seen[next] = true
					queue = append(queue, next)
				}
			}
		}
	}
}

// TilesFrom returns the cells of the tiles on the paths from a pose.
// The bounds also cover the open ends of those paths.
func (m *Map) TilesFrom(entry vm.Pose) (cells []vm.Pos, bounds vm.Rect) {
	listed := map[vm.Pos]bool{}
	bounds = CellRect(entry.Pos)
	for at := range m.From(entry) {
		bounds = bounds.Union(CellRect(at.Pos))
		if m.Grid.Has(at.Pos) && !listed[at.Pos] {
			cells = append(cells, at.Pos)
			listed[at.Pos] = true
		}
	}
	return cells, bounds
}

// Before returns the cell of the tile that runs just before a pose.
// It passes over layout, and the tiles that are laid for names.
func (m *Map) Before(at vm.Pose) (vm.Pos, bool) {
	// The bound ends the walk if layout tiles form a ring.
	for range len(m.poses) {
		if m.WaysIn(at) == 0 {
			break
		}
		at = m.poses[keyOf(at)].from
		if in := m.Grid.At(at.Pos); !IsLayout(in) && !in.IsLaid() {
			return at.Pos, true
		}
	}
	return vm.Pos{}, false
}

// Callers returns the pose of the K of each literal call, in reading order.
func (m *Map) Callers() []vm.Pose {
	return slices.SortedFunc(maps.Keys(m.Calls), func(a, b vm.Pose) int {
		return cmp.Or(a.Pos.Compare(b.Pos), cmp.Compare(a.Heading, b.Heading))
	})
}

// CallsTo counts the literal calls that are aimed at a pose.
func (m *Map) CallsTo(target vm.Pose) (count int) {
	for _, call := range m.Calls {
		if call.Target == target {
			count++
		}
	}
	return count
}
