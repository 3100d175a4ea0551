package engine

import (
	"runtime"
	"runtime/debug"

	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// This file is the run-time support for native code.
//
// Package compile adds the function that package codegen writes to this package, inside the generated program.
// That function therefore uses private names of the engine: when renaming one, search codegen's strings for it.

// MaxNativeWindows is how many windows of one block native code can use without finding their views.
const MaxNativeWindows = 8

// A NativeFunc stands in for the fast loop. It runs from the start of a block with some fuel,
// and returns the op that it has stopped before and the fuel that is left.
type NativeFunc func(e *Engine, pc int, fuel int64) (int, int64)

// Native is a program's ops, translated ahead of time and compiled by the Go compiler.
type Native struct {
	// Links is a recipe for the ops. Translation is deterministic, so making
	// these links in order gives exactly the ops that Run was written from.
	Links    []Link
	LongList bool // the list is expected to grow long
	Run      NativeFunc
}

// A Link asks for a block to be translated.
type Link struct {
	Op   int             // the op that leads to the block, or NoOp
	Side int             // which edge, for a jump or a branch
	To   machine.Address // where the block starts, for a return, a call or NoOp
}

// NoOp is the Op of a link to a block that is entered from the stepper.
const NoOp = -1

// MakeLink translates the block that l asks for, and links it.
func (e *Engine) MakeLink(l Link) {
	switch {
	case l.Op == NoOp:
		e.entryAt(l.To.Pose())
	case e.ops[l.Op].Code >= OpReturn:
		e.linkTo(l.Op, l.To)
	default:
		e.link(l.Op, l.Side)
	}
}

// Machine returns the machine that the engine runs.
func (e *Engine) Machine() *machine.Machine { return e.m }

// Ops returns the code made so far. The caller must not change it, and a later link may move it.
func (e *Engine) Ops() []Op { return e.ops }

// Registers returns the registers that the code uses. The caller must not change them.
func (e *Engine) Registers() []*Operand { return e.registers }

// Adopt gives native code to an engine that has translated nothing yet.
func (e *Engine) Adopt(n Native) {
	for _, l := range n.Links {
		e.MakeLink(l)
	}
	e.native = n.Run
	e.nativeOps = len(e.ops)

	if n.LongList {
		postponeCollection()
		e.m.List.Reserve(e.m.Limits.Entries)
	}
}

// postponeCollection turns the garbage collector off until the heap is large.
// Otherwise it would at once scan all the room that is merely reserved for the list.
func postponeCollection() {
	const firstCollectionAt = 512 << 20
	oldPercent := debug.SetGCPercent(-1)
	oldLimit := debug.SetMemoryLimit(-1) // a negative limit only reads the setting
	debug.SetMemoryLimit(min(oldLimit, firstCollectionAt))

	// Nothing refers to this object, so its cleanup runs after the first collection.
	runtime.AddCleanup(new([32]byte), func(struct{}) {
		debug.SetGCPercent(oldPercent)
		debug.SetMemoryLimit(oldLimit)
	}, struct{}{})
}

// Finish works out the pointers' indexes, which native code does not maintain. Call it when the run is over.
func (e *Engine) Finish() { e.m.List.Recount(&e.m.IP.Pointers) }

// nativeOrFast runs native code as far as it goes, if there is any for the op, and then the fast loop.
func (e *Engine) nativeOrFast(pc int, fuel int64) (int, int64) {
	if pc >= e.nativeOps {
		return e.fast(pc, fuel)
	}

	// Native code can be entered only at the start of a block. From anywhere
	// else the fast loop gets no fuel, so that it just finishes the block.
	var fastFuel int64
	if e.ops[pc].Block.PC == pc {
		pc, fuel = e.native(e, pc, fuel)
		e.resumeFromNative(pc)
		// With some fuel for the fast loop, a loop that native code always gives up on does not retry every round.
		fastFuel = min(fuel, 256)
	}
	pc, left := e.fast(pc, fastFuel)
	return pc, fuel - fastFuel + left
}

// resumeFromNative restores what the fast loop needs in order to go on from an op:
// the operands of the pointers, and the views of the windows that are open there.
func (e *Engine) resumeFromNative(pc int) {
	e.bindNodes()

	done := e.ops[e.ops[pc].Block.PC:pc]
	firstOpen := 0 // an insertion or a deletion closes every window before it
	for i := range done {
		if code := done[i].Code; code == OpInsert || code == OpDelete {
			firstOpen = i
		}
	}

	origins := e.windowOrigins[:]
	for i := 0; i < len(done) && len(origins) > 0; i++ {
		w := done[i].Window
		if w == nil {
			continue
		}
		if i >= firstOpen {
			w.origin = machine.NodeID(origins[0])
			w.ringVersion = e.ringVersion
			w.find(&e.m.List, w.origin)
		}
		origins = origins[1:]
	}
}

// WithSpareRoom returns a stack extended over the spare room that native code may fill, and its true height.
func WithSpareRoom[T word.Word | machine.Saved](e *Engine, stack []T) ([]T, int) {
	height := len(stack)
	room := min(cap(stack), e.m.Limits.Entries-stackMargin)
	return stack[:max(room, height)], height
}

// CalculateLight lets native code execute an A or an O without leaving. It reports false
// for a fault, and unless the values take next to no memory, and so next to no time.
func (e *Engine) CalculateLight(pc int, a, b word.Word) (word.Word, bool) {
	if a.Weight()+b.Weight() > 2*letterWeight {
		return a, false
	}

	o := &e.ops[pc]
	if o.Code == OpPerform {
		result, fault := e.m.Perform(o.Instr, a, b)
		return result, fault == nil
	}
	result, ok := evaluate(o.Instr, a, b)
	return result, ok && result.Weight() == 0
}
