package vm

// fast is the engine's inner loop. It handles unboxed integers and stacks with
// room to spare, and returns at the first op that needs more, without executing
// it. It calls nothing, which keeps its variables in CPU registers.
func (e *engine) fast(pc int, fuel int64) (int, int64) {
	ops, m := e.ops, e.m
	for {
		o := &ops[pc]
		var result int64
		var next *edge
		var ok bool
		switch o.code {
		case opAdd:
			a, b := o.a.value, o.b.value
			if result, ok = addSmall(a.n, b.n); !ok || a.box != nil || b.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(result)
		case opAddConstant:
			a := o.a.value
			if result, ok = addSmall(a.n, o.n); !ok || a.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(result)
		case opAccumulate:
			a, b := o.a.value, o.b.value
			if result, ok = addSmall(a.n, b.n); !ok || a.box != nil || b.box != nil {
				return pc, fuel
			}
			a.n = result
		case opCount:
			a := o.a.value
			if result, ok = addSmall(a.n, o.n); !ok || a.box != nil {
				return pc, fuel
			}
			a.n = result
			pc++
			if next = &ops[pc].edges[0]; result != 0 {
				goto follow
			}
			continue
		case opSubtract:
			a, b := o.a.value, o.b.value
			if result, ok = subSmall(a.n, b.n); !ok || a.box != nil || b.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(result)
		case opMultiply:
			a, b := o.a.value, o.b.value
			if result, ok = mulSmall(a.n, b.n); !ok || a.box != nil || b.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(result)
		case opFloorDivide, opModulo:
			a, b := o.a.value, o.b.value
			if a.box != nil || b.box != nil || b.n <= 0 {
				return pc, fuel
			}
			result, remainder := divModSmall(a.n, b.n)
			if o.code == opModulo {
				result = remainder
			}
			o.dst.value.setSmall(result)
		case opShift:
			a := o.a.value
			if a.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(a.n >> (o.n & 63))
		case opMask:
			a := o.a.value
			if a.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(a.n & o.n)
		case opCompare:
			a, b := o.a.value, o.b.value
			if a.box != nil || b.box != nil {
				return pc, fuel
			}
			o.dst.value.setSmall(int64(o.relation >> (1 + flag(a.n > b.n).n - flag(a.n < b.n).n) & 1))
		case opAssign:
			if a := o.a.value; a.box == nil {
				o.dst.value.setSmall(a.n)
			} else {
				*o.dst.value, e.unshared = *a, nil
			}
		case opPush:
			n, a := len(m.ds), o.a.value
			if n == cap(m.ds) || a.box != nil || n > m.limits.entries-stackMargin {
				return pc, fuel
			}
			m.ds = m.ds[:n+1]
			m.ds[n].setSmall(a.n)
		case opPop:
			n := len(m.ds) - 1
			if n < 0 {
				return pc, fuel
			}
			if top := &m.ds[n]; top.box == nil {
				o.dst.value.setSmall(top.n)
			} else {
				*o.dst.value, top.box = *top, nil
			}
			m.ds = m.ds[:n]
		case opDiscard:
			if n := len(m.ds) - 1; n >= 0 {
				m.ds[n].setSmall(0)
				m.ds = m.ds[:n]
			}
		case opSave:
			n := len(m.as)
			if n == cap(m.as) || n > m.limits.entries-stackMargin {
				return pc, fuel
			}
			m.as = m.as[:n+1]
			m.as[n] = frame{packedPose(o.n), o.by}
			m.deepest = max(m.deepest, n+1)
		case opSaveTwo:
			n := len(m.as)
			if n+2 > cap(m.as) || n > m.limits.entries-stackMargin {
				return pc, fuel
			}
			pc++
			m.as = m.as[:n+2]
			m.as[n], m.as[n+1] = frame{packedPose(o.n), o.by}, frame{packedPose(ops[pc].n), ops[pc].by}
			m.deepest = max(m.deepest, n+2)
		case opRelease:
			m.as = m.as[:max(len(m.as)-1, 0)]
		case opRecord:
			m.deepest = max(m.deepest, len(m.as)+int(o.n))
		case opForward:
			m.list.forward(o.p)
			e.nodes[o.p].value = m.list.value(o.p)
		case opBack:
			m.list.back(o.p)
			e.nodes[o.p].value = m.list.value(o.p)
		case opMove:
			m.list.move(o.p, o.q)
			e.nodes[o.p].value = e.nodes[o.q].value
		case opJump:
			next = &o.edges[0]
			goto follow
		case opBranch:
			a := o.a.value
			if a.n != 0 {
				next = &o.edges[0]
				goto follow
			}
			if a.box != nil {
				return pc, fuel
			}
			next = &o.edges[1]
			goto follow
		case opBranchEqual:
			a, b := o.a.value, o.b.value
			if a.box != nil || b.box != nil {
				return pc, fuel
			}
			if next = &o.edges[1]; a.n == b.n {
				next = &o.edges[0]
			}
			goto follow
		case opBranchLess:
			a, b := o.a.value, o.b.value
			if a.box != nil || b.box != nil {
				return pc, fuel
			}
			if next = &o.edges[1]; a.n < b.n {
				next = &o.edges[0]
			}
			goto follow
		case opReturn:
			n := len(m.as)
			if n == 0 {
				return pc, fuel
			}
			if next = &o.edges[0]; next.pose != m.as[n-1].pose {
				next = &o.edges[1]
			}
			if next.pose != m.as[n-1].pose || int64(next.steps) > fuel {
				return pc, fuel
			}
			m.as = m.as[:n-int(o.n)]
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

// setSmall skips the pointer write, and its barrier, when it can.
func (v *Value) setSmall(n int64) {
	v.n = n
	if v.box != nil {
		v.box = nil
	}
}
