package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// execute is the paper's table. Each case checks all it needs before it changes
// anything, and the IP goes straight on unless the case says otherwise.
func (m *Machine) execute(in instr.Instr) *instr.Fault {
	e := &m.effect
	top, hasTop := m.IP.Top()
	switch in.Op() {
	case instr.Empty, instr.Blank:
	case instr.Halt:
		e.To = m.IP.Pose
		if m.Crowd == nil {
			m.status = Halted
		}
	case instr.Turn:
		e.To = m.IP.Pose.Turned(in.Amount())
	case instr.If:
		e.Condition = m.test()
		e.To = m.IP.Pose.Turned(BranchTurn(e.Condition))
		return m.save(m.IP.Pose.Ahead(), instr.If)
	case instr.While:
		if !hasTop {
			return tooFewValues(1, 0)
		}
		e.Condition = m.test()
		if e.Condition {
			if fault := m.save(m.IP.Pose, instr.While); fault != nil {
				return fault
			}
			e.To = m.IP.Pose.Turned(1)
		}
		m.pop(1)
	case instr.Repeat:
		return m.save(m.IP.Pose.Ahead(), instr.Repeat)
	case instr.Until:
		e.Condition = m.test() || !hasTop
		if e.Condition {
			m.release()
		} else if !m.jumpToSaved() {
			return refuse(instr.Underflow, phrase.New("it must loop back, but the address stack is empty: no R came before it"))
		}
		if hasTop && m.program.UntilPops {
			m.pop(1)
		}
	case instr.End:
		m.jumpToSaved()
		m.release()
	case instr.Call:
		return m.call()
	case instr.Push:
		return m.replace(0, word.Word(in.Value()))
	case instr.Pop:
		m.pop(min(len(m.IP.DS), 1))
	case instr.Calculate:
		return m.calculate(in)
	case instr.Load:
		return m.replace(0, m.load(in.Pointers()[0]))
	case instr.Store:
		if !hasTop {
			return tooFewValues(1, 0)
		}
		m.pop(1)
		m.write(in.Pointers()[0], top)
	case instr.Copy:
		m.write(in.Pointers()[1], m.load(in.Pointers()[0]))
	case instr.Insert:
		if m.List.Len() >= m.Limits.Entries {
			return refuse(instr.TooLarge, phrase.New("the list would have more than 10,000,000 nodes"))
		}
		for other := range m.others {
			other.Pointers.makeWay(m.IP.Pointers.Index(in.Pointers()[0]))
		}
		m.List.Insert(&m.IP.Pointers, in.Pointers()[0])
		m.write(in.Pointers()[0], word.Int(0))
	case instr.Delete:
		if p := in.Pointers()[0]; m.List.Len() > 1 {
			e.Node = NodeChange{Deleted, m.IP.Pointers.Node(p), m.IP.Pointers.Index(p), value.Value(m.load(p))}
			for other := range m.others {
				m.List.vacate(&other.Pointers, e.Node.ID, e.Node.Index)
			}
			m.List.Delete(&m.IP.Pointers, p)
		}
	case instr.Move:
		m.IP.Pointers.Move(in.Pointers()[0], in.Pointers()[1])
	case instr.Next:
		if in.Amount() > 0 {
			m.List.Forward(&m.IP.Pointers, in.Pointers()[0])
		} else {
			m.List.Back(&m.IP.Pointers, in.Pointers()[0])
		}
	default:
		return m.extend(in)
	}
	return nil
}

// BranchTurn returns the clockwise quarter turns of an F.
func BranchTurn(condition bool) int {
	if condition {
		return 3
	}
	return 1
}

func (m *Machine) calculate(in instr.Instr) *instr.Fault {
	if len(m.IP.DS) < in.Operands() {
		return tooFewValues(in.Operands(), len(m.IP.DS))
	}
	var operands, results [3]word.Word
	copy(operands[:], m.IP.DS[len(m.IP.DS)-in.Operands():])
	if shuffle := in.Shuffle(); shuffle != nil {
		for i, source := range shuffle {
			results[i] = operands[source]
		}
		return m.replace(in.Operands(), results[:len(shuffle)]...)
	}
	result, fault := in.Calculate(value.Value(operands[0]), value.Value(operands[1]))
	if fault == nil {
		fault = m.admit(word.Word(result))
	}
	if fault != nil {
		return fault
	}
	return m.replace(in.Operands(), word.Word(result))
}

func (m *Machine) call() *instr.Fault {
	if len(m.IP.DS) < 3 {
		return tooFewValues(3, len(m.IP.DS))
	}
	operands := m.IP.DS[len(m.IP.DS)-3:]
	target, fault := CallTarget(operands[0], operands[1], operands[2])
	if fault == nil {
		fault = m.save(m.IP.Pose.Ahead(), instr.Call)
	}
	if fault != nil {
		return fault
	}
	m.pop(3)
	m.effect.To = target
	m.effect.Jumped = true
	return nil
}
