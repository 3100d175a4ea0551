// Package stateview draws a machine's two stacks and its list, and animates the
// change from one state to another. It knows nothing of Fyne.
package stateview

import (
	"slices"
	"strconv"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Window says which part of a machine is on screen.
type Window struct {
	Rows        int // of each stack
	StackScroll int // values hidden above the top row
	FrameScroll int
	Nodes       int  // places on the ring
	Browsing    bool // show the nodes from FirstNode on, not those around the pointers
	FirstNode   int
}

// A Chip is one value, ready to draw.
type Chip struct {
	Value       vm.Value
	Slot        vm.Slot
	Index       int    // in DS or in the list
	text, short string // abridged, and abridged more
}

// A Snapshot is the part of a machine's state that a window shows. Its size
// does not depend on the machine's.
type Snapshot struct {
	StackLen, Depth, ListLen int
	Frames                   []vm.Frame // deepest first
	Nodes                    []Chip     // by index
	// IPs has the living, and the stacks are those of the one with this ID.
	Forked      bool
	ID          int
	IPs         []IP
	turn        int
	lost        int64
	stack       []Chip // deepest first
	firstFrame  int
	callees     []string // of the frames; "" where no named call saved it
	pointers    [3]int
	pushed      int // by the step that led here
	change      vm.NodeChange
	overwritten bool // and that lost an update
}

func newChip(v vm.Value, slot vm.Slot, index int) Chip {
	text, _ := v.Abridged(20)
	short, _ := v.Abridged(9)
	if v.Kind() == vm.Real && len(short) > 9 {
		short = "≈" + strconv.FormatFloat(v.Float64(), 'g', 5, 64)
	}
	return Chip{v, slot, index, text, short}
}

// draw writes as much of the value as can be read in a width.
func (c *Chip) draw(s paint.Surface, at paint.Point, font paint.Font, width float64) {
	smallest := font.Size * 0.66
	text := c.text
	if font.Within(text, width).Size < smallest && c.short != text {
		text = c.short
	}
	font.Size = max(font.Within(text, width).Size, smallest)
	s.Text(font.Clip(text, width+0.5), at, font)
}

// Capture takes a snapshot. last is what the latest step did, or nil.
func Capture(m *vm.Machine, w Window, last *vm.Effect) *Snapshot {
	s := &Snapshot{StackLen: m.StackLen(), Depth: m.Depth(), ListLen: m.ListLen()}
	s.ID = m.ID()
	s.Forked = m.Forked()
	s.IPs = captureIPs(m)
	s.lost = m.LostUpdates()
	s.turn = m.Turn()
	if last != nil {
		s.change = last.Node
		if last.IP == s.ID {
			s.pushed = len(last.Pushed())
		}
		_, s.overwritten = last.LostUpdate()
	}
	for i, v := range m.Stack(m.StackLen() - w.Rows - w.StackScroll) {
		if len(s.stack) == w.Rows {
			break
		}
		s.stack = append(s.stack, newChip(v, vm.Slot{Index: i, IP: s.ID}, i))
	}
	s.firstFrame = max(m.Depth()-w.Rows-w.FrameScroll, 0)
	for _, f := range m.Frames(s.firstFrame) {
		if len(s.Frames) == w.Rows {
			break
		}
		callee := ""
		if f.By == vm.Call {
			callee = m.Program().Grid.At(f.Pose.Pos.Sub(f.Pose.Heading.Delta())).Callee()
		}
		s.Frames = append(s.Frames, f)
		s.callees = append(s.callees, callee)
	}
	for _, p := range vm.Pointers() {
		s.pointers[p] = m.Index(p)
	}
	for _, index := range s.chooseNodes(w) {
		for id, v := range m.Nodes(index) {
			s.Nodes = append(s.Nodes, newChip(v, vm.Slot{InList: true, Node: id}, index))
			break
		}
	}
	return s
}

// chooseNodes returns as many indexes as fit, counting one place for each gap.
func (s *Snapshot) chooseNodes(w Window) (indexes []int) {
	span := func(from, to int) (all []int) {
		for i := max(from, 0); i <= min(to, s.ListLen-1); i++ {
			all = append(all, i)
		}
		return all
	}
	if s.ListLen <= w.Nodes {
		return span(0, s.ListLen)
	}
	if w.Browsing {
		count := max(w.Nodes-2, 1)
		first := min(max(w.FirstNode, 0), s.ListLen-count)
		return span(first, first+count-1)
	}
	for reach := 0; reach <= w.Nodes; reach++ {
		var wider []int
		for _, index := range s.pointers {
			wider = append(wider, span(index-reach/2, index+(reach+1)/2)...)
		}
		slices.Sort(wider)
		wider = slices.Compact(wider)
		if reach > 0 && places(wider, s.ListLen) > w.Nodes {
			break
		}
		indexes = wider
	}
	return indexes
}

func places(indexes []int, size int) int {
	count := len(indexes)
	previous := -1
	for _, index := range append(slices.Clip(indexes), size) {
		if index != previous+1 {
			count++
		}
		previous = index
	}
	return count
}

// A Scene is a machine on its way from one snapshot to another.
type Scene struct {
	Theme         *paint.Theme
	Translate     func(string) string
	Before, After *Snapshot
	Progress      float64 // from 0 at Before to 1 at After
	// Flying leaves out what is on its way, since [Scene.DrawFlight] shows that. Backward says that After is the earlier.
	Flying, Backward bool
	Mover            int // the IP whose pointers [Scene.Locate] finds
}

// A Target is a place on the surface that stands for something in the machine.
type Target struct {
	Box         paint.Box
	Chip        *Chip
	IP          *IP
	LostUpdates bool
	Frame       vm.Frame // if it is none of those
}

func (scene *Scene) caption(s paint.Surface, text phrase.Phrase, at paint.Point, anchor paint.Anchor, width float64) {
	line := text.In(scene.Translate)
	s.Text(line, at, paint.Font{Size: 11, Color: scene.Theme.Muted, Anchor: anchor}.Within(line, width))
}

// swatchOf tells the types apart by colour, as their tags do by name.
func (scene *Scene) swatchOf(v vm.Value) (paint.Swatch, phrase.Phrase) {
	switch v.Kind() {
	case vm.Real:
		return scene.Theme.While, phrase.New("real")
	case vm.Boolean:
		return scene.Theme.List, phrase.New("bool")
	case vm.String:
		return scene.Theme.Control, phrase.New("text")
	}
	return scene.Theme.Data, phrase.New("int")
}
