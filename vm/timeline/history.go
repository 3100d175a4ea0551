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
	// Taking them may cost one part in this many of the run.
	overheadRatio = 12
	maxStride     = 1 << 21
)

// history is the checkpoints of a run. Which ones exist affects only speed.
type history struct {
	checkpoints []*vm.Checkpoint // by step; the first, at step 0, is never dropped
	spare       *vm.Checkpoint   // near the latest seek
	bytes       int64            // of all but the first and the spare
	budget      int64

	stride  int64 // steps to run before asking whether a checkpoint is due
	spacing time.Duration
	since   time.Duration // run since the last checkpoint
	cost    time.Duration // of the last checkpoint
}

func newHistory(m *vm.Machine, budget int64) history {
	return history{checkpoints: []*vm.Checkpoint{m.Checkpoint()}, budget: budget, stride: 1024, spacing: minSpacing}
}

// indexBefore returns the last checkpoint at or before a step.
func (h *history) indexBefore(step int64) int {
	return sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].Steps() > step }) - 1
}

func (h *history) before(step int64) *vm.Checkpoint {
	c := h.checkpoints[h.indexBefore(step)]
	if h.spare != nil && h.spare.Steps() <= step && h.spare.Steps() > c.Steps() {
		return h.spare
	}
	return c
}

// spareBudget is the part of the budget set aside for the spare.
func (h *history) spareBudget() int64 { return h.budget / 8 }

func (h *history) keepSpare(m *vm.Machine) {
	if m.Status() == vm.Running && m.Footprint() <= h.spareBudget() {
		h.spare = m.Checkpoint()
	}
}

// extend notes new steps at the frontier, and takes a checkpoint if one is due.
func (h *history) extend(m *vm.Machine, steps int64, took time.Duration) {
	if took > minSpacing/2 {
		h.stride = max(steps/2, 1)
	} else if steps == h.stride {
		h.stride = min(2*steps, maxStride)
	}
	h.since += took
	if h.since < max(h.spacing, overheadRatio*h.cost) || m.Status() != vm.Running {
		return
	}
	start := time.Now()
	if room := h.budget - h.spareBudget() - m.Footprint(); room >= 0 {
		for h.bytes > room {
			h.thin()
		}
		c := m.Checkpoint()
		h.checkpoints = append(h.checkpoints, c)
		h.bytes += c.Bytes()
	}
	h.since = 0
	h.cost = time.Since(start)
}

// thin drops every other checkpoint, and spaces later ones to match.
func (h *history) thin() {
	i := -1
	h.drop(func(*vm.Checkpoint) bool { i++; return i%2 == 1 })
	h.spacing = min(2*max(h.spacing, h.since), time.Minute)
}

func (h *history) forgetAfter(step int64) {
	h.drop(func(c *vm.Checkpoint) bool { return c.Steps() > step })
	h.spare = nil
}

func (h *history) drop(unwanted func(*vm.Checkpoint) bool) {
	h.checkpoints = slices.DeleteFunc(h.checkpoints, unwanted)
	h.bytes = 0
	for _, c := range h.checkpoints[1:] {
		h.bytes += c.Bytes()
	}
}
