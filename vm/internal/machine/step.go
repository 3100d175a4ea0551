package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// execute is the paper's table, with a case for each of its rows. A case checks all that
// it needs before it changes anything, so a fault leaves the state as it was. The IP goes
// straight on unless the case sets e.To.
func (m *Machine) execute(in instr.Instr) *instr.Fault {
	e := &m.effect
	top, hasTop := m.IP.Top()

	switch in.Op() {
	case instr.Empty, instr.Blank: // B

	case instr.Halt: // H
		e.To = m.IP.Pose
		if m.Crowd == nil { // in a crowd, finishTurn ends only this IP
			m.status = Halted
		}

	case instr.Turn: // T1, T2, T3
		e.To = m.IP.Pose.Turned(in.Amount())

	case instr.If: // F
		e.Condition = m.test()
		e.To = m.IP.Pose.Turned(BranchTurn(e.Condition))
		return m.save(m.IP.Pose.Ahead(), instr.If)

	case instr.While: // W
		if !hasTop {
			return tooFewValues(1, 0)
		}
		e.Condition = m.test()
		if e.Condition {
			// The frame is the W itself, so the body's E comes back to test again.
			if fault := m.save(m.IP.Pose, instr.While); fault != nil {
				return fault
			}
			e.To = m.IP.Pose.Turned(1)
		}
		m.pop(1)

	case instr.Repeat: // R
		return m.save(m.IP.Pose.Ahead(), instr.Repeat)

	case instr.Until: // U
		e.Condition = m.test() || !hasTop // an empty DS ends the loop
		if e.Condition {
			m.release()
		} else if !m.jumpToSaved() {
			cause := phrase.New("it must loop back, but the address stack is empty: no R came before it")
			return refuse(instr.Underflow, cause)
		}
		if hasTop && m.program.UntilPops {
			m.pop(1)
		}

	case instr.End: // E
		m.jumpToSaved()
		m.release()

	case instr.Call: // K
		return m.call()

	case instr.Push: // P
		return m.replace(0, word.Word(in.Value()))

	case instr.Pop: // X
		if hasTop {
			m.pop(1)
		}

	case instr.Calculate: // A
		return m.calculate(in)

	case instr.Load: // Lp
		p := in.Pointers()[0]
		return m.replace(0, m.load(p))

	case instr.Store: // Sp
		if !hasTop {
			return tooFewValues(1, 0)
		}
		p := in.Pointers()[0]
		m.pop(1)
		m.write(p, top)

	case instr.Copy: // Cpq
		p, q := in.Pointers()[0], in.Pointers()[1]
		m.write(q, m.load(p))

	case instr.Insert: // Ip
		return m.insertNode(in.Pointers()[0], in.Label())

	case instr.Delete: // Dp
		m.deleteNode(in.Pointers()[0])

	case instr.Move: // Mpq
		p, q := in.Pointers()[0], in.Pointers()[1]
		m.IP.Pointers.Move(p, q)

	case instr.Next: // Np+, Np-
		p := in.Pointers()[0]
		if in.Amount() > 0 {
			m.List.Forward(&m.IP.Pointers, p)
		} else {
			m.List.Back(&m.IP.Pointers, p)
		}

	default:
		return m.executeExtension(in)
	}
	return nil
}

// BranchTurn returns the clockwise quarter turns of an F: left if its condition is true, and else right.
func BranchTurn(condition bool) int {
	if condition {
		return 3
	}
	return 1
}

// calculate is the rule of A. A shuffle, such as swap, only rearranges its operands.
func (m *Machine) calculate(in instr.Instr) *instr.Fault {
	count := in.Operands()
	if len(m.IP.DS) < count {
		return tooFewValues(count, len(m.IP.DS))
	}
	var operands [3]word.Word
	copy(operands[:], m.IP.DS[len(m.IP.DS)-count:])

	if shuffle := in.Shuffle(); shuffle != nil {
		var results [3]word.Word
		for i, source := range shuffle {
			results[i] = operands[source]
		}
		return m.replace(count, results[:len(shuffle)]...)
	}

	result, fault := in.Calculate(value.Value(operands[0]), value.Value(operands[1]))
	if fault != nil {
		return fault
	}
	if fault := m.admit(word.Word(result)); fault != nil {
		return fault
	}
	return m.replace(count, word.Word(result))
}

// call is the rule of K, whose operands are x, y and a heading.
func (m *Machine) call() *instr.Fault {
	if len(m.IP.DS) < 3 {
		return tooFewValues(3, len(m.IP.DS))
	}
	operands := m.IP.DS[len(m.IP.DS)-3:]
	target, fault := CallTarget(operands[0], operands[1], operands[2])
	if fault != nil {
		return fault
	}
	if fault := m.save(m.IP.Pose.Ahead(), instr.Call); fault != nil {
		return fault
	}

	m.pop(3)
	m.effect.To = target
	m.effect.Jumped = true
	return nil
}

// insertNode is the rule of I: a new node that holds 0 follows p's, and p moves to it.
func (m *Machine) insertNode(p instr.Pointer, label string) *instr.Fault {
	if m.List.Len() >= m.Limits.Entries {
		return refuse(instr.TooLarge, phrase.New("the list would have more than 10,000,000 nodes"))
	}
	for other := range m.parked {
		other.Pointers.adjustForInsert(m.IP.Pointers.Index(p))
	}
	m.List.Insert(&m.IP.Pointers, p)
	m.write(p, word.Int(0))
	if label != "" {
		m.List.setTag(tag{node: m.IP.Pointers.Node(p), label: label, made: true})
	}
	return nil
}

// deleteNode is the rule of D: every pointer on p's node, of any IP, moves to the next
// one. The only node of a list is never deleted.
func (m *Machine) deleteNode(p instr.Pointer) {
	if m.List.Len() == 1 {
		return
	}
	m.recordNode(Deleted, p, m.load(p))
	for other := range m.parked {
		m.List.adjustForDelete(&other.Pointers, m.effect.Node.ID, m.effect.Node.Index)
	}
	m.List.Delete(&m.IP.Pointers, p)
}
