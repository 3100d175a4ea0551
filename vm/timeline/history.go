package timeline

import (
	"slices"
	"sort"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

const (
	// Checkpoints are spaced by running time, which is what a seek has to repeat.
	minSpacing = 8 * time.Millisecond
	// The run gets at least this many times as long as the latest checkpoint took.
	overheadRatio = 12

	firstStride = 1024
	maxStride   = 1 << 21
)

// A history holds the checkpoints of a run. Which ones exist affects only speed.
type history struct {
	checkpoints []*vm.Checkpoint // in order of step; the first, at step 0, is never dropped
	spare       *vm.Checkpoint   // an extra one, just before the target of the latest long seek
	bytes       int64            // the memory of all but the first and the spare
	budget      int64

	stride  int64         // how many steps to run before asking whether a checkpoint is due
	spacing time.Duration // the least running time between two checkpoints
	since   time.Duration // the running time since the latest checkpoint
	cost    time.Duration // how long that one took to make
}

func newHistory(m *vm.Machine, budget int64) history {
	return history{
		checkpoints: []*vm.Checkpoint{m.Checkpoint()},
		budget:      budget,
		stride:      firstStride,
		spacing:     minSpacing,
	}
}

// indexBefore returns the index of the last checkpoint at or before a step.
func (h *history) indexBefore(step int64) int {
	firstAfter := sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].Steps() > step })
	return firstAfter - 1
}

// before returns the best checkpoint from which to replay to a step, which may be the spare.
func (h *history) before(step int64) *vm.Checkpoint {
	c := h.checkpoints[h.indexBefore(step)]
	if h.spare != nil && h.spare.Steps() <= step && h.spare.Steps() > c.Steps() {
		return h.spare
	}
	return c
}

// spareBudget is the part of the budget set aside for the spare.
func (h *history) spareBudget() int64 { return h.budget / 8 }

// keepSpare makes the machine's state the spare checkpoint, if it is small enough.
func (h *history) keepSpare(m *vm.Machine) {
	if m.Status() == vm.Running && m.Footprint() <= h.spareBudget() {
		h.spare = m.Checkpoint()
	}
}

// extend accounts for new steps at the frontier, and takes a checkpoint if one is due.
func (h *history) extend(m *vm.Machine, steps int64, took time.Duration) {
	h.adaptStride(steps, took)
	h.since += took
	due := h.since >= max(h.spacing, overheadRatio*h.cost)
	if !due || m.Status() != vm.Running {
		return
	}

	start := time.Now()
	h.add(m)
	h.since = 0
	h.cost = time.Since(start)
}

// adaptStride aims for strides of about half the least spacing. A step may take a
// nanosecond or, with huge integers, a good part of a second.
func (h *history) adaptStride(steps int64, took time.Duration) {
	if took > minSpacing/2 {
		h.stride = max(steps/2, 1)
	} else if steps == h.stride {
		h.stride = min(2*steps, maxStride)
	}
}

// add takes a checkpoint, and drops older ones to make room. A state that is too large
// for the whole budget gets none.
func (h *history) add(m *vm.Machine) {
	roomForOthers := h.budget - h.spareBudget() - m.Footprint()
	if roomForOthers < 0 {
		return
	}
	for h.bytes > roomForOthers {
		h.thin()
	}
	c := m.Checkpoint()
	h.checkpoints = append(h.checkpoints, c)
	h.bytes += c.Bytes()
}

// thin drops every other checkpoint, and doubles the spacing of later ones to match.
// Of checkpoints after 0, 8, 16, 24 and 32 ms, it keeps those after 0, 16 and 32.
func (h *history) thin() {
	var kept []*vm.Checkpoint
	for i := 0; i < len(h.checkpoints); i += 2 {
		kept = append(kept, h.checkpoints[i])
	}
	h.keepOnly(kept)
	h.spacing = min(2*max(h.spacing, h.since), time.Minute)
}

func (h *history) forgetAfter(step int64) {
	isLater := func(c *vm.Checkpoint) bool { return c.Steps() > step }
	h.keepOnly(slices.DeleteFunc(h.checkpoints, isLater))
	h.spare = nil
}

// keepOnly replaces the checkpoints with some of them, and adds up their memory again.
func (h *history) keepOnly(kept []*vm.Checkpoint) {
	h.checkpoints = kept
	h.bytes = 0
	for _, c := range kept[1:] {
		h.bytes += c.Bytes()
	}
}
