package codegen

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// A generator writes the function for the ops of one engine.
type generator struct {
	ops       []engine.Op
	blocks    []*engine.Block // in the order of their ops
	registers []*engine.Operand
	grid      grid.Grid
	trial     Trial

	// stepsAhead is the most steps that can follow each block before a jump backward.
	stepsAhead map[*engine.Block]int

	params        map[*engine.Block]map[location]*parameter
	paramsChanged bool // in the latest pass over the blocks
	paramsFinal   bool // none may be added or rejected any more

	scope
	out       strings.Builder
	tempCount int
}

// Successors returns the poses to which the IP may go from a cell.
type Successors func(plane.Pos) []plane.Pose

// Generate translates a program ahead of time, in an engine that has translated nothing yet.
// It returns Go source for package engine, which declares an [engine.Native] of the given name.
func Generate(e *engine.Engine, name string, successors Successors, trial Trial) string {
	links := translateAll(e, successors)
	g := generator{
		ops:       e.Ops(),
		blocks:    blocksOf(e.Ops()),
		registers: e.Registers(),
		grid:      e.Machine().Program().Grid,
		trial:     trial,
		params:    map[*engine.Block]map[location]*parameter{},
	}
	g.countStepsAhead()
	g.inferParams()
	return nativeDeclaration(name, links, trial.longList) + g.function(name)
}

