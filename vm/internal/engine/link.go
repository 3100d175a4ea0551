package engine

import (
	"encoding/binary"

	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file finds or makes the block for a symbolic state, and links edges to it. One cell may start several
// blocks, one for each state that reaches it. That is how a loop keeps its values in registers between rounds.

const (
	maxCarriedValues = 4       // in the symbolic state, from one block to the next
	maxCarriedFrames = 6       // likewise
	maxVersions      = 48      // of the block at one pose; after that, states are spilled to the real stacks
	maxMoreEdges     = 30      // of one return, after the first two
	maxCodeSize      = 1 << 18 // in ops
	stepsPerOp       = 16      // a block's list of cells takes memory too: this many count as one op
)

// entryAt returns the block by which a run enters the code at a pose, or nil if the engine is full.
func (e *Engine) entryAt(pose plane.Pose) *Block {
	if e.entries[pose] == nil {
		e.entries[pose] = e.blockFor(SymbolicState{IP: pose})
	}
	return e.entries[pose]
}

// blockFor returns the block that continues from a state, translating it on
// first use. It returns nil once the engine is full, that is, holds all the code it may.
func (e *Engine) blockFor(s SymbolicState) *Block {
	key := s.key()
	if b, ok := e.blocks[key]; ok {
		return b
	}
	if len(e.ops)+e.translatedSteps/stepsPerOp >= maxCodeSize {
		return nil
	}

	b := &Block{PC: len(e.ops), Entry: s.clone()}
	e.blocks[key] = b
	t := translator{Engine: e, SymbolicState: s.clone(), block: b}
	if t.generalise() {
		t.jump() // this block takes no steps, and only leads to the one for the general state
	} else {
		e.versions[s.IP]++
		t.flushWalks()
		t.translate()
	}

	fuse(e.ops[b.PC:])
	chooseRealCodes(e.ops[b.PC:])
	e.translatedSteps += len(b.Cells)
	return b
}

// generalise drops the details of the state that could differ in every round of a loop, which would then
// ask for a new block each time: a growing stack, and folded constants. It reports whether there were any.
func (t *translator) generalise() bool {
	maxValues, maxFrames := maxCarriedValues, maxCarriedFrames
	if t.versions[t.IP] >= maxVersions {
		maxValues, maxFrames = 0, 0
	}

	t.spillValues(maxValues)
	if len(t.as) > maxFrames {
		t.spillFrames()
	}
	for _, o := range t.DS {
		if o.Kind == foldedConstant {
			t.copyToRegister(o)
		}
	}
	return t.hasEmitted()
}

// key encodes the state as a string, so that equal states share a block.
func (s SymbolicState) key() string {
	key := make([]byte, 0, 64)
	key = binary.AppendUvarint(key, uint64(machine.AddressOf(s.IP)))
	key = append(key, byte(s.recordedDepth), byte(s.condition), byte(len(s.DS)))
	for _, hops := range s.pendingHops {
		key = binary.AppendVarint(key, int64(hops))
	}
	for _, o := range s.DS {
		key = binary.AppendUvarint(key, uint64(o.ID))
	}
	for _, frame := range s.as {
		key = binary.AppendUvarint(key, uint64(frame.To))
		key = append(key, byte(frame.By))
	}
	return string(key)
}

// link returns the block at one edge of a branch or a jump, or nil if the engine is full.
func (e *Engine) link(pc, side int) *Block {
	// Translating appends to e.ops and may move it, so no pointer to the op is kept.
	if e.ops[pc].Edges[side].Block == nil {
		e.setEdge(pc, side, e.blockFor(e.ops[pc].after[side]))
	}
	return e.ops[pc].Edges[side].Block
}

// setEdge lets the fast loop follow an edge to b. An edge to a cell that may be empty
// stays on the slow path, because the fault must name the cell that led there.
func (e *Engine) setEdge(pc, side int, b *Block) {
	if b == nil {
		return
	}
	if e.staysFilled(b.Entry.IP.Pos) {
		e.ops[pc].Edges[side] = b.edge()
	} else {
		e.ops[pc].Edges[side].Block = b
	}
}

// linkTo returns the block that a return or a call reaches at an address, or nil if the engine is full.
func (e *Engine) linkTo(pc int, address machine.Address) *Block {
	d := e.ops[pc].detail
	if known := d.targets[address]; known != nil {
		return known
	}

	s := d.after[0]
	s.IP = address.Pose()
	b := e.blockFor(s)
	if b == nil {
		return nil
	}

	if side := len(d.targets); side < len(d.after) {
		e.setEdge(pc, side, b)
	} else if len(d.moreEdges) < maxMoreEdges && e.staysFilled(s.IP.Pos) {
		d.moreEdges = append(d.moreEdges, b.edge())
	}
	if d.targets == nil {
		d.targets = map[machine.Address]*Block{}
	}
	d.targets[address] = b
	return b
}
