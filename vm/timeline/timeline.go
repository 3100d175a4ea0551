// Package timeline makes a run seekable. It keeps checkpoints within a memory
// budget and replays from them, so any step shows exactly the state that
// running forward to it gives.
package timeline

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

// DefaultBudget is the memory for checkpoints that suits a desktop.
const DefaultBudget = 256 << 20

// A Timeline owns one machine and its past. It is not safe for concurrent use.
type Timeline struct {
	m        *vm.Machine
	history  history
	edits    []edit // by step; the first is the program that the run began with
	frontier int64
	ended    bool // the run ends at the frontier
	plot     plot
	last     vm.Effect
	lastStep int64 // the step that last describes, or 0
	breaks   breakpoints
	script   vm.Script

	furthest   vm.Picture // at the frontier, as are
	milestones []vm.Milestone
}

// An edit is a program that takes over once a number of steps are done.
type edit struct {
	step    int64
	program vm.Program
}

// New starts a run whose checkpoints take at most budget bytes, besides the
// copy of the setup.
func New(program vm.Program, setup vm.Setup, budget int64) (*Timeline, error) {
	return NewScripted(program, setup, vm.Script{Input: []vm.Value{}}, budget)
}

// NewScripted is [New] with a script. If that has no input the run stops to ask
// for each line, and if it has no keys they come from [Timeline.Press].
func NewScripted(program vm.Program, setup vm.Setup, script vm.Script, budget int64) (*Timeline, error) {
	m, err := vm.NewScripted(program, setup, script)
	if err != nil {
		return nil, err
	}
	m.EchoInput()
	if script.Input == nil {
		m.OpenInput()
	}
	m.CountVisits()
	t := &Timeline{m: m, history: newHistory(m, budget), script: script, edits: []edit{{0, m.Program()}}, ended: m.Status() != vm.Running}
	t.plot.record(m)
	return t, nil
}

// Machine returns the machine at the present step. Only read it.
func (t *Timeline) Machine() *vm.Machine { return t.m }

// Frontier returns the furthest step reached, and whether the run ends there.
func (t *Timeline) Frontier() (step int64, ended bool) { return t.frontier, t.ended }

// Edits returns the steps after which the program was changed.
func (t *Timeline) Edits() (steps []int64) {
	for _, e := range t.edits[1:] {
		steps = append(steps, e.step)
	}
	return steps
}

// LastEffect returns what the step that led here did, if the timeline came
// here by [Timeline.Step] or [Timeline.Seek].
func (t *Timeline) LastEffect() (vm.Effect, bool) {
	return t.last, t.lastStep > 0 && t.lastStep == t.m.Steps()
}

// Edit changes the program from the present step on. The future is forgotten;
// the past stays as it happened, with the program it had.
func (t *Timeline) Edit(program vm.Program) {
	now := t.m.Steps()
	t.edits = append(slices.DeleteFunc(t.edits, func(e edit) bool { return e.step >= now }), edit{now, program})
	t.m.SetProgram(program)
	t.forgetFuture()
}

func (t *Timeline) forgetFuture() {
	t.history.forgetAfter(t.m.Steps())
	t.plot.forgetFuture(t.m)
	t.ended = t.m.Status() != vm.Running
	t.markFrontier()
}

func (t *Timeline) markFrontier() {
	t.frontier = t.m.Steps()
	t.furthest = t.m.Picture()
	t.milestones = t.m.Milestones()
}

// Step executes one instruction, and reports whether it could.
func (t *Timeline) Step() bool {
	effect, ok := t.m.Step()
	if ok {
		t.last = effect
		t.lastStep = t.m.Steps()
	}
	t.arrived(0)
	return ok
}

// Seek goes to a step, or to the end of the run if that comes first. A seek to a
// step already reached outlives ctx by up to a second: it takes milliseconds
// unless the state is huge, and cut short it would end near some checkpoint.
func (t *Timeline) Seek(ctx context.Context, step int64) {
	step = max(step, 0)
	if t.ended {
		step = min(step, t.frontier)
	}
	if step <= t.frontier {
		patient, giveUp := context.WithCancel(context.WithoutCancel(ctx))
		defer giveUp()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, giveUp) })()
		ctx = patient
	}
	t.goTo(ctx, max(step-1, 0))
	if t.m.Steps() == step-1 {
		t.Step()
	}
	if t.ended && t.m.Steps() == t.frontier {
		t.m.Step() // a faulting instruction takes no step, but ends the run
	}
}

// goTo is Seek without the report of the last step.
func (t *Timeline) goTo(ctx context.Context, step int64) {
	if c := t.history.before(step); step < t.m.Steps() || c.Steps() > t.m.Steps() || t.m.Status() != vm.Running {
		t.m.Restore(c)
		t.applyEdit()
	}
	// A spare checkpoint just short of the target makes the next steps back cheap.
	const runUp = 4096
	if step-t.m.Steps() > 4*runUp {
		t.advance(ctx, step-runUp, nil)
		t.history.keepSpare(t.m)
	}
	t.advance(ctx, step, nil)
}

// advance runs to a step, or to a stop if that comes first.
func (t *Timeline) advance(ctx context.Context, end int64, stops *vm.Stops) {
	for stopped := false; !stopped && t.canGoOn() && t.m.Steps() < end && ctx.Err() == nil; {
		until := min(end, t.nextEdit(), t.frontier)
		if t.m.Steps() >= t.frontier {
			until = min(end, t.plot.due(t.m.Steps()), t.m.Steps()+t.history.stride)
		}
		start := time.Now()
		stopped = t.m.RunUntil(ctx, until-t.m.Steps(), stops)
		t.arrived(time.Since(start))
	}
}

func (t *Timeline) canGoOn() bool { return t.m.Status() == vm.Running && !t.m.NeedsLine() }

// arrived keeps the books after the machine has gone forward.
func (t *Timeline) arrived(took time.Duration) {
	t.applyEdit()
	if now := t.m.Steps(); now > t.frontier {
		t.history.extend(t.m, now-t.frontier, took)
		t.plot.record(t.m)
		t.markFrontier()
	}
	t.ended = t.ended || t.m.Status() != vm.Running
}

func (t *Timeline) nextEdit() int64 {
	if i := slices.IndexFunc(t.edits, func(e edit) bool { return e.step > t.m.Steps() }); i >= 0 {
		return t.edits[i].step
	}
	return vm.Unlimited
}

func (t *Timeline) applyEdit() {
	i := slices.IndexFunc(t.edits, func(e edit) bool { return e.step == t.m.Steps() })
	if i >= 0 && t.m.Original() != t.edits[i].program {
		t.m.SetProgram(t.edits[i].program)
	}
}
