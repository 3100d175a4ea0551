package vm

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Step executes one instruction and reports what it changed. It reports false,
// and changes nothing but the status, if the instruction faults or the run had
// already ended.
func (m *Machine) Step() (Effect, bool) {
	if m.status != Running || !m.step() {
		return Effect{}, false
	}
	return m.effect, true
}

func (m *Machine) step() bool {
	from := m.ip
	in := m.program.Grid.At(from.Pos)
	m.effect = Effect{Instr: in, From: from, To: from.Ahead()}
	if fault := m.execute(in.def); fault != nil {
		fault.Pos, fault.Instr = from.Pos, in
		m.status, m.fault = Faulted, fault
		return false
	}
	m.steps++
	if m.visits != nil {
		m.visits[from.Pos]++
	}
	m.arrive(from.Pos, m.effect.To)
	return true
}

// arrive completes a step that took the IP from one cell to a pose.
func (m *Machine) arrive(from Pos, to Pose) {
	m.ip = to
	if !m.program.Grid.Has(to.Pos) {
		cause := phrase.New("it sent the IP %s to %s, which is empty", to.Heading, to.Pos)
		m.status, m.fault = Faulted, &Fault{OffGrid, from, m.program.Grid.At(from), cause}
	}
}

// execute is the paper's table. Each case checks all it needs before it changes
// anything, and the IP goes straight on unless the case says otherwise.
func (m *Machine) execute(in *definition) *Fault {
	e := &m.effect
	top, hasTop := m.Top()
	switch in.op {
	case Empty, Blank:
	case Halt:
		m.status, e.To = Halted, m.ip
	case Turn:
		e.To = m.ip.Turned(in.amount)
	case If:
		e.Condition = top.Truthy()
		e.To = m.ip.Turned(branchTurn(e.Condition))
		return m.save(m.ip.Ahead(), If)
	case While:
		if !hasTop {
			return tooFewValues(1, 0)
		}
		if e.Condition = top.Truthy(); e.Condition {
			if fault := m.save(m.ip, While); fault != nil {
				return fault
			}
			e.To = m.ip.Turned(1)
		}
		m.pop(1)
	case Repeat:
		return m.save(m.ip.Ahead(), Repeat)
	case Until:
		if e.Condition = !hasTop || top.Truthy(); e.Condition {
			m.release()
		} else if !m.jumpToSaved() {
			return refuse(Underflow, phrase.New("it must loop back, but the address stack is empty: no R came before it"))
		}
		if hasTop && m.program.UntilPops {
			m.pop(1)
		}
	case End:
		m.jumpToSaved()
		m.release()
	case Call:
		return m.call()
	case Push:
		return m.replace(0, in.value)
	case Pop:
		m.pop(min(len(m.ds), 1))
	case Calculate:
		return m.calculate(in)
	case Load:
		return m.replace(0, m.Load(in.pointers[0]))
	case Store:
		if !hasTop {
			return tooFewValues(1, 0)
		}
		m.pop(1)
		m.write(in.pointers[0], top)
	case Copy:
		m.write(in.pointers[1], m.Load(in.pointers[0]))
	case Insert:
		if m.list.size >= m.limits.entries {
			return refuse(TooLarge, phrase.New("the list would have more than 10,000,000 nodes"))
		}
		m.list.insert(in.pointers[0])
		m.write(in.pointers[0], Int(0))
	case Delete:
		if p := in.pointers[0]; m.list.size > 1 {
			e.Node = NodeChange{Deleted, m.list.at[p], m.Index(p), m.Load(p)}
			m.list.delete(p)
		}
	case Move:
		m.list.move(in.pointers[0], in.pointers[1])
	case Next:
		if in.amount > 0 {
			m.list.forward(in.pointers[0])
		} else {
			m.list.back(in.pointers[0])
		}
	}
	return nil
}

// branchTurn returns the clockwise quarter turns of an F.
func branchTurn(condition bool) int {
	if condition {
		return 3
	}
	return 1
}

func (m *Machine) calculate(in *definition) *Fault {
	if len(m.ds) < in.operands {
		return tooFewValues(in.operands, len(m.ds))
	}
	var operands, results [3]Value
	copy(operands[:], m.ds[len(m.ds)-in.operands:])
	if in.shuffle != nil {
		for i, source := range in.shuffle {
			results[i] = operands[source]
		}
		return m.replace(in.operands, results[:len(in.shuffle)]...)
	}
	result, fault := in.calculate(operands[0], operands[1])
	if fault == nil {
		fault = m.admit(result)
	}
	if fault != nil {
		return fault
	}
	return m.replace(in.operands, result)
}

func (m *Machine) call() *Fault {
	if len(m.ds) < 3 {
		return tooFewValues(3, len(m.ds))
	}
	operands := m.ds[len(m.ds)-3:]
	target, fault := CallTarget(operands[0], operands[1], operands[2])
	if fault == nil {
		fault = m.save(m.ip.Ahead(), Call)
	}
	if fault != nil {
		return fault
	}
	m.pop(3)
	m.effect.To, m.effect.Jumped = target, true
	return nil
}

// CallTarget returns where a K with these operands goes. The fault has no cell.
func CallTarget(x, y, d Value) (Pose, *Fault) {
	var coordinates [2]int
	for i, v := range [...]Value{x, y} {
		n, whole := v.Int64()
		if v.Kind() == String {
			return Pose{}, notNumber(v)
		} else if !whole || n < -MaxCoord || n > MaxCoord {
			return Pose{}, refuse(Domain, phrase.New("%s is not a coordinate: it must be a whole number within ±1,000,000,000", v.brief()))
		}
		coordinates[i] = int(n)
	}
	heading, whole := d.Int64()
	kind := Domain
	if d.Kind() == String {
		heading, whole, kind = int64(slices.Index(headingNames[:], d.box.text)), true, Type
	}
	if !whole || heading < 0 || heading > 3 {
		return Pose{}, refuse(kind, phrase.New(`%s is not a heading: use 0 to 3, or "up", "right", "down" or "left"`, d.brief()))
	}
	return Pose{Pos{coordinates[0], coordinates[1]}, Heading(heading)}, nil
}
