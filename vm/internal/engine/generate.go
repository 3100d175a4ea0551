package engine

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The generate files write ops as one Go function, in which a block is a label. Values are
// held unboxed in variables, of the kinds that a trial run met. A store also goes to its node at once, so
// whenever a check fails the function need only box the registers, and the fast loop can go on from that op.

type generator struct {
	*Engine
	trial   Trial
	inlets  map[*block]map[place]*inlet
	onward  map[*block]int // the most steps after a block, before a jump back
	settled bool           // no inlet may be added
	grown   bool

	scope
	body  strings.Builder
	names int
}

// An inlet is a variable by which every way into a block brings it a value, unboxed.
type inlet struct {
	kind    kind
	refused bool     // it is not always of one kind, or is of no use
	used    bool     // by an op that wants that kind
	feeds   []*inlet // of later blocks
}

// Generate translates a program ahead of time, and returns the declaration of a [Native] of some name, for this package.
func (e *Engine) Generate(name string, after func(plane.Pos) []plane.Pose, trial Trial) string {
	const mostOps, mostRounds = 4000, 12 // the Go compiler slows on a longer function; the rest is translated as it runs
	links := e.explore(after, mostOps)
	g := generator{Engine: e, trial: trial, inlets: map[*block]map[place]*inlet{}, grown: true}
	g.priceOnward()
	for round := 0; g.grown && round < mostRounds; round++ {
		g.grown = false
		g.allBlocks()
	}
	g.settled = true
	g.names = 0
	g.refuseUnused()
	var out strings.Builder
	fmt.Fprintf(&out, "var %s = Native{Run: %[1]sRun, LongList: %t, Links: []Link{", name, trial.longList)
	for i, l := range links {
		fmt.Fprintf(&out, "%s{%d, %d, %#x},", map[bool]string{true: "\n"}[i%4 == 0], l.Op, l.Side, l.To)
	}
	fmt.Fprintf(&out, "\n}}\n\n// %sRun is the program. Fuel is the steps that it may take, and it returns the op that it has stopped before.\n", name)
	fmt.Fprintf(&out, "func %sRun(e *Engine, pc int, fuel int64) (int, int64) {\n", name)
	return out.String() + withAllUsed(prologue+g.variables()+g.waysIn()+g.allBlocks()+epilogue) + "}\n"
}

const (
	getPointers = `primAt, secAt, terAt = int(m.IP.Pointers.Node(0)), int(m.IP.Pointers.Node(1)), int(m.IP.Pointers.Node(2))
prim, sec, ter = &nodes[primAt], &nodes[secAt], &nodes[terAt]`
	putPointers = "m.IP.Pointers.Put(primAt, secAt, terAt)"
	prologue    = `m := e.m
ds, values := Roomy(e, m.IP.DS)
as, frames := Roomy(e, m.IP.AS)
nodes, ordered := m.List.Storage()
var primAt, secAt, terAt int
var prim, sec, ter *machine.Node
` + getPointers + "\n_, _, _, _ = ordered, prim, sec, ter\n"
	epilogue = "\nleave:\nm.IP.DS, m.IP.AS = ds[:values], as[:frames]\n" + putPointers + "\nreturn pc, fuel\n"
)

func (g *generator) write(format string, args ...any) { fmt.Fprintf(&g.body, format+"\n", args...) }

func (g *generator) text() string {
	defer g.body.Reset()
	return g.body.String()
}

