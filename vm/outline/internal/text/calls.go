package text

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/typo"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file checks the calls of a text against what their blocks take and give.

// checkCalls checks each call that is written with brackets, and returns the blocks that must come from the library.
// With dropsResults, a call that is a whole line gets an X if its block gives one value.
func checkCalls(
	routines []paths.Routine, context Context, mentions map[*paths.Node]mention, dropsResults bool,
) ([]string, error) {
	var calls paths.Path
	for _, r := range routines {
		r.Path.Each(func(n *paths.Node) {
			if _, written := mentions[n]; written && n.Is(vm.CallBlock) {
				calls = append(calls, n)
			}
		})
	}
	if len(calls) == 0 {
		return nil, nil
	}

	borrowed := map[string]paths.Effect{}
	for _, call := range calls {
		name := call.Instr.Callee()
		if paths.IndexOfBlock(routines, name) >= 0 {
			continue
		}
		effect, found := context.library()[name]
		if !found {
			where := mentions[call]
			return nil, where.at.fail(errUnknownFunction(name, routines, context))
		}
		borrowed[name] = effect
	}

	markEffects := func() { paths.MarkEffectsWith(routines, context.UntilPops, borrowed) }
	markEffects()
	if dropsResults {
		dropResults(routines, mentions, markEffects)
	}
	markInputs(routines)
	// A call with the wrong arguments makes its own block's effect unknown, so those are looked for first.
	for _, check := range []func(*paths.Node, mention) error{checkArguments, checkResult} {
		for _, call := range calls {
			where := mentions[call]
			if err := check(call, where); err != nil {
				return nil, where.at.fail(err)
			}
		}
	}
	return slices.Sorted(maps.Keys(borrowed)), nil
}

func (c Context) library() map[string]paths.Effect {
	if c.Library == nil {
		return nil
	}
	return c.Library()
}

// markInputs says how many values a call takes when its block has inputs, but no fixed effect.
// The laid tiles of the routines must be hidden, and their effects marked.
func markInputs(routines []paths.Routine) {
	inputs := map[string]int{}
	for _, r := range routines {
		inputs[r.Name] = len(names.Inputs(r))
	}
	for _, r := range routines {
		r.Path.Each(func(n *paths.Node) {
			if _, _, known := n.Arity(); n.Is(vm.CallBlock) && !known {
				n.Effect = &paths.Effect{Takes: inputs[n.Instr.Callee()]}
			}
		})
	}
}

func checkArguments(call *paths.Node, where mention) error {
	if where.arguments == call.Effect.Takes {
		return nil
	}
	name := describe(call.Instr.Callee())
	if !call.Effect.Known && call.Effect.Takes == 0 {
		return phrase.New("%s does not always take the same number of values: push them, and use call", name)
	}
	return phrase.New("the number of values that %s takes is %d, not %d", name, call.Effect.Takes, where.arguments)
}

func checkResult(call *paths.Node, where mention) error {
	if where.inFormula && !givesOne(call) {
		return phrase.New(
			"%s cannot be in a formula, because it does not always return one value", describe(call.Instr.Callee()))
	}
	return nil
}

func errUnknownFunction(name string, routines []paths.Routine, context Context) error {
	var known []string
	for _, r := range routines[1:] {
		known = append(known, r.Name)
	}
	known = slices.Concat(known, slices.Sorted(maps.Keys(operations)), slices.Sorted(maps.Keys(context.library())))
	cause := phrase.New("there is no function or block called %s", describe(name))
	if meant := nearest(name, known); meant != "" {
		return typo.Suggest(cause, spellName(meant))
	}
	return cause
}

func givesOne(call *paths.Node) bool {
	return call.Effect != nil && call.Effect.Known && call.Effect.Gives == 1
}

// dropResults puts an X after each call that is a whole line and gives one value. Left on DS,
// that value would be taken for the count of a repeat.
//
// An X changes the effect of its own block, so this goes in rounds until the X tiles settle.
func dropResults(routines []paths.Routine, mentions map[*paths.Node]mention, markEffects func()) {
	const mostRounds = 8
	d := dropper{mentions: mentions, presumed: blocksThatReturn(routines, mentions), drops: map[*paths.Node]bool{}}
	for range mostRounds {
		d.changed = false
		for i := range routines {
			routines[i].Path = d.adjust(routines[i].Path)
		}
		if !d.changed {
			return
		}
		d.presumed = nil
		markEffects()
	}
}

// blocksThatReturn returns the names of those that say "return F".
func blocksThatReturn(routines []paths.Routine, mentions map[*paths.Node]mention) map[string]bool {
	blocks := map[string]bool{}
	for _, r := range routines {
		r.Path.Each(func(n *paths.Node) {
			if _, written := mentions[n]; written && n.Is(vm.Return) {
				blocks[r.Name] = true
			}
		})
	}
	return blocks
}

// A dropper puts in and takes out the X tiles of [dropResults].
type dropper struct {
	mentions map[*paths.Node]mention
	// presumed are the blocks that are taken to give one value while their effect is unknown. That is only
	// for the first round, in which a block may lack the X that drops the result of its own recursive call.
	presumed map[string]bool
	drops    map[*paths.Node]bool // the X tiles that have been put in
	changed  bool                 // in this round
}

// adjust returns a path with the X tiles that it needs now. It changes the arms in place.
func (d *dropper) adjust(path paths.Path) (adjusted paths.Path) {
	for i, n := range path {
		if d.drops[n] {
			continue
		}
		for arm := range n.Arms {
			n.Arms[arm] = d.adjust(n.Arms[arm])
		}
		adjusted = append(adjusted, n)

		needsDrop := d.needsDrop(n)
		hadDrop := i+1 < len(path) && d.drops[path[i+1]]
		if needsDrop != hadDrop {
			d.changed = true
		}
		if needsDrop {
			drop := paths.Tile("X")
			d.drops[drop] = true
			adjusted = append(adjusted, drop)
		}
	}
	return adjusted
}

func (d *dropper) needsDrop(n *paths.Node) bool {
	where, written := d.mentions[n]
	if isWholeLine := written && n.Is(vm.CallBlock) && !where.inFormula; !isWholeLine {
		return false
	}
	_, _, known := n.Arity()
	return givesOne(n) || (!known && d.presumed[n.Instr.Callee()])
}
