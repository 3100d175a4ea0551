package vm

import "github.com/grid-programs/gridstudio/vm/phrase"

// An Effect is what one step did.
type Effect struct {
	Instr     Instr
	From, To  Pose
	Condition bool  // for F, W and U: whether the test came out true
	Jumped    bool  // To was taken from AS or from DS, not walked to
	Saved     bool  // Frame was pushed on AS
	Released  bool  // Frame was popped from AS
	Frame     Frame // meaningful if Saved or Released
	Node      NodeChange

	popped, pushed [3]Value
	pops, pushes   uint8
}

// Popped returns the values taken from DS, deepest first.
func (e *Effect) Popped() []Value { return e.popped[:e.pops] }

// Pushed returns the values put on DS, deepest first.
func (e *Effect) Pushed() []Value { return e.pushed[:e.pushes] }

// NodeAction is what a step did to a node of the list.
type NodeAction uint8

// The things that can happen to a node.
const (
	Untouched NodeAction = iota
	Written
	Inserted
	Deleted
)

// A NodeChange is a step's change to the list.
type NodeChange struct {
	Action NodeAction
	ID     NodeID
	Index  int
	Value  Value // the new value, or the one deleted
}

// The methods below change the machine and record the change in one place.

func (m *Machine) pop(n int) {
	rest := len(m.ds) - n
	m.effect.pops = uint8(copy(m.effect.popped[:], m.ds[rest:]))
	clear(m.ds[rest:])
	m.ds = m.ds[:rest]
}

// replace pops n values and pushes others.
func (m *Machine) replace(n int, values ...Value) *Fault {
	if len(m.ds)-n+len(values) > m.limits.entries {
		return refuse(TooLarge, phrase.New("the data stack would hold more than 10,000,000 values"))
	}
	m.pop(n)
	m.ds = append(roomForOne(m.ds), values...)
	m.effect.pushes = uint8(copy(m.effect.pushed[:], values))
	return nil
}

func (m *Machine) save(pose Pose, by Op) *Fault {
	if len(m.as) >= m.limits.entries {
		return refuse(TooLarge, phrase.New("the address stack would hold more than 10,000,000 frames"))
	}
	m.pushFrame(frame{pose.pack(), by})
	m.effect.Saved, m.effect.Frame = true, Frame{pose, by}
	return nil
}

func (m *Machine) pushFrame(f frame) {
	m.as = append(roomForOne(m.as), f)
	m.deepest = max(m.deepest, len(m.as))
}

// jumpToSaved aims the IP at the top frame, if there is one.
func (m *Machine) jumpToSaved() bool {
	if len(m.as) > 0 {
		m.effect.To, m.effect.Jumped = m.as[len(m.as)-1].pose.unpack(), true
	}
	return m.effect.Jumped
}

// release pops the top frame, if there is one.
func (m *Machine) release() {
	if n := len(m.as); n > 0 {
		m.effect.Released, m.effect.Frame = true, m.as[n-1].unpack()
		m.as = m.as[:n-1]
	}
}

func (m *Machine) write(p Pointer, v Value) {
	*m.list.value(p) = v
	m.effect.Node = NodeChange{Written, m.list.at[p], m.Index(p), v}
	if m.effect.Instr.Op() == Insert {
		m.effect.Node.Action = Inserted
	}
}
