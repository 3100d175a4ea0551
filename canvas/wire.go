package canvas

import (
	"cmp"
	"strconv"

	"github.com/grid-programs/gridstudio/vm"
)

// longestPath bounds a sweep made while zoomed far out.
const longestPath = 10_000

// extendPath continues a path to a cell, through neighbouring cells.
// With retract, going back over the path shortens it.
func extendPath(path []vm.Pos, to vm.Pos, retract bool) []vm.Pos {
	for path[len(path)-1] != to && len(path) < longestPath {
		n := len(path)
		next := stepToward(path, to)
		if retract && n > 1 && next == path[n-2] {
			path = path[:n-1]
		} else {
			path = append(path, next)
		}
	}
	return path
}

// stepToward returns the next cell on the way from a path's end to a cell.
// It keeps to the path's row or column as long as that helps, so there are few turns.
func stepToward(path []vm.Pos, to vm.Pos) vm.Pos {
	n := len(path)
	at := path[n-1]
	d := to.Sub(at)

	horizontal := max(d.X, -d.X) > max(d.Y, -d.Y)
	if n > 1 && d.X != 0 && d.Y != 0 {
		horizontal = path[n-2].Y == at.Y
	}
	if horizontal {
		return at.Add(vm.Pos{X: cmp.Compare(to.X, at.X)})
	}
	return at.Add(vm.Pos{Y: cmp.Compare(to.Y, at.Y)})
}

// headingTo returns the heading from a cell to its neighbour.
func headingTo(from, to vm.Pos) (h vm.Heading) {
	for h < vm.Left && from.Add(h.Delta()) != to {
		h++
	}
	return h
}

// wire returns the B and T tiles that take the IP along a path. Tiles already
// there are kept, so a wire can start on one, cross another and end on a third.
func (g *Grid) wire(path []vm.Pos) vm.Grid {
	var cells vm.Builder
	heading, known := g.routeHeading(path[0])
	for i, at := range path {
		out := heading
		if i+1 < len(path) {
			out = headingTo(at, path[i+1])
		}

		// The first cell turns only if it is known which way the IP arrives there.
		mnemonic := "B"
		quarters := int(out-heading) & 3 // clockwise, from 0 to 3
		if quarters != 0 && (i > 0 || known) {
			mnemonic = "T" + strconv.Itoa(quarters)
		}
		heading = out

		if !g.scene.Grid.Has(at) {
			cells.Set(at, vm.MustParse(mnemonic))
		}
	}
	return cells.Grid()
}
