package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// An IP is the state that belongs to one instruction pointer.
type IP struct {
	Pose     plane.Pose
	DS       []word.Word // the data stack, bottom first
	AS       []Saved     // the address stack, bottom first
	Deepest  int         // the greatest length that AS has had
	Pointers Pointers

	calls []callNote // by the index of the frame; nil unless the machine notes calls
}

// Top returns the top of DS, if there is one.
func (ip *IP) Top() (word.Word, bool) {
	if len(ip.DS) == 0 {
		return word.Word{}, false
	}
	return ip.DS[len(ip.DS)-1], true
}

// Keep pushes a value on DS.
func (ip *IP) Keep(w word.Word) { ip.DS = append(roomForOne(ip.DS), w) }

// Save pushes a frame on AS.
func (ip *IP) Save(s Saved) {
	ip.AS = append(roomForOne(ip.AS), s)
	ip.Deepest = max(ip.Deepest, len(ip.AS))
}

// A Frame is an entry of the address stack.
type Frame struct {
	Pose plane.Pose // where an E or U goes
	By   instr.Op   // the F, W, R or K that saved it
}

// Saved is a [Frame] as AS holds it.
type Saved struct {
	To Address
	By instr.Op
}

// Frame unpacks s.
func (s Saved) Frame() Frame { return Frame{s.To.Pose(), s.By} }

// Pointers are an IP's three places in the list: prim, sec and ter.
type Pointers struct {
	at    [3]NodeID
	index [3]int // from the first node, kept so that showing it needs no walk
}

// Node returns the node that p is on.
func (ps *Pointers) Node(p instr.Pointer) NodeID { return ps.at[p] }

// Index returns the position in the list of the node that p is on.
func (ps *Pointers) Index(p instr.Pointer) int { return ps.index[p] }

// Move puts p on the node that another pointer is on.
func (ps *Pointers) Move(p, to instr.Pointer) {
	ps.at[p] = ps.at[to]
	ps.index[p] = ps.index[to]
}

// Put moves all three pointers to nodes given by ID. Their indexes are wrong until [Ring.Recount].
func (ps *Pointers) Put(prim, sec, ter int) {
	ps.at = [3]NodeID{NodeID(prim), NodeID(sec), NodeID(ter)}
}

// Caller returns the index in AS of the nearest frame that a K saved, or -1.
func (ip *IP) Caller() int {
	i := len(ip.AS) - 1
	for i >= 0 && ip.AS[i].By != instr.Call {
		i--
	}
	return i
}
