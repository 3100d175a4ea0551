package outline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// An Effect is what a block does to the depth of DS.
type Effect struct {
	Takes, Gives int
	Known        bool // false if it depends on the values
}

// String spells it like an instruction's, as in "a b → r", or gives "" if it is not known.
func (e Effect) String() string {
	const mostLetters = 6
	if !e.Known {
		return ""
	}
	side := func(n int, letters string) string {
		if n > mostLetters {
			return fmt.Sprint("×", n)
		}
		return strings.Join(strings.Split(letters[:n], ""), " ")
	}
	return strings.TrimSpace(side(e.Takes, "abcdef") + " → " + side(e.Gives, "rstuvw"))
}

// A gauge follows the depth of DS along the paths of one routine.
type gauge struct {
	tree
	untilPops bool
	known     map[int]Effect // by routine; one that is missing has not been seen to return yet
	names     map[string]int

	lowest  int
	returns []int
	varies  bool
}

// effects works round until recursion has settled.
func (m *Map) effects() map[string]Effect {
	const mostRounds = 12
	g := gauge{tree: m.tree(), untilPops: m.file.Program.UntilPops, known: map[int]Effect{}, names: map[string]int{}}
	for i, r := range g.routines {
		g.names[r.name] = i
	}
	settled := false
	for round := 0; !settled && round < mostRounds && g.fault == nil; round++ {
		settled = true
		for i := 1; i < len(g.routines); i++ {
			g.lowest = 0
			g.returns = nil
			g.varies = false
			if depth, ends := g.follow(g.routines[i].path, 0); ends {
				g.returns = append(g.returns, depth)
			}
			if len(g.returns) == 0 && !g.varies {
				continue
			}
			var e Effect
			if !g.varies && slices.Min(g.returns) == slices.Max(g.returns) {
				e = Effect{-g.lowest, g.returns[0] - g.lowest, true}
			}
			if old, seen := g.known[i]; !seen || old != e {
				g.known[i] = e
				settled = false
			}
		}
	}
	effects := map[string]Effect{}
	for i, r := range g.routines {
		if settled {
			effects[r.name] = g.known[i]
		}
	}
	return effects
}

// follow returns the depth at a path's E, and whether the IP gets there.
func (g *gauge) follow(p path, depth int) (_ int, ends bool) {
	var loops []int
	apply := func(takes, gives int) {
		g.lowest = min(g.lowest, depth-takes)
		depth = depth - takes + gives
	}
	for _, n := range p {
		apply(n.in.Arity())
		switch {
		case n.is(vm.Return):
			g.returns = append(g.returns, depth)
		case n.is(vm.Repeat):
			loops = append(loops, depth)
		case n.is(vm.Until) && len(loops) > 0:
			if g.untilPops {
				depth--
			}
			g.varies = g.varies || depth != loops[len(loops)-1]
			loops = loops[:len(loops)-1]
		case n.is(vm.While):
			after, ends := g.follow(n.arms[0], depth)
			g.varies = g.varies || ends && after != depth+1
		case n.is(vm.If):
			a, aEnds := g.follow(n.arms[0], depth)
			b, bEnds := g.follow(n.arms[1], depth)
			g.varies, depth = g.varies || aEnds && bEnds && a != b, b
			if aEnds {
				depth = a
			} else if !bEnds {
				return 0, false
			}
		case n.is(vm.CallBlock) || n.callee != 0:
			e, returns := g.known[cmp.Or(n.callee, g.names[n.in.Callee()])]
			if !returns {
				return 0, false
			}
			g.varies = g.varies || !e.Known
			apply(e.Takes, e.Gives)
		}
	}
	return depth, p.last().is(vm.End)
}
