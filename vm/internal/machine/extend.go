package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Perform applies an O or a G instruction to the world, without touching the stacks.
// It returns what the instruction pushes, if anything. A fault changes nothing.
func (m *Machine) Perform(in instr.Instr, a, b word.Word) (word.Word, *instr.Fault) {
	if in.Op() == instr.Pen {
		return word.Word{}, m.World.draw(in.Action(), a, b)
	}
	return m.performOutside(in.Action(), a)
}

// executeExtension is [Machine.execute] for the instructions that the paper does not have.
func (m *Machine) executeExtension(in instr.Instr) *instr.Fault {
	switch in.Op() {
	case instr.CallBlock:
		m.noteCall(in.Callee())
		return m.callBlock(in.Callee())
	case instr.Return:
		return m.returnToCaller()
	case instr.Fork:
		return m.fork()
	case instr.Join:
		m.join()
		return nil
	}

	// The rest act outside the IP, which cannot be undone, so DS is checked for room first.
	takes, gives := in.Arity()
	if len(m.IP.DS) < takes {
		return tooFewValues(takes, len(m.IP.DS))
	}
	if held, _ := m.Held(); held-takes+gives > m.Limits.Entries {
		return stackTooLarge()
	}

	operands := m.IP.DS[len(m.IP.DS)-takes:]
	switch in.Op() {
	case instr.Get:
		return m.get(operands)
	case instr.Put:
		return m.put(operands)
	}

	var padded [2]word.Word
	copy(padded[:], operands)
	result, fault := m.Perform(in, padded[0], padded[1])
	if fault != nil {
		return fault
	}
	if gives == 0 {
		return m.replace(takes)
	}
	return m.replace(takes, result)
}

// callBlock is the rule of K"name".
func (m *Machine) callBlock(name string) *instr.Fault {
	entry, known := m.program.Grid.Entry(name)
	if !known {
		return refuse(instr.Domain, phrase.New("there is no block called %s", value.Text(name)))
	}
	m.effect.To = entry
	m.effect.Jumped = true
	return m.save(m.IP.Pose.Ahead(), instr.Call)
}

// returnToCaller is the rule of Q. It drops the frames of any loops and branches that are still open.
func (m *Machine) returnToCaller() *instr.Fault {
	caller := m.IP.Caller()
	if caller < 0 {
		return refuse(instr.Underflow, phrase.New("there is no call to return from"))
	}
	m.IP.AS = m.IP.AS[:caller+1]
	m.jumpToSaved()
	m.release()
	return nil
}
