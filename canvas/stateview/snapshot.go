package stateview

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A Window says which part of a machine is on screen.
type Window struct {
	Rows        int  // of each stack
	StackScroll int  // values hidden above the top row of DS
	FrameScroll int  // frames hidden above the top row of AS
	Nodes       int  // places on the ring
	Browsing    bool // show the nodes from FirstNode on, not those around the pointers
	FirstNode   int
}

// A Snapshot is the part of a machine's state that a window shows. Its size
// does not depend on the machine's.
type Snapshot struct {
	StackLen, Depth, ListLen int        // the full sizes of DS, AS and the list
	Frames                   []vm.Frame // the visible ones, deepest first
	Nodes                    []Chip     // the visible ones, in the list's order

	Forked bool // a Y has run
	ID     int  // the IP whose stacks and pointers these are
	IPs    []IP // those that are alive, in order of ID

	turn        int // the IP that steps next
	lostUpdates int64
	stack       []Chip // the visible part of DS, deepest first
	firstFrame  int    // the index of Frames[0] in AS
	calls       []call // one for each of Frames
	pointers    [3]int // the index of each pointer's node

	// These describe the step that led here.
	pushed      int // how many values it put on this IP's DS
	change      vm.NodeChange
	overwritten bool // its change lost another IP's update
}

// Capture takes a snapshot. last is what the latest step did, or nil.
func Capture(m *vm.Machine, w Window, last *vm.Effect) *Snapshot {
	s := &Snapshot{
		StackLen:    m.StackLen(),
		Depth:       m.Depth(),
		ListLen:     m.ListLen(),
		Forked:      m.Forked(),
		ID:          m.ID(),
		IPs:         captureIPs(m),
		turn:        m.Turn(),
		lostUpdates: m.LostUpdates(),
		pointers:    pointersOf(m),
	}
	if last != nil {
		s.change = last.Node
		_, s.overwritten = last.LostUpdate()
		if last.IP == s.ID {
			s.pushed = len(last.Pushed())
		}
	}

	s.captureStack(m, w)
	s.captureFrames(m, w)
	s.captureNodes(m, w)
	return s
}

func pointersOf(m *vm.Machine) (indexes [3]int) {
	for _, p := range vm.Pointers() {
		indexes[p] = m.Index(p)
	}
	return indexes
}

func (s *Snapshot) captureStack(m *vm.Machine, w Window) {
	for i, v := range m.Stack(m.StackLen() - w.Rows - w.StackScroll) {
		if len(s.stack) == w.Rows {
			break
		}
		s.stack = append(s.stack, newChip(v, vm.Slot{Index: i, IP: s.ID}, i))
	}
}

func (s *Snapshot) captureFrames(m *vm.Machine, w Window) {
	s.firstFrame = max(m.Depth()-w.Rows-w.FrameScroll, 0)
	for i, f := range m.Frames(s.firstFrame) {
		if len(s.Frames) == w.Rows {
			break
		}
		var made call
		if f.By == vm.Call {
			// A call's frame holds the pose after it, so the call is one cell back.
			cell := f.Pose.Pos.Sub(f.Pose.Heading.Delta())
			made.block = m.Program().Grid.At(cell).Callee()
			made.arguments = spellArguments(m.Arguments(i))
		}
		s.Frames = append(s.Frames, f)
		s.calls = append(s.calls, made)
	}
}

func (s *Snapshot) captureNodes(m *vm.Machine, w Window) {
	named := namedNodes(m, 2*w.Nodes)
	if len(named) > 0 && !s.Forked { // Several IPs need the room for their tags.
		w.Nodes += w.Nodes / 3 // It is worth narrower nodes to have every name in sight.
	}

	indexes := s.chooseNodes(w, s.alwaysShown(named, w.Nodes))
	if len(named) > 0 && !w.Browsing {
		indexes = withoutLoneGaps(indexes)
	}

	for _, index := range indexes {
		for id, v := range m.Nodes(index) {
			chip := newChip(v, vm.Slot{InList: true, Node: id}, index)
			chip.Label = m.Label(id)
			s.Nodes = append(s.Nodes, chip)
			break // Only the node at index is wanted.
		}
	}
}

// chooseNodes returns the indexes of as many nodes as fit in the window.
func (s *Snapshot) chooseNodes(w Window, named []int) (indexes []int) {
	if s.ListLen <= w.Nodes {
		return s.indexesBetween(0, s.ListLen)
	}
	if w.Browsing {
		count := max(w.Nodes-2, 1) // A gap may take a place at each end.
		first := min(max(w.FirstNode, 0), s.ListLen-count)
		return s.indexesBetween(first, first+count-1)
	}

	// The pointers' own nodes and the named ones are always shown, and then as many neighbours as fit.
	for neighbours := 0; neighbours <= w.Nodes; neighbours++ {
		wider := slices.Clone(named)
		for _, index := range s.pointers {
			wider = append(wider, s.indexesBetween(index-neighbours/2, index+(neighbours+1)/2)...)
		}
		slices.Sort(wider)
		wider = slices.Compact(wider)
		if neighbours > 0 && placesNeeded(wider, s.ListLen) > w.Nodes {
			break
		}
		indexes = wider
	}
	return indexes
}

// indexesBetween returns those of the list's indexes that lie from first to last.
func (s *Snapshot) indexesBetween(first, last int) (indexes []int) {
	for i := max(first, 0); i <= min(last, s.ListLen-1); i++ {
		indexes = append(indexes, i)
	}
	return indexes
}

// placesNeeded counts one place on the ring for each sorted index, and one for each gap around them.
func placesNeeded(indexes []int, listLen int) int {
	count := len(indexes)
	next := 0
	for _, index := range indexes {
		if index != next {
			count++
		}
		next = index + 1
	}
	if next != listLen {
		count++
	}
	return count
}