func (g *generator) starts() (blocks []*block) {
	for pc := range g.ops {
		if b := g.ops[pc].block; b.pc == pc {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// priceOnward lets the fuel be checked only on the way in, and on jumps back.
func (g *generator) priceOnward() {
	g.onward = map[*block]int{}
	for pc := len(g.ops) - 1; pc >= 0; pc-- {
		o := &g.ops[pc]
		for _, to := range append(o.edges[:], o.others...) {
			if to.steps != unlinked.steps && to.block.pc > o.block.pc {
				g.onward[o.block] = max(g.onward[o.block], int(to.steps)+g.onward[to.block])
			}
		}
	}
}

// brought returns the places that a block is given, in a fixed order, and the kind of each.
func (g *generator) brought(b *block) ([]place, map[place]kind) {
	kinds := map[place]kind{}
	for _, o := range b.entry.ds {
		if o.kind == inRegister {
			kinds[g.register(o)] = boxed
		}
	}
	for at, in := range g.inlets[b] {
		if !in.refused {
			kinds[at] = in.kind
		}
	}
	return slices.SortedFunc(maps.Keys(kinds), place.compare), kinds
}

func (g *generator) variables() string {
	declared := map[string]bool{}
	for _, b := range g.starts() {
		places, kinds := g.brought(b)
		for _, at := range places {
			if name := at.variable(kinds[at]); !declared[name] {
				declared[name] = true
				g.write("var %s %s\n_ = %[1]s", name, forms[kinds[at]].goType)
			}
		}
	}
	return g.text()
}

func (g *generator) waysIn() string {
	g.write("switch pc {")
	for _, b := range g.starts() {
		g.write("case %d:", b.pc)
		g.scope = scope{block: b, held: map[place]local{}, exit: "goto leave"}
		for _, o := range b.entry.ds {
			if at := g.register(o); o.kind == inRegister {
				g.held[at] = local{name: fmt.Sprintf("e.registers[%d].storage", at.index)}
			}
		}
		if g.onward[b] > 0 {
			g.unless(fmt.Sprint("fuel < ", g.onward[b]))
		}
		g.enter(b, "")
	}
	g.write("}\ngoto leave")
	return g.text()
}

func (g *generator) allBlocks() string {
	for _, b := range g.starts() {
		g.write("\n// At %s heading %s.\nblock%d:\n{", b.entry.ip.Pos, b.entry.ip.Heading, b.pc)
		g.scope = scope{block: b, held: map[place]local{}, views: map[*operand]view{}}
		places, kinds := g.brought(b)
		for _, at := range places {
			g.held[at] = local{name: at.variable(kinds[at]), kind: kinds[at], inlet: g.inlets[b][at]}
		}
		for pc := b.pc; pc < len(g.ops) && g.ops[pc].block == b && !g.ended; pc++ {
			if at := g.ops[pc].before.ip.Pos; g.m.Program().Grid.Has(at) {
				g.write("// %s %s", at, strings.ReplaceAll(strings.Trim(fmt.Sprintf("%+q", g.m.Program().Grid.At(at).Brief()), `"`), `\"`, `'`))
			}
			g.op(pc, &g.ops[pc])
		}
		g.write("}")
	}
	return g.text()
}

// follow goes to a block, and pays for it. finish is what the op has left to do.
func (g *generator) follow(to edge, finish string) {
	if to.steps == unlinked.steps {
		g.write("%s", g.exit)
		return
	}
	if to.block.pc <= g.block.pc {
		g.unless(fmt.Sprint("fuel < ", int(to.steps)+g.onward[to.block]))
	}
	g.offer(to.block)
	g.enter(to.block, fmt.Sprintf("%sfuel -= %d\n", finish, to.steps))
}

// offer gives a block an inlet for each value that is at hand unboxed.
func (g *generator) offer(b *block) {
	const mostInlets = 12
	if g.inlets[b] == nil {
		g.inlets[b] = map[place]*inlet{}
	}
	for _, at := range slices.SortedFunc(maps.Keys(g.held), place.compare) {
		v := g.held[at]
		in := g.inlets[b][at]
		switch {
		case g.settled || v.kind == boxed || at.isRegister && !slices.Contains(b.entry.ds, g.registers[at.index]):
		case in == nil && len(g.inlets[b]) < mostInlets:
			g.inlets[b][at] = &inlet{kind: v.kind}
			g.grown = true
		case in != nil && in.kind != v.kind:
			g.refuse(in)
		case in != nil && v.inlet != nil && !slices.Contains(v.inlet.feeds, in):
			v.inlet.feeds = append(v.inlet.feeds, in)
		}
	}
}

func (g *generator) refuse(in *inlet) {
	if in != nil && !in.refused && !g.settled {
		in.refused = true
		g.grown = true
	}
}

func (g *generator) refuseUnused() {
	var all []*inlet
	for _, inlets := range g.inlets {
		all = slices.AppendSeq(all, maps.Values(inlets))
	}
	for spread := true; spread; {
		spread = false
		for _, in := range all {
			if !in.used && slices.ContainsFunc(in.feeds, func(later *inlet) bool { return later.used && !later.refused }) {
				in.used = true
				spread = true
			}
		}
	}
	for _, in := range all {
		in.refused = in.refused || !in.used
	}
}

// enter jumps to a block, with all that it is to be brought.
func (g *generator) enter(b *block, finish string) {
	var variables, values []string
	places, kinds := g.brought(b)
	for _, at := range places {
		v, known := g.held[at]
		if !known {
			v = local{name: g.fetch(at) + ".Value"}
		}
		if name := at.variable(kinds[at]); v.name != name {
			variables = append(variables, name)
			values = append(values, g.convert(v, kinds[at]).name)
		}
	}
	if len(variables) > 0 {
		finish += strings.Join(variables, ", ") + " = " + strings.Join(values, ", ") + "\n"
	}
	g.write("%sgoto block%d", finish, b.pc)
}

// fetch returns a node for which the block may have no window.
func (g *generator) fetch(at place) string {
	p := instr.Pointer(at.index)
	if at.offset == 0 {
		return p.String()
	}
	g.unless(outOfOrder(p, at.offset, at.offset))
	return fmt.Sprintf("nodes[%sAt%+d]", p, at.offset)
}

var (
	temporary   = regexp.MustCompile(`\bv\d+\b`)
	declaration = regexp.MustCompile(`(?m)^v\d+(, ok)? := .*$`)
	comment     = regexp.MustCompile(`(?m)^//.*$`) // may quote a user's string
)

// withAllUsed spares the generator from knowing which of its temporaries Go would call unused.
func withAllUsed(code string) string {
	uses := map[string]int{}
	for _, name := range temporary.FindAllString(comment.ReplaceAllString(code, ""), -1) {
		uses[name]++
	}
	return declaration.ReplaceAllStringFunc(code, func(line string) string {
		if name := temporary.FindString(line); uses[name] == 1 {
			return line + "\n_ = " + name
		}
		return line
	})
}
