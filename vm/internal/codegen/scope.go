package codegen

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// A location is a register, or the node at an offset from a pointer.
type location struct {
	isRegister bool
	index      int // of the register or the pointer
	offset     int
}

func (l location) pointer() instr.Pointer { return instr.Pointer(l.index) }

// variable names the Go variable that passes the location's value to a block, such as r0Int or primBack2Real.
func (l location) variable(k kind) string {
	suffix := forms[k].suffix
	switch {
	case l.isRegister:
		return fmt.Sprintf("r%d%s", l.index, suffix)
	case l.offset < 0:
		return fmt.Sprintf("%sBack%d%s", l.pointer(), -l.offset, suffix)
	}
	return fmt.Sprintf("%s%d%s", l.pointer(), l.offset, suffix)
}

// sortedLocations returns a map's keys in a fixed order, so that a program always gives the same code.
func sortedLocations[V any](m map[location]V) []location {
	return slices.SortedFunc(maps.Keys(m), func(a, b location) int {
		return strings.Compare(a.variable(boxed), b.variable(boxed))
	})
}

// A local is a value as Go has it: a variable that is not assigned again in its block, a constant or an expression.
type local struct {
	expr     string
	kind     kind
	constant bool
	param    *parameter // the parameter that it is, if any
}

// boxed returns an expression for the value as a word.
func (v local) boxed() string { return fmt.Sprintf(forms[v.kind].box, v.expr) }

// A view is how native code reaches a node of a window.
type view struct {
	expr string
	// at is nil if the window may wrap round the ring, so that two offsets may
	// be one node, or if its pointer has moved since. The value is then not cached.
	at *location
}

// A scope is what the generator knows at one point of a block.
type scope struct {
	block       *engine.Block
	locals      map[location]local // the value of every live register, and the cached values of some nodes
	views       map[*engine.Operand]view
	windowCount int     // how many windows the block has opened
	distinct    [3]bool // a guard has shown that two pointers are on different nodes; indexed by pairIndex

	sideExit string // the statements that leave the rest to the fast loop
	exited   bool   // the side exit has been taken unconditionally, so the rest of the block is dead

	// unchecked are the reals that may not be finite. A sum or a product of such a value is not finite either,
	// so one check at the end of a formula is enough. Until then, the side exit leads to the formula's start.
	unchecked []string
}

// pairIndex numbers the three pairs of different pointers, each by the pointer that it leaves out.
func pairIndex(p, q instr.Pointer) int { return 3 - int(p) - int(q) }

// inBranch writes code for one way out of a block, and then forgets the values that it has cached.
func (g *generator) inBranch(emit func()) {
	locals := maps.Clone(g.locals)
	emit()
	g.locals = locals
}

func (g *generator) registerLocation(o *engine.Operand) location {
	return location{isRegister: true, index: slices.Index(g.registers, o)}
}

// liveRegisters returns the registers that are on a state's DS, in the order of their numbers.
func (g *generator) liveRegisters(s engine.SymbolicState) []location {
	var live []location
	for i, register := range g.registers {
		if slices.Contains(s.DS, register) {
			live = append(live, location{isRegister: true, index: i})
		}
	}
	return live
}

// setSideExit makes the guards that follow hand over to the fast loop at an op.
func (g *generator) setSideExit(pc int) {
	var exit strings.Builder
	for _, at := range g.liveRegisters(g.ops[pc].Before) {
		fmt.Fprintf(&exit, "e.registers[%d].Storage = %s\n", at.index, g.locals[at].boxed())
	}
	fmt.Fprintf(&exit, "pc = %d\ngoto leave", pc)
	g.sideExit = exit.String()
}

// exitIf writes a guard, which takes the side exit if a condition holds.
func (g *generator) exitIf(format string, args ...any) {
	g.emit("if %s {\n%s\n}", fmt.Sprintf(format, args...), g.sideExit)
}

// exit takes the side exit unconditionally.
func (g *generator) exit() {
	g.emit("%s", g.sideExit)
	g.exited = true
}

// checkFinite guards the unchecked reals. It must come before any effect,
// because the fast loop repeats all that has happened since the side exit was set.
func (g *generator) checkFinite() {
	for _, x := range g.unchecked {
		g.exitIf("%s-%[1]s != 0", x) // the difference is NaN for an infinity or a NaN
	}
	g.unchecked = nil
}

// forgetAliases drops the cached value of every node that a store may overwrite.
// stored is nil if the node that is stored to has no known location.
func (g *generator) forgetAliases(stored *location) {
	for _, at := range sortedLocations(g.locals) {
		if at.isRegister {
			continue
		}
		if stored == nil || !g.proveDistinct(at, *stored) {
			delete(g.locals, at)
		}
	}
}

// proveDistinct reports whether two nodes are sure to differ from here on.
// For two pointers that never met in the trial run, it makes sure with a guard.
func (g *generator) proveDistinct(a, b location) bool {
	p, q := a.pointer(), b.pointer()
	if p == q {
		return a.offset != b.offset
	}
	if a.offset != 0 || b.offset != 0 || g.trial.pointersMet(g.block, p, q) {
		return false
	}

	if pair := pairIndex(p, q); !g.distinct[pair] {
		g.exitIf("%s == %s", p, q)
		g.distinct[pair] = true
	}
	return true
}

// pointersMoved forgets what was known by way of some pointers.
func (g *generator) pointersMoved(pointers ...instr.Pointer) {
	hasMoved := func(at location) bool {
		return !at.isRegister && slices.Contains(pointers, at.pointer())
	}

	g.distinct = [3]bool{}
	maps.DeleteFunc(g.locals, func(at location, _ local) bool { return hasMoved(at) })
	for o, v := range g.views {
		if v.at != nil && hasMoved(*v.at) {
			g.views[o] = view{expr: v.expr}
		}
	}
}
