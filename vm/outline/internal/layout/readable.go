package layout

import (
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file lays a program out as a page is, for reading. Each row runs from left to right and holds whole
// lines of the outline. At its end the path turns back along a lane of B tiles, to the margin.
//
// The margin is a trunk that runs down the page, and each F and W stands on it. The IP arrives there heading
// down, so the true arm of an F runs to the right, as a row. Any other arm starts to the left, and turns
// back under the tile to cross the trunk. So "if prim" with a body and then "print 1" is:
//
//	.  T1 Lprim T1
//	.  .  T3    T1
//	E  X  F     X  …the body…  E
//	.  .  T3    P1 Oprint
//
// A body is laid out in the same way, with a margin of its own further right.

const (
	// rowLength is how many tiles a row should have at most. One line may go on to longestRow.
	rowLength  = 20
	longestRow = 28
	// indent leaves room for the X and the E of an empty false arm, between one margin and the next.
	indent = 3
	// repeatIndent is for the body of an R, which is a part of the same path.
	repeatIndent = 2
	// routineGap is the empty cells between routines, in which a block's title is drawn.
	routineGap = 3
)

// ForReading lays out a whole program, with the main routine on the origin.
// sameLine reports whether two consecutive nodes belong to one line of the outline.
func ForReading(routines []paths.Routine, sameLine func(a, b *paths.Node) bool) Layout {
	var pages []*page
	for i, r := range routines {
		p := &page{sameLine: sameLine, heading: vm.Right}
		if i == 0 {
			p.heading = vm.Up
		} else if len(r.Path[0].Arms) > 0 {
			p.heading = vm.Down // it starts on its trunk
		}
		start := pen{page: p, at: vm.Pose{Heading: p.heading}}
		if i == 0 {
			start.turn(Right)
			start.margin = 1 // the arrow below the origin is in the way of column 0
		}
		start.write(r.Path)
		pages = append(pages, p)
	}
	return inColumns(pages)
}

// A page is one routine, with its entry on the origin.
type page struct {
	sameLine func(a, b *paths.Node) bool
	heading  vm.Heading // of its entry
	cells    []Cell
	bounds   vm.Rect
}

// A pen writes one path on a page. Between calls it is in a row heading right, or on the margin heading down.
type pen struct {
	*page
	at      vm.Pose
	margin  int // the column of the trunk
	repeats int // how many R tiles have not had their U
}

func (p *pen) put(tile *Tile) {
	p.cells = append(p.cells, Cell{At: p.at.Pos, Tile: tile})
	p.bounds = p.bounds.Union(paths.CellRect(p.at.Pos))
	if tile.Node == nil && tile.Instr.Op() == vm.Turn {
		p.at = p.at.Turned(tile.Instr.Amount())
	} else {
		p.at = p.at.Ahead()
	}
}

func (p *pen) node(n *paths.Node) { p.put(&Tile{Instr: n.Instr, Node: n}) }
func (p *pen) turn(to Side)       { p.put(&fillers[to.turn()]) }
func (p *pen) goOn()              { p.put(&fillers[straightOn]) }

func (p *pen) inRow() bool { return p.at.Heading == vm.Right }

func (p *pen) write(path paths.Path) {
	for i, n := range path {
		closesPath := i == len(path)-1 && len(n.Arms) == 0
		switch {
		case len(n.Arms) > 0:
			p.construct(n, i < len(path)-1)
			continue
		case closesPath && (p.inRow() || !n.IsOpenEnd()):
			// It needs no row of its own, unless tiles are still to be added there.
		case !p.inRow():
			p.startRow()
		case p.shouldBreak(path, i):
			p.toMargin()
			p.startRow()
		}
		p.node(n)
		p.indentRepeat(n)
	}
}

// shouldBreak reports whether the node at an index must start a new row.
func (p *pen) shouldBreak(path paths.Path, i int) bool {
	used := p.at.Pos.X - p.margin
	if i == 0 {
		return false
	}
	if p.sameLine(path[i-1], path[i]) {
		return used > longestRow
	}
	length := 1
	for i+length < len(path) && p.sameLine(path[i+length-1], path[i+length]) {
		length++
	}
	const shortRow = 2 // not worth leaving, as after the X of an arm
	return path[i-1].Is(vm.Repeat) || (used > shortRow+1 && used+length > rowLength)
}

func (p *pen) indentRepeat(n *paths.Node) {
	switch {
	case n.Is(vm.Repeat):
		p.margin += repeatIndent
		p.repeats++
	case n.Is(vm.Until) && p.repeats > 0:
		p.margin -= repeatIndent
		p.repeats--
	}
}

// toMargin ends a row, and brings the pen to the trunk.
func (p *pen) toMargin() {
	for p.at.Pos.X < p.margin {
		p.goOn()
	}
	atMargin := p.at.Pos.X == p.margin
	p.turn(Right)
	if atMargin {
		return
	}
	p.turn(Right)
	for p.at.Pos.X > p.margin {
		p.goOn()
	}
	p.turn(Left)
}

// descend goes down the trunk until it is below everything on the page.
func (p *pen) descend() {
	// The trunk's own cells count, so this is read once.
	for lowest := p.bounds.Min.Y; len(p.cells) > 0 && p.at.Pos.Y >= lowest; {
		p.goOn()
	}
}

func (p *pen) startRow() {
	p.descend()
	p.turn(Left)
}

// construct puts an F, a W or a Y on the trunk, and its arms beside it.
func (p *pen) construct(n *paths.Node, pathGoesOn bool) {
	if p.inRow() {
		p.toMargin()
	}
	p.descend()
	head := p.at
	p.node(n)

	arms := paths.ArmsOf(n.Instr, head)
	if n.Is(vm.If) {
		p.body(arms[0]).write(n.Arms[0])
	}
	last := len(arms) - 1
	arm := p.body(arms[last])
	if fitsBeside(n, n.Arms[last]) {
		for _, tile := range n.Arms[last] {
			arm.node(tile)
		}
		return
	}

	arm.turn(Left)
	arm.descend()
	arm.turn(Left)
	// The trunk and the arm cross on a B, which the arm puts there.
	if pathGoesOn {
		for p.at.Pos != arm.at.Pos {
			p.goOn()
		}
		p.at = p.at.Ahead()
	}
	arm.goOn()
	arm.write(n.Arms[last])
}

// body returns the pen for an arm.
func (p *pen) body(at vm.Pose) *pen { return &pen{page: p.page, at: at, margin: p.at.Pos.X + indent} }

// fitsBeside reports whether the false arm of an F is short enough to stay on the left of the trunk.
func fitsBeside(n *paths.Node, arm paths.Path) bool {
	return n.Is(vm.If) && len(arm) < indent && !arm.HasArms() && !arm.Last().IsOpenEnd()
}

// inColumns sets the pages one below another, in as many columns as suit a window.
func inColumns(pages []*page) (l Layout) {
	const windowShape = 1.2 // width over height, of what the panels leave for the grid
	area := 0
	for _, p := range pages {
		area += (p.bounds.Width() + routineGap) * (p.bounds.Height() + routineGap)
	}
	height := max(int(math.Sqrt(float64(area)/windowShape)), pages[0].bounds.Height())

	corner := vm.Pos{X: pages[0].bounds.Min.X} // where the next page's top left goes
	right := 0
	for _, p := range pages {
		if isFull := corner.Y != 0 && p.bounds.Height()-corner.Y > height; isFull {
			corner = vm.Pos{X: right + 1 + routineGap}
		}
		origin := vm.Pos{X: corner.X - p.bounds.Min.X, Y: corner.Y}
		for _, c := range p.cells {
			l.Cells = append(l.Cells, Cell{At: c.At.Add(origin), Tile: c.Tile})
		}
		l.Entries = append(l.Entries, vm.Pose{Pos: origin, Heading: p.heading})
		right = max(right, corner.X+p.bounds.Width()-1)
		corner.Y -= p.bounds.Height() + routineGap
	}
	return l
}
