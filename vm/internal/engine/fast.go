package engine

import (
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// fast is the engine's inner loop. It handles unboxed integers and stacks with
// room to spare, and returns at the first op that needs more, without executing
// it. It calls nothing, which keeps its variables in CPU registers.
func (e *Engine) fast(pc int, fuel int64) (int, int64) {
	ops, m := e.ops, e.m
	for {
		o := &ops[pc]
		var result int64
		var next *edge
		var ok bool
		switch o.code {
		case opAdd:
			a, b := o.a.value, o.b.value
			if result, ok = arith.AddSmall(a.N(), b.N()); !ok || a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(result)
		case opAddConstant:
			a := o.a.value
			if result, ok = arith.AddSmall(a.N(), o.n); !ok || a.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(result)
		case opAccumulate:
			a, b := o.a.value, o.b.value
			if result, ok = arith.AddSmall(a.N(), b.N()); !ok || a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			a.SetN(result)
		case opCount:
			a := o.a.value
			if result, ok = arith.AddSmall(a.N(), o.n); !ok || a.Box() != nil {
				return pc, fuel
			}
			a.SetN(result)
			pc++
			if next = &ops[pc].edges[0]; result != 0 {
				goto follow
			}
			continue
		case opSubtract:
			a, b := o.a.value, o.b.value
			if result, ok = arith.SubSmall(a.N(), b.N()); !ok || a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(result)
		case opMultiply:
			a, b := o.a.value, o.b.value
			if result, ok = arith.MulSmall(a.N(), b.N()); !ok || a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			o.dst.value.SetInt(result)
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
				return pc, fuel
			}
			o.dst.value.SetInt(int64(o.relation >> (1 + word.Flag(a.N() > b.N()).N() - word.Flag(a.N() < b.N()).N()) & 1))
		case opAssign:
			if a := o.a.value; a.Box() == nil {
				o.dst.value.SetInt(a.N())
			} else {
				*o.dst.value, e.unshared = *a, nil
			}
		case opPush:
			n, a := len(m.IP.DS), o.a.value
			if n == cap(m.IP.DS) || a.Box() != nil || n > m.Limits.Entries-stackMargin {
				return pc, fuel
			}
			m.IP.DS = m.IP.DS[:n+1]
			m.IP.DS[n].SetInt(a.N())
		case opPop:
			n := len(m.IP.DS) - 1
			if n < 0 {
				return pc, fuel
			}
			if top := &m.IP.DS[n]; top.Box() == nil {
				o.dst.value.SetInt(top.N())
			} else {
				*o.dst.value, *top = *top, word.Word{}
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
		case opMove:
			m.IP.Pointers.Move(o.p, o.q)
			e.nodes[o.p].value = e.nodes[o.q].value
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
				return pc, fuel
			}
			if next = &o.edges[1]; a.N() == b.N() {
				next = &o.edges[0]
			}
			goto follow
		case opBranchLess:
			a, b := o.a.value, o.b.value
			if a.Box() != nil || b.Box() != nil {
				return pc, fuel
			}
			if next = &o.edges[1]; a.N() < b.N() {
				next = &o.edges[0]
			}
			goto follow
		case opReturn:
			n := len(m.IP.AS)
			if n == 0 {
				return pc, fuel
			}
			if next = &o.edges[0]; next.pose != m.IP.AS[n-1].To {
				next = &o.edges[1]
			}
			if next.pose != m.IP.AS[n-1].To || int64(next.steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n-int(o.n)]
			goto follow
		case opUnwind:
			n := m.IP.Caller()
			if n < 0 {
				return pc, fuel
			}
			if next = &o.edges[0]; next.pose != m.IP.AS[n].To {
				next = &o.edges[1]
			}
			if next.pose != m.IP.AS[n].To || int64(next.steps) > fuel {
				return pc, fuel
			}
			m.IP.AS = m.IP.AS[:n]
			goto follow
		default:
			return pc, fuel
		}
		pc++
		continue

	follow:
		if int64(next.steps) > fuel {
			return pc, fuel
		}
		fuel -= int64(next.steps)
		next.runs++
		pc = int(next.pc)
	}
}
