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

// An Operand is a register, a constant, or a node of the list.
type Operand struct {
	// Value points at Storage, or at the node's value in the list. The indirection lets
	// one op serve every kind of operand, and stays correct when two pointers are on one node.
	Value   *word.Word
	Storage word.Word
	ID      int // unique in the engine; for the node under a pointer, the pointer's number
	Kind    OperandKind
	Offset  int // for a view in a window, the distance from the pointer
	hops    int // for a view in a window, the distance from the previous view
}

// An OperandKind says where an operand's value is kept.
type OperandKind uint8

// The kinds of operand.
const (
	InRegister OperandKind = iota
	InList
	literalConstant // written in the program
	foldedConstant  // calculated by the translator
)

// IsConstant reports whether the operand's value is known at translation time.
func (o *Operand) IsConstant() bool { return o.Kind >= literalConstant }

// SmallConstant returns the operand's value if it is an unboxed constant.
func (o *Operand) SmallConstant() (int64, bool) {
	return o.Storage.N(), o.IsConstant() && o.Storage.Box() == nil
}

// A condition is what is known of the value that an F, W or U tests.
type condition uint8

const (
	unknown condition = iota
	knownTrue
	knownFalse
)

// A SymbolicState is what the translator knows of the machine between two steps.
// It describes how the machine as the stepper would have it differs from the real one.
type SymbolicState struct {
	IP            plane.Pose
	DS            []*Operand      // the values above the real DS, bottom first
	as            []machine.Saved // the frames above the real AS, bottom first
	recordedDepth int             // the IP's Deepest is known to be at least this far above the real AS
	pendingHops   [3]int          // how far each pointer is beyond the real one
	condition     condition       // of the F, W or U at IP, once a branch has tested it
}

func (s SymbolicState) clone() SymbolicState {
	s.DS = slices.Clone(s.DS)
	s.as = slices.Clone(s.as)
	return s
}

// An Opcode says what an op does.
type Opcode uint8

// The opcodes. Their order matters, because ranges of them are tested with < and >.
const (
	// The ops up to OpCalculate each do the work of an A.
	OpAdd         Opcode = iota // Dst = A + B
	OpAddConstant               // Dst = A + N
	OpAccumulate                // OpAdd where Dst is A
	OpCount                     // OpAddConstant where Dst is A, fused with the OpBranch on it that follows
	OpSubtract                  // Dst = A - B
	OpMultiply                  // Dst = A * B
	OpFloorDivide               // Dst = A idiv B
	OpModulo                    // Dst = A mod B
	OpShift                     // Dst = A >> N, which is idiv by a power of two
	OpMask                      // Dst = A & N, which is mod by a power of two
	OpCompare                   // Dst = A Relation B
	OpDivide                    // Dst = A / B
	OpAnd                       // Dst = A and B
	OpOr                        // Dst = A or B
	OpRoot                      // Dst = sqrt A
	OpLength                    // Dst = len A
	OpCharacter                 // Dst = the character of A at index B
	OpCodePoint                 // Dst = ord A
	OpCalculate                 // Dst = the result of Instr, which may be any A

	OpAssign      // Dst = A
	OpPush        // push A on the real DS
	OpPop         // pop the real DS into Dst
	OpDiscard     // pop the real DS, if it has a value
	OpSave        // push on the real AS a frame with the address N, saved by By
	OpSaveTwo     // OpSave, fused with the OpSave that follows
	OpRelease     // pop the real AS, if it has a frame
	OpRecordDepth // record that AS has been N frames deeper than the real one is
	OpForward     // move pointer P to the next node
	OpBack        // move pointer P to the previous node
	OpWalk        // move pointer P by N nodes
	OpFindWindow  // find the nodes of Window, near pointer P
	OpMove        // move pointer P to where Q is
	OpInsert      // insert a node after pointer P
	OpDelete      // delete the node at pointer P
	OpNoteCall    // record the top N operands as the arguments of the call that follows
	OpPerform     // perform an O or a G on A and B, into Dst if it gives a value
	OpPut         // write the tile that Dst spells to the cell (A, B)

	// The ops from OpJump to OpLeave end a block.
	OpJump        // follow the first edge
	OpBranch      // follow the first edge if A is true, and otherwise the second
	OpBranchEqual // likewise if A == B
	OpBranchLess  // likewise if A < B
	OpReturn      // go to the top frame of the real AS, and pop N frames
	OpUnwind      // go to the nearest frame of a call, and pop it and all above it
	OpCall        // save the address N, and go to the cell (A, B) with the heading Dst
	OpLeave       // hand over to the stepper

	// The rest are specialised for reals, and occur only as an op's fastCode or realCode.
	opAddReals
	opSubtractReals
	opMultiplyReals
	opCompareReals
	opAddProduct      // the next op's Dst = term + A*B, which skips that op
	opSubtractProduct // the next op's Dst = term - A*B, likewise
)