func blocksOf(ops []engine.Op) []*engine.Block {
	var blocks []*engine.Block
	for pc := range ops {
		if b := ops[pc].Block; b.PC == pc {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// countStepsAhead fills in stepsAhead. With it, the fuel has to
// be checked only on the way into the function, and on jumps backward.
func (g *generator) countStepsAhead() {
	g.stepsAhead = map[*engine.Block]int{}
	for pc := len(g.ops) - 1; pc >= 0; pc-- {
		from := g.ops[pc].Block
		for _, edge := range g.ops[pc].LinkedEdges() {
			if edge.Block.PC > from.PC {
				g.stepsAhead[from] = max(g.stepsAhead[from], g.fuelFor(edge))
			}
		}
	}
}

// fuelFor returns the fuel that is enough to follow an edge, and to go on until the next check.
func (g *generator) fuelFor(edge engine.Edge) int {
	return int(edge.Steps) + g.stepsAhead[edge.Block]
}

func nativeDeclaration(name string, links []engine.Link, longList bool) string {
	const linksPerLine = 4
	var out strings.Builder
	fmt.Fprintf(&out, "var %s = Native{Run: %[1]sRun, LongList: %t, Links: []Link{", name, longList)
	for i, l := range links {
		if i%linksPerLine == 0 {
			out.WriteString("\n")
		}
		fmt.Fprintf(&out, "{%d, %d, %#x},", l.Op, l.Side, l.To)
	}
	out.WriteString("\n}}\n\n")
	return out.String()
}

// The fixed parts of the function. It keeps the stacks and the pointers in
// variables: values and frames are the heights of DS and AS, and primAt is the ID of prim's node.
const (
	header = `// %[1]sRun is the program. Fuel is the steps that it may take,
// and it returns the op that it has stopped before.
func %[1]sRun(e *Engine, pc int, fuel int64) (int, int64) {
`
	loadPointers = `primAt = int(m.IP.Pointers.Node(0))
secAt = int(m.IP.Pointers.Node(1))
terAt = int(m.IP.Pointers.Node(2))
prim, sec, ter = &nodes[primAt], &nodes[secAt], &nodes[terAt]`

	storePointers = "m.IP.Pointers.Put(primAt, secAt, terAt)"

	prologue = `m := e.m
ds, values := WithSpareRoom(e, m.IP.DS)
as, frames := WithSpareRoom(e, m.IP.AS)
nodes, ordered := m.List.Storage()
var primAt, secAt, terAt int
var prim, sec, ter *machine.Node
` + loadPointers + `
_, _, _, _ = ordered, prim, sec, ter
`
	epilogue = `
leave:
m.IP.DS, m.IP.AS = ds[:values], as[:frames]
` + storePointers + `
return pc, fuel
`
)

// function returns the Go function. The parameters must be final.
func (g *generator) function(name string) string {
	g.out.Reset()
	g.tempCount = 0

	g.out.WriteString(prologue)
	g.declareParams()
	g.emitEntrySwitch()
	g.emitBlocks()
	g.out.WriteString(epilogue)
	return fmt.Sprintf(header, name) + silenceUnused(g.out.String()) + "}\n"
}

// emit writes a line of Go, or several.
func (g *generator) emit(format string, args ...any) {
	fmt.Fprintf(&g.out, format+"\n", args...)
}

// emitEntrySwitch writes the way into each block from the engine, which has the registers boxed.
func (g *generator) emitEntrySwitch() {
	g.emit("switch pc {")
	for _, b := range g.blocks {
		g.emit("case %d:", b.PC)
		g.scope = scope{block: b, locals: map[location]local{}, sideExit: "goto leave"}
		for _, at := range g.liveRegisters(b.Entry) {
			g.locals[at] = local{expr: fmt.Sprintf("e.registers[%d].Storage", at.index)}
		}
		if g.stepsAhead[b] > 0 {
			g.exitIf("fuel < %d", g.stepsAhead[b])
		}
		g.jumpTo(b, "")
	}
	g.emit("}")
	g.emit("goto leave")
}

func (g *generator) emitBlocks() {
	for _, b := range g.blocks {
		g.emitBlock(b)
	}
}

func (g *generator) emitBlock(b *engine.Block) {
	g.scope = scope{block: b, locals: map[location]local{}, views: map[*engine.Operand]view{}}
	for _, in := range g.inputs(b) {
		g.locals[in.at] = local{expr: in.variable(), kind: in.kind, param: g.params[b][in.at]}
	}

	g.emit("\n// At %s heading %s.", b.Entry.IP.Pos, b.Entry.IP.Heading)
	g.emit("block%d:\n{", b.PC)
	for pc := b.PC; pc < len(g.ops) && g.ops[pc].Block == b && !g.exited; pc++ {
		g.emitTileComment(g.ops[pc].Before.IP.Pos)
		g.emitOp(pc)
	}
	g.emit("}")
}

// emitTileComment names the tile that an op comes from. It escapes
// the tile's text, so that a user's string cannot break out of the comment.
func (g *generator) emitTileComment(cell plane.Pos) {
	if !g.grid.Has(cell) {
		return
	}
	quoted := fmt.Sprintf("%+q", g.grid.At(cell).Brief())
	escaped := strings.Trim(quoted, `"`)
	g.emit("// %s %s", cell, strings.ReplaceAll(escaped, `\"`, `'`))
}

// follow pays for the block at the end of an edge, and goes there.
// finish is the statements that complete the op, which run once no guard can fail.
func (g *generator) follow(edge engine.Edge, finish string) {
	if !edge.IsLinked() {
		g.emit("%s", g.sideExit)
		return
	}
	if edge.Block.PC <= g.block.PC {
		g.exitIf("fuel < %d", g.fuelFor(edge))
	}
	g.proposeParams(edge.Block)
	g.jumpTo(edge.Block, fmt.Sprintf("%sfuel -= %d\n", finish, edge.Steps))
}

// jumpTo passes a block its inputs, and goes there. finish is as for follow.
func (g *generator) jumpTo(b *engine.Block, finish string) {
	var variables, values []string
	for _, in := range g.inputs(b) {
		v, known := g.locals[in.at]
		if !known {
			v = local{expr: g.nodeAt(in.at) + ".Value"}
		}
		if v.expr != in.variable() {
			variables = append(variables, in.variable())
			values = append(values, g.convert(v, in.kind).expr)
		}
	}

	g.out.WriteString(finish)
	if len(variables) > 0 {
		// They are assigned all at once, because one's new value may be another's old one.
		g.emit("%s = %s", strings.Join(variables, ", "), strings.Join(values, ", "))
	}
	g.emit("goto block%d", b.PC)
}

var (
	temporary   = regexp.MustCompile(`\bv\d+\b`)
	declaration = regexp.MustCompile(`(?m)^v\d+(, ok)? := .*$`)
	comment     = regexp.MustCompile(`(?m)^//.*$`) // may quote a user's string
)

// silenceUnused adds a blank assignment after each temporary that is never read, since
// Go would reject it. That is simpler than knowing beforehand which will be read.
func silenceUnused(code string) string {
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
