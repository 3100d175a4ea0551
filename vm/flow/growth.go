package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file finds loops that leave DS deeper after every round.
//
// The final pass leaves a graph of nodes, whose edges are weighted by their change to the depth. A depth-first
// search finds cycles of positive weight. Such a loop may still gain on one arm of a branch and lose on
// another, so it is reported only if the lightest way round it is positive too.

// An edge is a step from one node to another.
type edge struct {
	to          *node
	depthChange int
}

// searchMarks is what the depth-first search notes on a node.
type searchMarks struct {
	predecessors []*node
	preorder     int  // when the search first reached it, counting from 1
	onPath       bool // the search has entered it and not yet left
	depth        int  // of DS, relative to where the search began
}

// A loop is a cycle, given by the back edge that leads from its tail to its head.
type loop struct {
	head, tail *node
}

// A cycleSearch is a depth-first search for loops that gain on at least one way round.
type cycleSearch struct {
	reached int
	loops   []loop
}

func (a *analyser) findGrowth() {
	var search cycleSearch
	for _, root := range a.order {
		if root.preorder == 0 {
			search.from(root)
		}
	}

	for _, l := range search.loops {
		if gain := a.leastGain(l.head); gain > 0 {
			a.reportGrowth(l, gain)
		}
	}
}

// from searches all that a node leads to. It keeps its own stack, because a path may be as long as the program.
func (s *cycleSearch) from(root *node) {
	type step struct {
		node     *node
		nextEdge int
	}

	s.enter(root, 0)
	path := []step{{node: root}}
	for len(path) > 0 {
		last := &path[len(path)-1]
		n := last.node
		if last.nextEdge == len(n.edges) {
			n.onPath = false
			path = path[:len(path)-1]
			continue
		}

		e := n.edges[last.nextEdge]
		last.nextEdge++
		e.to.predecessors = append(e.to.predecessors, n)

		depth := n.depth + e.depthChange
		if e.to.preorder == 0 {
			s.enter(e.to, depth)
			path = append(path, step{node: e.to})
		} else if e.to.onPath && depth > e.to.depth {
			s.loops = append(s.loops, loop{head: e.to, tail: n})
		}
	}
}

func (s *cycleSearch) enter(n *node, depth int) {
	s.reached++
	n.preorder = s.reached
	n.onPath = true
	n.depth = depth
}

// leastGain returns the least that a round of the loop at head adds to the depth of DS, by a search for
// shortest paths. It returns 0 as soon as it finds a round that gains nothing, or runs out of work.
func (a *analyser) leastGain(head *node) int {
	body := a.loopBody(head)
	gains := map[*node]int{} // the least gain from head to each node; for head itself, that of a whole round
	for queue := []*node{head}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		base := 0
		if from != head {
			base = gains[from]
		}

		for _, e := range from.edges {
			if !body[e.to] {
				continue
			}
			a.work++
			if a.work > maxWork {
				return 0
			}

			gain := base + e.depthChange
			if best, reached := gains[e.to]; reached && best <= gain {
				continue
			}
			gains[e.to] = gain
			if e.to != head {
				queue = append(queue, e.to)
			}
		}

		if gain, cameRound := gains[head]; cameRound && gain <= 0 {
			return 0
		}
	}
	return gains[head]
}

// loopBody returns head, and the nodes that the search reached after it and that lead back to it.
func (a *analyser) loopBody(head *node) map[*node]bool {
	body := map[*node]bool{head: true}
	queue := slices.Clone(head.predecessors)
	for len(queue) > 0 && a.work <= maxWork {
		n := queue[0]
		queue = queue[1:]
		if !body[n] && n.preorder > head.preorder {
			a.work++
			body[n] = true
			queue = append(queue, n.predecessors...)
		}
	}
	return body
}

// reportGrowth puts the problem on the loop's U if it has one, and otherwise on its head.
func (a *analyser) reportGrowth(l loop, gain int) {
	cell := l.head.pose.Pos
	var fix *Fix
	if tail := l.tail.pose.Pos; a.program.Grid.At(tail).Op() == vm.Until {
		cell = tail
		if gain == 1 && !a.program.UntilPops {
			fix = &Fix{Label: phrase.New("Make U pop its condition"), UntilPops: true}
		}
	}
	a.report(cell, Growth, phrase.New("Each round of this loop leaves the data stack %d deeper.", gain), fix)
}
