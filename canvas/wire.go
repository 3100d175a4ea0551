package canvas

import (
	"strconv"

	"github.com/grid-programs/gridstudio/vm"
)

// longestPath bounds a sweep made while zoomed far out.
const longestPath = 10_000

// extendPath walks to a cell, straight on as far as that helps and then across.
// With retract, going back over the path takes it up again.
func extendPath(path []vm.Pos, to vm.Pos, retract bool) []vm.Pos {
	for at := path[len(path)-1]; at != to && len(path) < longestPath; at = path[len(path)-1] {
		d := to.Sub(at)
		n := len(path)
		across := max(d.X, -d.X) > max(d.Y, -d.Y)
		if n > 1 && d.X != 0 && d.Y != 0 {
			across = path[n-2].Y == at.Y
		}
		next := at.Add(vm.Pos{Y: min(max(d.Y, -1), 1)})
		if across {
			next = at.Add(vm.Pos{X: min(max(d.X, -1), 1)})
		}
		if retract && n > 1 && next == path[n-2] {
			path = path[:n-1]
		} else {
			path = append(path, next)
		}
	}
	return path
}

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
		mnemonic := "B"
		if quarters := int(out-heading) & 3; quarters != 0 && (i > 0 || known) {
			mnemonic = "T" + strconv.Itoa(quarters)
		}
		heading = out
		if !g.scene.Grid.Has(at) {
			cells.Set(at, vm.MustParse(mnemonic))
		}
	}
	return cells.Grid()
}
