package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A link is a step from one node to another, and its change to the depth of DS.
type link struct {
	to     *node
	change int
}

type growthMarks struct {
	sources []*node
	rank    int // in the order of the search, from 1
	onPath  bool
	height  int // of DS, relative to where the search began
}

// findGrowth searches depth first for cycles that leave DS deeper.
func (a *analyser) findGrowth() {
	type step struct {
		*node
		next int
	}
	var suspects [][2]*node
	rank := 0
	for _, root := range a.order {
		if root.rank > 0 {
			continue
		}
		rank++
		root.rank = rank
		root.onPath = true
		for path := []step{{root, 0}}; len(path) > 0; {
			at := &path[len(path)-1]
			if at.next == len(at.links) {
				at.onPath = false
				path = path[:len(path)-1]
				continue
			}
			l := at.links[at.next]
			at.next++
			l.to.sources = append(l.to.sources, at.node)
			if l.to.rank == 0 {
				rank++
				l.to.rank = rank
				l.to.onPath = true
				l.to.height = at.height + l.change
				path = append(path, step{l.to, 0})
			} else if l.to.onPath && at.height+l.change > l.to.height {
				suspects = append(suspects, [2]*node{at.node, l.to})
			}
		}
	}
	for _, loop := range suspects {
		a.confirmGrowth(loop[0], loop[1])
	}
}

// confirmGrowth reports a loop if every way round it gains. One that gains only
// on some arms may well lose on others.
func (a *analyser) confirmGrowth(tail, head *node) {
	body := a.loopBody(head)
	least := map[*node]int{}
	for queue := []*node{head}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		base := least[queue[0]]
		if from == head {
			base = 0
		}
		for _, l := range from.links {
			if !body[l.to] {
				continue
			}
			a.work++
			if a.work > maxVisits {
				return
			}
			if known, ok := least[l.to]; !ok || base+l.change < known {
				least[l.to] = base + l.change
				if l.to != head {
					queue = append(queue, l.to)
				}
			}
		}
		if gain, round := least[head]; round && gain <= 0 {
			return
		}
	}
	if least[head] <= 0 {
		return
	}
	cell := head.pose.Pos
	fix := (*Fix)(nil)
	if a.program.Grid.At(tail.pose.Pos).Op() == vm.Until {
		cell = tail.pose.Pos
		if least[head] == 1 && !a.program.UntilPops {
			fix = &Fix{Label: phrase.New("Make U pop its condition"), UntilPops: true}
		}
	}
	a.report(cell, Growth, phrase.New("Each round of this loop leaves the data stack %d deeper.", least[head]), fix)
}

// loopBody returns the nodes after the head that lead back to it.
func (a *analyser) loopBody(head *node) map[*node]bool {
	body := map[*node]bool{head: true}
	for queue := slices.Clone(head.sources); len(queue) > 0 && a.work <= maxVisits; queue = queue[1:] {
		if n := queue[0]; !body[n] && n.rank > head.rank {
			a.work++
			body[n] = true
			queue = append(queue, n.sources...)
		}
	}
	return body
}
