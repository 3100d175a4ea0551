package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// extend is execute for the instructions that the paper does not have.
func (m *Machine) extend(in instr.Instr) *instr.Fault {
	switch in.Op() {
	case instr.CallBlock:
		entry, known := m.program.Grid.Entry(in.Callee())
		if !known {
			return refuse(instr.Domain, phrase.New("there is no block called %s", value.Text(in.Callee())))
		}
		m.effect.To = entry
		m.effect.Jumped = true
		return m.save(m.IP.Pose.Ahead(), instr.Call)
	case instr.Return:
		caller := m.IP.Caller()
		if caller < 0 {
			return refuse(instr.Underflow, phrase.New("there is no call to return from"))
		}
		m.IP.AS = m.IP.AS[:caller+1]
		m.jumpToSaved()
		m.release()
		return nil
	case instr.Fork:
		return m.fork()
	case instr.Join:
		if m.Waits(m.CurrentID()) {
			m.effect.To = m.IP.Pose
		} else if m.Crowd != nil {
			m.Crowd.current().Join()
		}
		return nil
	}
	takes, gives := in.Arity()
	if len(m.IP.DS) < takes {
		return tooFewValues(takes, len(m.IP.DS))
	} else if held, _ := m.Held(); held-takes+gives > m.Limits.Entries {
		return stackTooLarge()
	}
	switch in.Op() {
	case instr.Get:
		return m.get(m.IP.DS[len(m.IP.DS)-takes:])
	case instr.Put:
		return m.put(m.IP.DS[len(m.IP.DS)-takes:])
	}
	var operands [2]word.Word
	copy(operands[:], m.IP.DS[len(m.IP.DS)-takes:])
	result, fault := m.Perform(in, operands[0], operands[1])
	if fault != nil {
		return fault
	}
	return m.replace(takes, []word.Word{result}[:gives]...)
}

// Perform does what an O or a G does to the world, and returns what it pushes, if anything. A fault changes nothing.
func (m *Machine) Perform(in instr.Instr, a, b word.Word) (word.Word, *instr.Fault) {
	if in.Op() == instr.Pen {
		return word.Word{}, m.World.draw(in.Action(), a, b)
	}
	return m.converse(in.Action(), a)
}

// Caller returns the index in AS of the nearest frame that a K saved, or -1.
func (ip *IP) Caller() int {
	i := len(ip.AS) - 1
	for i >= 0 && ip.AS[i].By != instr.Call {
		i--
	}
	return i
}