// IsCalculation reports whether the op does the work of an A, and puts the result in Dst.
func (c Opcode) IsCalculation() bool { return c <= OpCalculate }

// EndsBlock reports whether the op is the last of its block.
func (c Opcode) EndsBlock() bool { return c >= OpJump }

// An Op is one instruction of register code. Its opcode says which of the fields it uses.
// Its size is a power of two, so that indexing a slice of ops is a shift.
type Op struct {
	Code      Opcode
	fastCode  Opcode // what the fast loop dispatches on: Code, or a form specialised for reals
	realCode  Opcode // what fastCode becomes when the op meets reals
	P, Q      instr.Pointer
	By        instr.Op
	Relation  arith.Relation
	Dst, A, B *Operand
	N         int64
	Edges     [2]Edge // if true and if false; for a return, the first two places returned to
	*detail
	Window *Window
	term   *Operand // for a fused product, the other operand of the next op
}

// A detail is the part of an op that the fast loop seldom reads, kept apart so that ops stay small.
type detail struct {
	Instr   instr.Instr
	inPlace bigOperation // set for +, - and *
	Block   *Block

	Before    SymbolicState // where the stepper resumes if the op cannot finish
	stepsDone int           // how many steps of the block are complete at that point

	negated   bool                       // the first edge is taken when the comparison gives 0
	after     [2]SymbolicState           // the state at the start of the block that each edge leads to
	targets   map[machine.Address]*Block // every block that a return or a call has reached
	moreEdges []Edge                     // of a return, after the first two

	lastWrite writeCache // of a Vput
}

// A bigOperation is a method of big.Int that leaves its result in z.
type bigOperation func(z, a, b *big.Int) *big.Int

// LinkedEdges returns the edges of the op that can be followed without the slow path.
func (o *Op) LinkedEdges() []Edge {
	all := slices.Concat(o.Edges[:], o.moreEdges)
	return slices.DeleteFunc(all, func(edge Edge) bool { return !edge.IsLinked() })
}

// An Edge leads to a block. It repeats what the fast loop needs to know of that block.
type Edge struct {
	pc      int32
	Steps   int32           // the fuel that the block costs
	runs    int64           // the times it was followed since visits were last collected
	Address machine.Address // where the block starts; a return compares it with the top frame
	Block   *Block
}

// unlinked costs more fuel than any batch has, so the fast loop stops at it with no extra test.
var unlinked = Edge{Steps: math.MaxInt32, Address: math.MaxUint64}

// IsLinked reports whether the edge can be followed without the slow path.
func (e Edge) IsLinked() bool { return e.Steps != unlinked.Steps }

// A Block is the code for a straight run of steps. Its ops lie one after another in the engine.
type Block struct {
	PC    int           // the index of its first op
	Entry SymbolicState // the state that it was translated from
	Cells []plane.Pos   // the cell of each step
	runs  int64         // the times it was entered, not counting those still tallied on edges
}

// edge returns a linked edge that leads to b.
func (b *Block) edge() Edge {
	return Edge{
		pc:      int32(b.PC),
		Steps:   int32(len(b.Cells)),
		Address: machine.AddressOf(b.Entry.IP),
		Block:   b,
	}
}
