package engine

import (
	"math"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// fast is the engine's inner loop. It handles unboxed integers, reals, ASCII and stacks with room to spare.
// It stops before the first op that needs more, or that leads to a block which costs more than the fuel.
// It returns that op and the fuel that is left.
//
// It is one long function on purpose. Everything that it calls must be inlined: a single real call, even of
// math.Trunc, would make the Go compiler keep the loop's variables in memory instead of in CPU registers.
//
// An op starts in its form for integers. When that meets reals it goes to the label reals, which does the work
// and switches the op to a form for reals. That form switches the op back when it meets anything else.
func (e *Engine) fast(pc int, fuel int64) (int, int64) {
	ops := e.ops
	m := e.m
	for {
		o := &ops[pc]
		var result int64
		var next *Edge
		var ok bool

		switch o.fastCode {
		// The forms for reals. Zero is left to the general form, which removes the sign of a negative zero.
		case opAddReals:
			a, b := o.A.Value, o.B.Value
			x := a.Real() + b.Real()
			if a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.Dst.Value.SetReal(x)
				break
			}
			o.fastCode = o.Code
			continue
		case opSubtractReals:
			a, b := o.A.Value, o.B.Value
			x := a.Real() - b.Real()
			if a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.Dst.Value.SetReal(x)
				break
			}
			o.fastCode = o.Code
			continue
		case opMultiplyReals:
			a, b := o.A.Value, o.B.Value
			x := a.Real() * b.Real()
			if a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.Dst.Value.SetReal(x)
				break
			}
			o.fastCode = o.Code
			continue
		case opAddProduct:
			a, b := o.A.Value, o.B.Value
			c := o.term.Value
			x := c.Real() + float64(a.Real()*b.Real()) // the conversion forbids a fused multiply-add
			if a.IsPlainReal() && b.IsPlainReal() && c.IsPlainReal() && word.IsOrdinary(x) {
				pc++
				ops[pc].Dst.Value.SetReal(x)
				break
			}
			o.fastCode = opMultiplyReals
			continue
		case opSubtractProduct:
			a, b := o.A.Value, o.B.Value
			c := o.term.Value
			x := c.Real() - float64(a.Real()*b.Real())
			if a.IsPlainReal() && b.IsPlainReal() && c.IsPlainReal() && word.IsOrdinary(x) {
				pc++
				ops[pc].Dst.Value.SetReal(x)
				break
			}
			o.fastCode = opMultiplyReals
			continue
		case opCompareReals:
			a, b := o.A.Value, o.B.Value
			if a.IsPlainReal() && b.IsPlainReal() {
				o.Dst.Value.SetInt(holds(o.Relation, a.Real() < b.Real(), a.Real() > b.Real()))
				break
			}
			o.fastCode = o.Code
			continue

		// Calculations on small integers and ASCII strings.
		case OpAdd:
			a, b := o.A.Value, o.B.Value
			result, ok = arith.AddSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.Dst.Value.SetInt(result)
		case OpAddConstant:
			a := o.A.Value
			result, ok = arith.AddSmall(a.N(), o.N)
			if !ok || a.Box() != nil {
				goto reals
			}
			o.Dst.Value.SetInt(result)
		case OpAccumulate:
			a, b := o.A.Value, o.B.Value
			result, ok = arith.AddSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			a.SetN(result)
		case OpCount:
			a := o.A.Value
			result, ok = arith.AddSmall(a.N(), o.N)
			if !ok || a.Box() != nil {
				goto reals
			}
			a.SetN(result)
			pc++
			next = &ops[pc].Edges[0]
			if result != 0 {
				goto follow
			}
			continue // with the OpBranch, which takes the other edge
		case OpSubtract:
			a, b := o.A.Value, o.B.Value
			result, ok = arith.SubSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.Dst.Value.SetInt(result)
		case OpMultiply:
			a, b := o.A.Value, o.B.Value
			result, ok = arith.MulSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.Dst.Value.SetInt(result)
		case OpDivide, OpRoot:
			goto reals
		case OpAnd, OpOr:
			a, b := o.A.Value, o.B.Value
			if a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			x := word.Flag(a.N() != 0).N()
			y := word.Flag(b.N() != 0).N()
			result = x & y
			if o.Code == OpOr {
				result = x | y
			}
			o.Dst.Value.SetInt(result)
		case OpLength:
			if o.A.Value.Kind() != word.String {
				return pc, fuel
			}
			o.Dst.Value.SetInt(o.A.Value.N())
		case OpCharacter:
			a, b := o.A.Value, o.B.Value
			if !a.IsASCII() || b.Box() != nil {
				return pc, fuel
			}
			// As an unsigned number, a negative index is out of range too.
			if uint64(b.N()) >= uint64(a.N()) || m.Allowance < letterWeight {
				return pc, fuel
			}
			m.Allowance -= letterWeight
			o.Dst.Value.Set(word.Letter(a.Text()[b.N()]))
		case OpCodePoint:
			box := o.A.Value.Box()
			if box == nil || box.Letter() == 0 {
				return pc, fuel
			}
			o.Dst.Value.SetInt(int64(box.Letter() - 1))
		case OpFloorDivide, OpModulo:
			a, b := o.A.Value, o.B.Value
			if a.Box() != nil || b.Box() != nil || b.N() <= 0 {
				return pc, fuel
			}
			result, remainder := arith.DivModSmall(a.N(), b.N())
			if o.Code == OpModulo {
				result = remainder
			}
			o.Dst.Value.SetInt(result)
		case OpShift:
			a := o.A.Value
			if a.Box() != nil {
				return pc, fuel
			}
			o.Dst.Value.SetInt(a.N() >> (o.N & 63)) // the mask spares Go's checks of the shift count
		case OpMask:
			a := o.A.Value
			if a.Box() != nil {
				return pc, fuel
			}
			o.Dst.Value.SetInt(a.N() & o.N)
		case OpCompare:
			a, b := o.A.Value, o.B.Value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.Dst.Value.SetInt(holds(o.Relation, a.N() < b.N(), a.N() > b.N()))

		// Copies and the real stacks.
		case OpAssign:
			if a := o.A.Value; a.Box() == nil {
				o.Dst.Value.SetInt(a.N())
			} else {
				o.Dst.Value.Set(*a)
				e.markShared(a.Box())
			}
		case OpPush:
			n := len(m.IP.DS)
			a := o.A.Value
			if n == cap(m.IP.DS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			m.IP.DS = m.IP.DS[:n+1]
			m.IP.DS[n].SetInt(a.N())
			if a.Box() != nil {
				m.IP.DS[n] = *a
				e.markShared(a.Box())
			}
		case OpPop:
			n := len(m.IP.DS) - 1
			if n < 0 {
				return pc, fuel
			}
			if top := &m.IP.DS[n]; top.Box() == nil {
				o.Dst.Value.SetInt(top.N())
			} else {
				*o.Dst.Value = *top
				*top = word.Word{}
			}
			m.IP.DS = m.IP.DS[:n]
		case OpDiscard:
			if n := len(m.IP.DS) - 1; n >= 0 {
				m.IP.DS[n].SetInt(0)
				m.IP.DS = m.IP.DS[:n]
			}
		case OpSave:
			n := len(m.IP.AS)
			if n == cap(m.IP.AS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n+1]
			m.IP.AS[n] = o.frame()
			m.IP.Deepest = max(m.IP.Deepest, n+1)
		case OpSaveTwo:
			n := len(m.IP.AS)
			if n+2 > cap(m.IP.AS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			pc++
			m.IP.AS = m.IP.AS[:n+2]
			m.IP.AS[n], m.IP.AS[n+1] = o.frame(), ops[pc].frame()
			m.IP.Deepest = max(m.IP.Deepest, n+2)
		case OpRelease:
			m.IP.AS = m.IP.AS[:max(len(m.IP.AS)-1, 0)]
		case OpRecordDepth:
			m.IP.Deepest = max(m.IP.Deepest, len(m.IP.AS)+int(o.N))

		// The pointers and the grid.
		case OpForward:
			m.List.Forward(&m.IP.Pointers, o.P)
			e.nodes[o.P].Value = m.Node(o.P)
		case OpBack:
			m.List.Back(&m.IP.Pointers, o.P)
			e.nodes[o.P].Value = m.Node(o.P)
		case OpWalk:
			target := m.List.Away(m.IP.Pointers.Node(o.P), int(o.N))
			m.List.Land(&m.IP.Pointers, o.P, target, int(o.N))
			e.nodes[o.P].Value = m.Node(o.P)
		case OpFindWindow:
			w := o.Window
			at := m.IP.Pointers.Node(o.P)
			if w.isStale(e, at) {
				w.origin = at
				w.ringVersion = e.ringVersion
				w.find(&m.List, at)
			}
		case OpMove:
			m.IP.Pointers.Move(o.P, o.Q)
			e.nodes[o.P].Value = e.nodes[o.Q].Value
		case OpPut:
			w := &o.lastWrite
			box := o.Dst.Value.Box()
			if *o.A.Value != w.x || *o.B.Value != w.y {
				return pc, fuel
			}
			if w.slot == nil || w.slot.IsEmpty() || w.epoch != e.writeEpoch {
				return pc, fuel
			}
			switch box {
			case w.spellings[0]:
				*w.slot = w.tiles[0]
			case w.spellings[1]:
				*w.slot = w.tiles[1]
			default:
				return pc, fuel
			}

		// The ends of blocks.
		case OpJump:
			next = &o.Edges[0]
			goto follow
		case OpBranch:
			a := o.A.Value
			if a.N() != 0 {
				next = &o.Edges[0]
				goto follow
			}
			if a.Box() != nil {
				return pc, fuel
			}
			next = &o.Edges[1]
			goto follow
		case OpBranchEqual:
			a, b := o.A.Value, o.B.Value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			next = &o.Edges[1]
			if a.N() == b.N() {
				next = &o.Edges[0]
			}
			goto follow
		case OpBranchLess:
			a, b := o.A.Value, o.B.Value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			next = &o.Edges[1]
			if a.N() < b.N() {
				next = &o.Edges[0]
			}
			goto follow
		case OpReturn:
			n := len(m.IP.AS)
			if n == 0 {
				return pc, fuel
			}
			next = o.edgeTo(m.IP.AS[n-1].To)
			if int64(next.Steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n-int(o.N)]
			goto follow
		case OpUnwind:
			n := m.IP.Caller()
			if n < 0 {
				return pc, fuel
			}
			next = o.edgeTo(m.IP.AS[n].To)
			if int64(next.Steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n]
			goto follow
		default:
			return pc, fuel
		}
		pc++
		continue

	reals: // A calculation or a comparison has met something other than small integers.
		{
			a, b := *o.A.Value, *o.B.Value
			x, exactA := a.AsFloat()
			y, exactB := b.AsFloat()
			if !exactA || !exactB {
				// Two letters compare as their codes do. Anything else is for the slow path.
				if !a.IsLetter() || !b.IsLetter() {
					return pc, fuel
				}
				if o.Code != OpCompare && !o.Code.EndsBlock() {
					return pc, fuel
				}
				x = float64(a.Box().Letter())
				y = float64(b.Box().Letter())
			} else if a.Box() == nil && b.Box() == nil && o.Code != OpRoot {
				// Two integers give an integer, unless this is a division that leaves a fraction.
				if o.Code != OpDivide || x/y == float64(int64(x/y)) {
					return pc, fuel
				}
			}

			switch o.Code {
			case OpAdd, OpAccumulate:
				x += y
			case OpAddConstant, OpCount:
				x += float64(o.N)
			case OpSubtract:
				x -= y
			case OpMultiply:
				x *= y
			case OpDivide:
				x /= y
			case OpRoot:
				x = math.Sqrt(x)
			case OpCompare:
				o.Dst.Value.SetInt(holds(o.Relation, x < y, x > y))
				if a.IsPlainReal() && b.IsPlainReal() {
					o.fastCode = opCompareReals
				}
				pc++
				continue
			default:
				next = &o.Edges[1]
				if (o.Code == OpBranchLess && x < y) || (o.Code == OpBranchEqual && x == y) {
					next = &o.Edges[0]
				}
				goto follow
			}

			number, finite := word.Float(x)
			if !finite {
				return pc, fuel
			}
			o.Dst.Value.Set(number)
			if a.IsPlainReal() && b.IsPlainReal() {
				o.fastCode = o.realCode
			}
			pc++
			continue
		}

	follow: // The block has ended, and next is the edge to take.
		if int64(next.Steps) > fuel {
			return pc, fuel
		}
		fuel -= int64(next.Steps)
		next.runs++
		pc = int(next.pc)
	}
}

// letterWeight is the memory that a string of one ASCII character is charged for.
const letterWeight = word.BoxBytes + 1

// markShared notes that a value has been copied, so its digits may no longer be reused.
func (e *Engine) markShared(box *word.Box) {
	if box != nil && box == e.unshared {
		e.unshared = nil
	}
}

// edgeTo returns a return's edge to an address, or an unlinked edge if it has none.
func (o *Op) edgeTo(address machine.Address) *Edge {
	if o.Edges[0].Address == address {
		return &o.Edges[0]
	}
	if o.Edges[1].Address == address {
		return &o.Edges[1]
	}
	for i := range o.moreEdges {
		if o.moreEdges[i].Address == address {
			return &o.moreEdges[i]
		}
	}
	return &unlinked
}
