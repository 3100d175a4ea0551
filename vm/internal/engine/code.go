package engine

import (
	"math"
	"math/big"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file defines compiled code; translate.go writes it and engine.go runs it.
//
// A block is a straight run of steps. While it runs, the top of DS and of AS
// exist only in the translator's sketch of the machine. Blocks are keyed by
// cell, heading and sketch, so a loop keeps its values in registers and never
// touches a real stack. Any op that cannot finish makes its sketch real and
// leaves the instruction to the stepper, which is the only source of faults.

// An operand is a register, a constant, or the node under a pointer. The extra
// indirection lets one op serve all three, and is right when pointers coincide.
type operand struct {
	value   *word.Word
	storage word.Word
	id      int
	kind    operandKind
	// A view of a window is so many nodes from its pointer, and so many from the view before it.
	offset, hops int
}

type operandKind uint8

const (
	inRegister operandKind = iota
	inList
	inProgram // a literal
	folded    // a constant worked out by the translator
)

func (o *operand) isConstant() bool { return o.kind >= inProgram }

// smallConstant returns the operand's value if it is an unboxed constant.
func (o *operand) smallConstant() (int64, bool) {
	return o.storage.N(), o.isConstant() && o.storage.Box() == nil
}

type verdict uint8

const (
	undecided verdict = iota
	isTrue
	isFalse
)

// A sketch is what the translator knows of the machine between two steps.
type sketch struct {
	ip       plane.Pose
	ds       []*operand      // above the real DS
	as       []machine.Saved // above the real AS
	recorded int             // Machine.deepest is at least this far above the real AS
	walked   [3]int          // how far each pointer is beyond the real one
	test     verdict         // the condition of the F, W or U at ip, once branched on
}

func (s sketch) clone() sketch {
	s.ds = slices.Clone(s.ds)
	s.as = slices.Clone(s.as)
	return s
}

type opcode uint8

const (
	opAdd         opcode = iota // dst = a + b
	opAddConstant               // dst = a + n
	opAccumulate                // opAdd where dst is a
	opCount                     // opAddConstant where dst is a, then the opBranch on it that follows
	opSubtract
	opMultiply
	opFloorDivide
	opModulo
	opShift   // dst = a >> n: idiv by a power of two
	opMask    // dst = a & n: mod by a power of two
	opCompare // dst = a relation b
	opDivide
	opAnd
	opOr
	opRoot
	opLength
	opCharacter
	opCode
	opCalculate // dst = any A
	opAssign    // dst = a
	opPush      // a onto the real DS
	opPop       // the real DS into dst
	opDiscard   // from the real DS, if it has a value
	opSave      // frame n onto the real AS
	opSaveTwo   // opSave, then the opSave that follows
	opRelease   // from the real AS, if it has a frame
	opRecord    // AS is n frames deeper than the real one
	opForward
	opBack
	opWalk // p by n
	opLook // for the nodes of the window beside p
	opMove
	opInsert
	opDelete
	opPerform // an O or a G on a and b, into dst if it gives a value
	opPut     // the tile that dst spells, on (a, b)

	// The rest end a block.
	opJump
	opBranch      // on a
	opBranchEqual // on a == b
	opBranchLess  // on a < b
	opReturn      // to the top real frame, popping n frames
	opUnwind      // to the nearest real frame of a call, popping that and all above it
	opCall        // to (a, b) heading dst
	opLeave

	opAddReals
	opSubtractReals
	opMultiplyReals
	opCompareReals
	opAddProduct      // opMultiplyReals, then the sum of that and the term that follows
	opSubtractProduct // likewise the term less the product
)

// An op's size is a power of two, so that indexing is a shift.
type op struct {
	code      opcode
	quick     opcode // what the fast loop takes it for: code, or one of the forms for reals
	onReals   opcode // the form that it takes while its operands are reals
	p, q      instr.Pointer
	by        instr.Op
	relation  arith.Relation
	dst, a, b *operand
	n         int64
	edges     [2]edge // if true and if false, or the first two places returned to
	*detail
	window *window
	term   *operand // of the next op, beside this one's product
}

// detail is the part of an op that the fast loop does not read.
type detail struct {
	in      instr.Instr
	inPlace func(z, a, b *big.Int) *big.Int // set for + - *
	block   *block
	before  sketch // where to resume if the op cannot finish
	done    int    // steps of the block completed at that point
	negated bool   // edges[0] is for the comparison's 0
	after   [2]sketch
	targets map[machine.Address]*block // of a return or a call
	write   write                      // of a Vput
	others  []edge                     // of a return, after the first two
}

// An edge leads to a block, and pays for all its steps in advance.
type edge struct {
	pc    int32
	steps int32
	runs  int64
	pose  machine.Address // of a return
	block *block
}

// unlinked costs more than any batch, so following it leaves the fast loop.
var unlinked = edge{steps: math.MaxInt32, pose: math.MaxUint64}

type block struct {
	pc    int
	entry sketch
	cells []plane.Pos // one for each step
	runs  int64       // not counting those still tallied on edges
}

func (b *block) edge() edge {
	return edge{pc: int32(b.pc), steps: int32(len(b.cells)), pose: machine.AddressOf(b.entry.ip), block: b}
}
