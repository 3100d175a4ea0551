package codegen

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// This file decides which values stay unboxed from one block to the next.
//
// It does so by writing all the blocks several times, and discarding the text. Whenever an edge has a value
// unboxed, it proposes a parameter to the block that it leads to. Another edge that has a different kind
// there rejects the parameter. When a pass changes nothing, those that no op has read are rejected too.

const (
	maxPasses = 12
	maxParams = 12 // of one block
)

// A parameter is a variable in which every edge to a block passes it a value, unboxed.
type parameter struct {
	kind     kind
	rejected bool         // the value is not always of that kind, or is never needed
	used     bool         // an op reads it, in this block or a later one
	passedTo []*parameter // the parameters of later blocks that get its value
}

// An input is a value that a block is passed: a parameter, or else a live register in its boxed form.
type input struct {
	at   location
	kind kind
}

func (in input) variable() string { return in.at.variable(in.kind) }

// inputs returns what a block is passed, in a fixed order.
func (g *generator) inputs(b *engine.Block) []input {
	kinds := map[location]kind{}
	for _, at := range g.liveRegisters(b.Entry) {
		kinds[at] = boxed
	}
	for at, param := range g.params[b] {
		if !param.rejected {
			kinds[at] = param.kind
		}
	}

	var inputs []input
	for _, at := range sortedLocations(kinds) {
		inputs = append(inputs, input{at, kinds[at]})
	}
	return inputs
}

// declareParams declares the variables of all inputs. Blocks share a variable for the same location and kind.
func (g *generator) declareParams() {
	declared := map[string]bool{}
	for _, b := range g.blocks {
		for _, in := range g.inputs(b) {
			name := in.variable()
			if declared[name] {
				continue
			}
			declared[name] = true
			g.emit("var %s %s", name, forms[in.kind].goType)
			g.emit("_ = %s", name)
		}
	}
}

// inferParams settles the parameters of every block.
func (g *generator) inferParams() {
	for range maxPasses {
		g.paramsChanged = false
		g.out.Reset()
		g.emitBlocks()
		if !g.paramsChanged {
			break
		}
	}
	g.paramsFinal = true
	g.rejectUnused()
}

// proposeParams offers a block a parameter for each value that is unboxed in the present scope.
func (g *generator) proposeParams(b *engine.Block) {
	if g.paramsFinal {
		return
	}
	if g.params[b] == nil {
		g.params[b] = map[location]*parameter{}
	}

	for _, at := range sortedLocations(g.locals) {
		v := g.locals[at]
		isDead := at.isRegister && !slices.Contains(b.Entry.DS, g.registers[at.index])
		if v.kind != boxed && !isDead {
			g.propose(g.params[b], at, v)
		}
	}
}

// propose merges the value that one edge has for a location into a block's parameters.
func (g *generator) propose(params map[location]*parameter, at location, v local) {
	param := params[at]
	switch {
	case param == nil:
		if len(params) < maxParams {
			params[at] = &parameter{kind: v.kind}
			g.paramsChanged = true
		}
	case param.kind != v.kind:
		g.reject(param)
	case v.param != nil && !slices.Contains(v.param.passedTo, param):
		v.param.passedTo = append(v.param.passedTo, param)
	}
}

// reject gives up a parameter, which may be nil.
func (g *generator) reject(param *parameter) {
	if param == nil || param.rejected || g.paramsFinal {
		return
	}
	param.rejected = true
	g.paramsChanged = true
}

// rejectUnused is a liveness analysis. A parameter is needed if an op reads it, or it is passed to one that is needed.
func (g *generator) rejectUnused() {
	var all []*parameter
	for _, params := range g.params {
		all = slices.AppendSeq(all, maps.Values(params))
	}

	isNeeded := func(param *parameter) bool { return param.used && !param.rejected }
	for changed := true; changed; {
		changed = false
		for _, param := range all {
			if !param.used && slices.ContainsFunc(param.passedTo, isNeeded) {
				param.used = true
				changed = true
			}
		}
	}

	for _, param := range all {
		if !param.used {
			param.rejected = true
		}
	}
}
