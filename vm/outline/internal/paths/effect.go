package paths

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// An Effect is what a routine does to the depth of DS.
type Effect struct {
	Takes, Gives int
	Known        bool // false if it depends on the values
}

// Effects returns the effect of each block, by name. It returns nothing for an irregular program.
func (m *Map) Effects() map[string]Effect {
	t := m.Tree()
	if t.Irregular != nil {
		return nil
	}
	return measureEffects(t.Routines, m.File.Program.UntilPops, nil).byName()
}

// MarkEffects sets the Effect of each call in some routines.
func MarkEffects(routines []Routine, untilPops bool) { MarkEffectsWith(routines, untilPops, nil) }

// MarkEffectsWith is [MarkEffects] for routines that also call other blocks, whose effects are given.
func MarkEffectsWith(routines []Routine, untilPops bool, others map[string]Effect) {
	table := measureEffects(routines, untilPops, others)
	for _, r := range routines {
		r.Path.Each(func(n *Node) {
			if !n.Is(vm.CallBlock) && !n.IsLiteralCall() {
				return
			}
			n.Effect = nil
			if effect, returns := table.ofCallee(n); returns {
				n.Effect = &effect
			}
		})
	}
}

// measureEffects finds the effect of every routine.
//
// A routine's effect depends on those of the routines that it calls, so all are measured in rounds
// until none changes. A call to a routine that has no effect yet counts as never returning. So the
// first round measures only the base case of a recursive block, and the next checks the other
// cases against that. If the effects never settle, none is known.
func measureEffects(routines []Routine, untilPops bool, others map[string]Effect) *effectTable {
	const spareRounds, longestChain = 12, 100
	table := &effectTable{untilPops: untilPops, effects: map[int]Effect{}, indexes: map[string]int{}, others: others}
	for i, r := range routines {
		table.indexes[r.Name] = i
	}
	for range spareRounds + min(len(routines), longestChain) {
		if changed := table.measureAll(routines); !changed {
			return table
		}
	}
	clear(table.effects)
	return table
}

// An effectTable holds the effects that have been found so far.
type effectTable struct {
	untilPops bool
	effects   map[int]Effect    // by routine; one that is missing has not been seen to return
	indexes   map[string]int    // of the routines, by name
	others    map[string]Effect // of blocks that are not among the routines
}

// measureAll does one round, over every routine but the main one.
func (t *effectTable) measureAll(routines []Routine) (changed bool) {
	for i := 1; i < len(routines); i++ {
		effect, returns := t.measure(routines[i].Path)
		if !returns {
			continue
		}
		if old, seen := t.effects[i]; !seen || old != effect {
			t.effects[i] = effect
			changed = true
		}
	}
	return changed
}

func (t *effectTable) measure(routine Path) (effect Effect, returns bool) {
	d := depthTracker{table: t}
	if depth, reachesEnd := d.follow(routine, 0); reachesEnd {
		d.returns = append(d.returns, depth)
	}

	switch {
	case d.varies:
		return Effect{}, true
	case len(d.returns) == 0:
		return Effect{}, false
	case slices.Min(d.returns) != slices.Max(d.returns):
		return Effect{}, true
	}
	return Effect{Takes: -d.lowest, Gives: d.returns[0] - d.lowest, Known: true}, true
}

func (t *effectTable) byName() map[string]Effect {
	effects := map[string]Effect{}
	for name, i := range t.indexes {
		effects[name] = t.effects[i]
	}
	return effects
}

// ofCallee returns the effect of the routine that a K calls, by literals or by name.
func (t *effectTable) ofCallee(call *Node) (effect Effect, returns bool) {
	if effect, isOther := t.others[call.Instr.Callee()]; isOther {
		return effect, true
	}
	callee := call.Callee
	if !call.IsLiteralCall() {
		callee = t.indexes[call.Instr.Callee()]
	}
	effect, returns = t.effects[callee]
	return effect, returns
}

// A depthTracker follows the depth of DS along the paths of one routine. The depth is 0 at its entry.
type depthTracker struct {
	table   *effectTable
	lowest  int
	returns []int // the depth at each place where the routine returns
	varies  bool  // the depth somewhere depends on which way the IP went
}

// follow returns the depth at the E of a path, and whether the IP gets there.
func (d *depthTracker) follow(path Path, depth int) (end int, reachesEnd bool) {
	var loopDepths []int // at each R that has not had its U
	for _, n := range path {
		takes, gives := n.Instr.Arity()
		depth = d.apply(depth, takes, gives)

		switch {
		case n.Is(vm.Return):
			d.returns = append(d.returns, depth)
		case n.Is(vm.Repeat):
			loopDepths = append(loopDepths, depth)
		case n.Is(vm.Until) && len(loopDepths) > 0:
			if d.table.untilPops {
				depth--
			}
			innermost := len(loopDepths) - 1
			d.requireEqual(depth, loopDepths[innermost])
			loopDepths = loopDepths[:innermost]
		case n.Is(vm.While):
			if afterBody, loops := d.follow(n.Arms[0], depth); loops {
				d.requireEqual(afterBody, depth+1) // the body leaves the next condition
			}
		case n.Is(vm.If):
			afterBranch, goesOn := d.followBranch(n, depth)
			if !goesOn {
				return 0, false
			}
			depth = afterBranch
		case n.Is(vm.CallBlock), n.IsLiteralCall():
			effect, returns := d.table.ofCallee(n)
			if !returns {
				return 0, false
			}
			if !effect.Known {
				d.varies = true
			}
			depth = d.apply(depth, effect.Takes, effect.Gives)
		}
	}
	return depth, path.Last().Is(vm.End)
}

// followBranch returns the depth after an F, and whether either arm comes back.
func (d *depthTracker) followBranch(branch *Node, depth int) (after int, goesOn bool) {
	afterTrue, trueReturns := d.follow(branch.Arms[0], depth)
	afterFalse, falseReturns := d.follow(branch.Arms[1], depth)
	if !trueReturns {
		return afterFalse, falseReturns
	}
	if falseReturns {
		d.requireEqual(afterTrue, afterFalse)
	}
	return afterTrue, true
}

// apply returns the depth after some values have been taken and others given.
func (d *depthTracker) apply(depth, takes, gives int) int {
	d.lowest = min(d.lowest, depth-takes)
	return depth - takes + gives
}

func (d *depthTracker) requireEqual(depth, other int) {
	if depth != other {
		d.varies = true
	}
}
