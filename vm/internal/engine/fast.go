package engine

import (
	"math"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// fast is the engine's inner loop. It handles unboxed integers, reals, ASCII and stacks with
// room to spare, and returns at the first op that needs more, without executing
// it. It calls nothing, not even math.Trunc, which keeps its variables in CPU registers.
func (e *Engine) fast(pc int, fuel int64) (int, int64) {
	ops, m := e.ops, e.m
	for {
		o := &ops[pc]
		var result int64
		var next *edge
		var ok bool
		switch o.quick {
		case opAddReals:
			a, b := o.a.value, o.b.value
			if x := a.Real() + b.Real(); a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.dst.value.SetReal(x)
				break
			}
			o.quick = o.code
			continue
		case opSubtractReals:
			a, b := o.a.value, o.b.value
			if x := a.Real() - b.Real(); a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.dst.value.SetReal(x)
				break
			}
			o.quick = o.code
			continue
		case opMultiplyReals:
			a, b := o.a.value, o.b.value
			if x := a.Real() * b.Real(); a.IsPlainReal() && b.IsPlainReal() && word.IsOrdinary(x) {
				o.dst.value.SetReal(x)
				break
			}
			o.quick = o.code
			continue
		case opAddProduct:
			a := o.a.value
			b := o.b.value
			c := o.term.value
			// The conversion forbids a fused multiply-add.
			if x := c.Real() + float64(a.Real()*b.Real()); a.IsPlainReal() && b.IsPlainReal() && c.IsPlainReal() && word.IsOrdinary(x) {
				pc++
				ops[pc].dst.value.SetReal(x)
				break
			}
			o.quick = opMultiplyReals
			continue
		case opSubtractProduct:
			a := o.a.value
			b := o.b.value
			c := o.term.value
			if x := c.Real() - float64(a.Real()*b.Real()); a.IsPlainReal() && b.IsPlainReal() && c.IsPlainReal() && word.IsOrdinary(x) {
				pc++
				ops[pc].dst.value.SetReal(x)
				break
			}
			o.quick = opMultiplyReals
			continue
		case opCompareReals:
			if a, b := o.a.value, o.b.value; a.IsPlainReal() && b.IsPlainReal() {
				o.dst.value.SetInt(holds(o.relation, a.Real() < b.Real(), a.Real() > b.Real()))
				break
			}
			o.quick = o.code
			continue
		case opAdd:
			a, b := o.a.value, o.b.value
			result, ok = arith.AddSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.dst.value.SetInt(result)
		case opAddConstant:
			a := o.a.value
			result, ok = arith.AddSmall(a.N(), o.n)
			if !ok || a.Box() != nil {
				goto reals
			}
			o.dst.value.SetInt(result)
		case opAccumulate:
			a, b := o.a.value, o.b.value
			result, ok = arith.AddSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			a.SetN(result)
		case opCount:
			a := o.a.value
			result, ok = arith.AddSmall(a.N(), o.n)
			if !ok || a.Box() != nil {
				goto reals
			}
			a.SetN(result)
			pc++
			next = &ops[pc].edges[0]
			if result != 0 {
				goto follow
			}
			continue
		case opSubtract:
			a, b := o.a.value, o.b.value
			result, ok = arith.SubSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.dst.value.SetInt(result)
		case opMultiply:
			a, b := o.a.value, o.b.value
			result, ok = arith.MulSmall(a.N(), b.N())
			if !ok || a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.dst.value.SetInt(result)
		case opDivide, opRoot:
			goto reals
		case opAnd, opOr:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			x := word.Flag(a.N() != 0).N()
			y := word.Flag(b.N() != 0).N()
			result = x & y
			if o.code == opOr {
				result = x | y
			}
			o.dst.value.SetInt(result)
		case opLength:
			if o.a.value.Kind() != word.String {
				return pc, fuel
			}
			o.dst.value.SetInt(o.a.value.N())
		case opCharacter:
			a, b := o.a.value, o.b.value
			if !a.IsASCII() || b.Box() != nil || uint64(b.N()) >= uint64(a.N()) || m.Allowance < letterWeight {
				return pc, fuel
			}
			m.Allowance -= letterWeight
			o.dst.value.Set(word.Letter(a.Text()[b.N()]))
		case opCode:
			box := o.a.value.Box()
			if box == nil || box.Letter() == 0 {
				return pc, fuel
			}
			o.dst.value.SetInt(int64(box.Letter() - 1))
		case opFloorDivide, opModulo:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil || b.N() <= 0 {
				return pc, fuel
			}
			result, remainder := arith.DivModSmall(a.N(), b.N())
			if o.code == opModulo {
				result = remainder
			}
			o.dst.value.SetInt(result)
		case opShift:
			a := o.a.value
			if a.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(a.N() >> (o.n & 63))
		case opMask:
			a := o.a.value
			if a.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(a.N() & o.n)
		case opCompare:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			o.dst.value.SetInt(holds(o.relation, a.N() < b.N(), a.N() > b.N()))
		case opAssign:
			if a := o.a.value; a.Box() == nil {
				o.dst.value.SetInt(a.N())
			} else {
				o.dst.value.Set(*a)
				e.share(a.Box())
			}
		case opPush:
			n := len(m.IP.DS)
			a := o.a.value
			if n == cap(m.IP.DS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			m.IP.DS = m.IP.DS[:n+1]
			m.IP.DS[n].SetInt(a.N())
			if a.Box() != nil {
				m.IP.DS[n] = *a
				e.share(a.Box())
			}
		case opPop:
			n := len(m.IP.DS) - 1
			if n < 0 {
				return pc, fuel
			}
			if top := &m.IP.DS[n]; top.Box() == nil {
				o.dst.value.SetInt(top.N())
			} else {
				*o.dst.value = *top
				*top = word.Word{}
			}
			m.IP.DS = m.IP.DS[:n]
		case opDiscard:
			if n := len(m.IP.DS) - 1; n >= 0 {
				m.IP.DS[n].SetInt(0)
				m.IP.DS = m.IP.DS[:n]
			}
		case opSave:
			n := len(m.IP.AS)
			if n == cap(m.IP.AS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n+1]
			m.IP.AS[n] = machine.Saved{To: machine.Address(o.n), By: o.by}
			m.IP.Deepest = max(m.IP.Deepest, n+1)
		case opSaveTwo:
			n := len(m.IP.AS)
			if n+2 > cap(m.IP.AS) || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			pc++
			m.IP.AS = m.IP.AS[:n+2]
			m.IP.AS[n], m.IP.AS[n+1] = machine.Saved{To: machine.Address(o.n), By: o.by}, machine.Saved{To: machine.Address(ops[pc].n), By: ops[pc].by}
			m.IP.Deepest = max(m.IP.Deepest, n+2)
		case opRelease:
			m.IP.AS = m.IP.AS[:max(len(m.IP.AS)-1, 0)]
		case opRecord:
			m.IP.Deepest = max(m.IP.Deepest, len(m.IP.AS)+int(o.n))
		case opForward:
			m.List.Forward(&m.IP.Pointers, o.p)
			e.nodes[o.p].value = m.Node(o.p)
		case opBack:
			m.List.Back(&m.IP.Pointers, o.p)
			e.nodes[o.p].value = m.Node(o.p)
		case opWalk:
			m.List.Land(&m.IP.Pointers, o.p, m.List.Away(m.IP.Pointers.Node(o.p), int(o.n)), int(o.n))
			e.nodes[o.p].value = m.Node(o.p)
		case opLook:
			if w, at := o.window, m.IP.Pointers.Node(o.p); w.stale(e, at) {
				w.from = at
				w.shape = e.shape
				w.look(&m.List, at)
			}
		case opMove:
			m.IP.Pointers.Move(o.p, o.q)
			e.nodes[o.p].value = e.nodes[o.q].value
		case opPut:
			w := &o.write
			box := o.dst.value.Box()
			if *o.a.value != w.x || *o.b.value != w.y || w.slot == nil || w.slot.IsEmpty() || w.heavyWrites != e.heavyWrites {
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
		case opJump:
			next = &o.edges[0]
			goto follow
		case opBranch:
			a := o.a.value
			if a.N() != 0 {
				next = &o.edges[0]
				goto follow
			}
			if a.Box() != nil {
				return pc, fuel
			}
			next = &o.edges[1]
			goto follow
		case opBranchEqual:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			next = &o.edges[1]
			if a.N() == b.N() {
				next = &o.edges[0]
			}
			goto follow
		case opBranchLess:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil {
				goto reals
			}
			next = &o.edges[1]
			if a.N() < b.N() {
				next = &o.edges[0]
			}
			goto follow
		case opReturn:
			n := len(m.IP.AS)
			if n == 0 {
				return pc, fuel
			}
			next = o.returnTo(m.IP.AS[n-1].To)
			if int64(next.steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n-int(o.n)]
			goto follow
		case opUnwind:
			n := m.IP.Caller()
			if n < 0 {
				return pc, fuel
			}
			next = o.returnTo(m.IP.AS[n].To)
			if int64(next.steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n]
			goto follow
		default:
			return pc, fuel
		}
		pc++
		continue

	reals: // and letters, which compare like numbers
		{
			a, b := *o.a.value, *o.b.value
			x, exactA := a.AsFloat()
			y, exactB := b.AsFloat()
			if !exactA || !exactB {
				if a.Box() == nil || b.Box() == nil || a.Box().Letter() == 0 || b.Box().Letter() == 0 || o.code != opCompare && o.code < opJump {
					return pc, fuel
				}
				x = float64(a.Box().Letter())
				y = float64(b.Box().Letter())
			} else if a.Box() == nil && b.Box() == nil && o.code != opRoot && (o.code != opDivide || x/y == float64(int64(x/y))) {
				return pc, fuel // the result is an integer
			}
			switch o.code {
			case opAdd, opAccumulate:
				x += y
			case opAddConstant, opCount:
				x += float64(o.n)
			case opSubtract:
				x -= y
			case opMultiply:
				x *= y
			case opDivide:
				x /= y
			case opRoot:
				x = math.Sqrt(x)
			case opCompare:
				o.dst.value.SetInt(holds(o.relation, x < y, x > y))
				if a.IsPlainReal() && b.IsPlainReal() {
					o.quick = opCompareReals
				}
				pc++
				continue
			default:
				next = &o.edges[1]
				if o.code == opBranchLess && x < y || o.code == opBranchEqual && x == y {
					next = &o.edges[0]
				}
				goto follow
			}
			real, finite := word.Float(x)
			if !finite {
				return pc, fuel
			}
			o.dst.value.Set(real)
			if a.IsPlainReal() && b.IsPlainReal() {
				o.quick = o.onReals
			}
			pc++
			continue
		}

	follow:
		if int64(next.steps) > fuel {
			return pc, fuel
		}
		fuel -= int64(next.steps)
		next.runs++
		pc = int(next.pc)
	}
}

const letterWeight = word.BoxBytes + 1

// share notes that a value has been copied.
func (e *Engine) share(box *word.Box) {
	if box != nil && box == e.unshared {
		e.unshared = nil
	}
}

// returnTo returns the edge to a place, or one that costs too much to follow.
func (o *op) returnTo(place machine.Address) *edge {
	if o.edges[0].pose == place {
		return &o.edges[0]
	} else if o.edges[1].pose == place {
		return &o.edges[1]
	}
	for i := range o.others {
		if o.others[i].pose == place {
			return &o.others[i]
		}
	}
	return &unlinked
}
