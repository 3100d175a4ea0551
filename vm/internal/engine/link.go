package engine

import (
	"encoding/binary"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

const (
	maxCarriedValues = 4  // in a sketch, from one block to the next
	maxCarriedFrames = 6  // likewise
	maxVersions      = 48 // of the block at one pose; later sketches are made real
	maxOtherReturns  = 30
	maxCodeSize      = 1 << 18
)

// blockFor returns the block that continues from a sketch, translating it on
// first use. It returns nil once the engine holds all the code it may.
func (e *Engine) blockFor(s sketch) *block {
	key := s.key()
	if b, ok := e.blocks[key]; ok {
		return b
	}
	if len(e.ops)+e.translated/16 >= maxCodeSize {
		return nil
	}
	b := &block{pc: len(e.ops), entry: s.clone()}
	e.blocks[key] = b
	t := translator{Engine: e, sketch: s.clone(), block: b}
	if t.simplify() {
		t.jump()
	} else {
		e.versions[s.ip]++
		t.settle(instr.Prim, instr.Sec, instr.Ter)
		t.translate()
	}
	fuse(e.ops[b.pc:])
	chooseForms(e.ops[b.pc:])
	e.translated += len(b.cells)
	return b
}

// fuse gives the commonest ops and pairs of ops a shorter way through the fast
// loop. The second of a pair stays in place for the slow way.
func fuse(ops []op) {
	for i := range len(ops) - 1 {
		switch o, next := &ops[i], &ops[i+1]; {
		case o.code == opAdd && (o.dst == o.a || o.dst == o.b):
			o.code = opAccumulate
			if o.dst == o.b {
				o.a, o.b = o.b, o.a
			}
		case o.code == opAddConstant && o.dst == o.a && next.code == opBranch && next.a == o.dst:
			o.code = opCount
		case o.code == opSave && next.code == opSave:
			o.code = opSaveTwo
		}
	}
}

// chooseForms starts each op in its own form, and picks the one that it takes on meeting reals.
func chooseForms(ops []op) {
	for i := range ops {
		o := &ops[i]
		o.quick = o.code
		o.onReals = o.code
		switch o.code {
		case opAdd, opAccumulate:
			o.onReals = opAddReals
		case opSubtract:
			o.onReals = opSubtractReals
		case opMultiply:
			o.onReals, o.term = productForm(o.dst, &ops[i+1])
		default:
		}
	}
}

// productForm joins a product to the op that follows, if that is a sum or a difference and its only reader.
func productForm(product *operand, next *op) (form opcode, term *operand) {
	first := slices.Index(next.before.ds, product)
	adds := next.code == opAdd || next.code == opAccumulate
	switch {
	case product.kind != inRegister || first < 0 || slices.Contains(next.before.ds[first+1:], product):
	case adds && next.a == product:
		return opAddProduct, next.b
	case adds && next.b == product:
		return opAddProduct, next.a
	case next.code == opSubtract && next.b == product:
		return opSubtractProduct, next.a
	}
	return opMultiplyReals, nil
}

// simplify reports whether it had to trim the sketch, so that a loop that
// counts or piles up values does not ask for a new block each round.
func (t *translator) simplify() bool {
	values := maxCarriedValues
	frames := maxCarriedFrames
	if t.versions[t.ip] >= maxVersions {
		values, frames = 0, 0
	}
	t.spill(values)
	if len(t.as) > frames {
		t.spillFrames()
	}
	for _, o := range t.ds {
		if o.kind == folded {
			t.toRegister(o)
		}
	}
	return len(t.ops) > t.block.pc
}

func (s sketch) key() string {
	key := binary.AppendUvarint(make([]byte, 0, 64), uint64(machine.AddressOf(s.ip)))
	key = append(key, byte(s.recorded), byte(s.test), byte(len(s.ds)))
	for _, hops := range s.walked {
		key = binary.AppendVarint(key, int64(hops))
	}
	for _, o := range s.ds {
		key = binary.AppendUvarint(key, uint64(o.id))
	}
	for _, f := range s.as {
		key = append(binary.AppendUvarint(key, uint64(f.To)), byte(f.By))
	}
	return string(key)
}

func (e *Engine) newOperand(kind operandKind, v word.Word) *operand {
	e.operands++
	o := &operand{storage: v, id: e.operands, kind: kind}
	o.value = &o.storage
	return o
}

func (e *Engine) literal(v word.Word) *operand {
	if e.literals[v] == nil {
		e.literals[v] = e.newOperand(inProgram, v)
	}
	return e.literals[v]
}

// link returns the block at one of a branch's or a jump's edges, or nil if the
// engine is full.
func (e *Engine) link(pc, side int) *block {
	if e.ops[pc].edges[side].block == nil {
		e.attach(pc, side, e.blockFor(e.ops[pc].after[side]))
	}
	return e.ops[pc].edges[side].block
}

// attach lets the fast loop follow an edge. An edge to an empty cell stays
// slow, because the fault must name the cell that led there.
func (e *Engine) attach(pc, side int, b *block) {
	switch {
	case b == nil:
	case e.staysFilled(b.entry.ip.Pos):
		e.ops[pc].edges[side] = b.edge()
	default:
		e.ops[pc].edges[side].block = b
	}
}

// linkTo returns the block that a return or a call reaches at a pose, or nil if
// the engine is full.
func (e *Engine) linkTo(pc int, pose machine.Address) *block {
	d := e.ops[pc].detail
	if known := d.targets[pose]; known != nil {
		return known
	}
	s := d.after[0]
	s.ip = pose.Pose()
	b := e.blockFor(s)
	if b == nil {
		return nil
	}
	if d.targets == nil {
		d.targets = map[machine.Address]*block{}
	}
	if side := len(d.targets); side < len(d.after) {
		e.attach(pc, side, b)
	} else if len(d.others) < maxOtherReturns && e.staysFilled(s.ip.Pos) {
		d.others = append(d.others, b.edge())
	}
	d.targets[pose] = b
	return b
}

// CollectVisits turns the tallies of edges and blocks into visits to cells.
func (e *Engine) CollectVisits() {
	if !e.tallied {
		return
	}
	e.tallied = false
	e.turns.collectVisits(e.m)
	for i := range e.ops {
		for _, edges := range [][]edge{e.ops[i].edges[:], e.ops[i].others} {
			for side := range edges {
				if x := &edges[side]; x.runs > 0 {
					x.block.runs += x.runs
					x.runs = 0
				}
			}
		}
	}
	for _, b := range e.blocks {
		if b.runs > 0 {
			e.visit(b.cells, b.runs)
			b.runs = 0
		}
	}
}

func (e *Engine) visit(cells []plane.Pos, times int64) {
	if visits := e.m.Visits; visits != nil {
		for _, p := range cells {
			visits[p] += times
			if visits[p] == 0 {
				delete(visits, p)
			}
		}
	}
}
