package machine

import (
	"time"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// An Effect is what one step did.
type Effect struct {
	Instr     instr.Instr
	From, To  plane.Pose
	Condition bool  // for F, W and U: whether the test came out true
	Jumped    bool  // To was taken from AS or from DS, not walked to
	Saved     bool  // Frame was pushed on AS
	Released  bool  // Frame was popped from AS
	Frame     Frame // meaningful if Saved or Released
	Node      NodeChange
	IP        int         // the number of the IP that took the step
	Forked    int         // for Y: the number of the new one
	Cell      plane.Pos   // for V: the cell that was read or written
	Tile      instr.Instr // for Vput: what was written
	// Pause is how long an Owait holds up the run. That is less than it was
	// given if the waits of other IPs have covered some of the time.
	Pause time.Duration

	// No instruction moves more than three values, so arrays save an allocation at each step.
	popped, pushed [3]value.Value
	pops, pushes   uint8

	hasTested    bool        // an F, W or U found a value to test
	tested       value.Value // the value that it found
	inCrowd      bool        // the run has forked, so a sentence should name the IP
	loserPlusOne int         // 1 + the IP whose update was lost, so that the zero Effect has none

	label    string // of the node that the step used
	intruded string // the label of a made node that a plain tile touched
}

// Popped returns the values taken from DS, deepest first.
func (e *Effect) Popped() []value.Value { return e.popped[:e.pops] }

// Pushed returns the values put on DS, deepest first.
func (e *Effect) Pushed() []value.Value { return e.pushed[:e.pushes] }

// LostUpdate reports whether this step overwrote a node that another IP had changed
// since the writer read it. If so, it returns that other IP.
func (e *Effect) LostUpdate() (ip int, lost bool) { return e.loserPlusOne - 1, e.loserPlusOne > 0 }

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
	Value  value.Value // the new value, or the one deleted
}

// The methods below change the machine and record the change in one place.

// pop removes n values from DS, which must have that many.
func (m *Machine) pop(n int) {
	rest := len(m.IP.DS) - n
	for i, w := range m.IP.DS[rest:] {
		m.effect.popped[i] = value.Value(w)
	}
	m.effect.pops = uint8(n)
	clear(m.IP.DS[rest:])
	m.IP.DS = m.IP.DS[:rest]
}

// test returns whether the top of DS is true, without popping it. An empty DS counts as false.
func (m *Machine) test() bool {
	top, hasTop := m.IP.Top()
	m.effect.tested = value.Value(top)
	m.effect.hasTested = hasTop
	return top.Truthy()
}

// replace pops n values and pushes others.
func (m *Machine) replace(n int, values ...word.Word) *instr.Fault {
	if held, _ := m.Held(); held-n+len(values) > m.Limits.Entries {
		return stackTooLarge()
	}
	m.pop(n)
	for i, w := range values {
		m.IP.Keep(w)
		m.effect.pushed[i] = value.Value(w)
	}
	m.effect.pushes = uint8(len(values))
	return nil
}

// save pushes a frame on AS.
func (m *Machine) save(pose plane.Pose, by instr.Op) *instr.Fault {
	if _, held := m.Held(); held >= m.Limits.Entries {
		return refuse(instr.TooLarge, phrase.New("the address stack would hold more than 10,000,000 frames"))
	}
	m.IP.Save(Saved{To: AddressOf(pose), By: by})
	m.effect.Saved = true
	m.effect.Frame = Frame{Pose: pose, By: by}
	return nil
}

// jumpToSaved aims the IP at the top frame, and reports whether there is one.
func (m *Machine) jumpToSaved() bool {
	if len(m.IP.AS) > 0 {
		m.effect.To = m.IP.AS[len(m.IP.AS)-1].To.Pose()
		m.effect.Jumped = true
	}
	return m.effect.Jumped
}

// release pops the top frame, if there is one.
func (m *Machine) release() {
	if n := len(m.IP.AS); n > 0 {
		m.effect.Released = true
		m.effect.Frame = m.IP.AS[n-1].Frame()
		m.IP.AS = m.IP.AS[:n-1]
	}
}

// write stores a value in the node under a pointer.
func (m *Machine) write(p instr.Pointer, v word.Word) {
	m.overwritten = value.Value(m.load(p))
	*m.Node(p) = v

	action := Written
	if m.effect.Instr.Op() == instr.Insert {
		action = Inserted
	}
	m.recordNode(action, p, v)
}

// recordNode notes in the effect what happens to the node under a pointer.
func (m *Machine) recordNode(action NodeAction, p instr.Pointer, v word.Word) {
	m.effect.Node = NodeChange{
		Action: action,
		ID:     m.IP.Pointers.Node(p),
		Index:  m.IP.Pointers.Index(p),
		Value:  value.Value(v),
	}
}
