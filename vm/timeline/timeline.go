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
	m       *vm.Machine
	script  vm.Script
	history history
	edits   []edit // in order of step; the first is the program that the run began with
	plot    plot
	breaks  breakpoints

	last     vm.Effect // of the latest single step
	lastStep int64     // the step that last describes, or 0

	// These describe the frontier, wherever the machine is.
	frontier   int64
	ended      bool // the run halts or faults there
	furthest   vm.Picture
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
	m.KeepArguments()

	t := &Timeline{
		m:       m,
		script:  script,
		history: newHistory(m, budget),
		edits:   []edit{{step: 0, program: m.Program()}},
		ended:   m.Status() != vm.Running,
	}
	t.plot.record(m)
	return t, nil
}

// Machine returns the machine at the present step. The caller must not step or change it.
func (t *Timeline) Machine() *vm.Machine { return t.m }

// Frontier returns the furthest step reached, and whether the run ends there.
func (t *Timeline) Frontier() (step int64, ended bool) { return t.frontier, t.ended }

// FurthestPicture returns the drawing as it is at the frontier.
func (t *Timeline) FurthestPicture() vm.Picture { return t.furthest }

// Milestones returns the births and ends of IPs up to the frontier.
func (t *Timeline) Milestones() []vm.Milestone { return t.milestones }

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
	t.edits = slices.DeleteFunc(t.edits, func(e edit) bool { return e.step >= now })
	t.edits = append(t.edits, edit{step: now, program: program})
	t.m.SetProgram(program)
	t.forgetFuture()
}

// forgetFuture drops the checkpoints and samples after the present step, which becomes the frontier.
func (t *Timeline) forgetFuture() {
	t.history.forgetAfter(t.m.Steps())
	t.plot.forgetFuture(t.m)
	t.ended = t.m.Status() != vm.Running
	t.markFrontier()
}

// markFrontier records the present step as the furthest one.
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
	t.recordProgress(0)
	return ok
}

// advance runs forward to a step, or to a stop if that comes first. It runs in stretches,
// because edits, samples and checkpoints each need the machine to pause.
func (t *Timeline) advance(ctx context.Context, end int64, stops *vm.Stops) {
	for t.canGoOn() && t.m.Steps() < end && ctx.Err() == nil {
		until := min(end, t.nextPause())
		start := time.Now()
		stopped := t.m.RunUntil(ctx, until-t.m.Steps(), stops)
		t.recordProgress(time.Since(start))
		if stopped {
			return
		}
	}
}

// nextPause returns the next step at which the timeline has something to apply or to record.
func (t *Timeline) nextPause() int64 {
	now := t.m.Steps()
	if now < t.frontier {
		return min(t.nextEdit(), t.frontier)
	}
	return min(t.plot.due(now), now+t.history.stride)
}

// canGoOn reports whether the machine can take a step without more input.
func (t *Timeline) canGoOn() bool { return t.m.Status() == vm.Running && !t.m.NeedsLine() }

// recordProgress follows every move forward. It applies an edit that is due, and if the
// machine has passed the frontier, it records the new steps.
func (t *Timeline) recordProgress(took time.Duration) {
	t.applyEdit()
	if now := t.m.Steps(); now > t.frontier {
		t.history.extend(t.m, now-t.frontier, took)
		t.plot.record(t.m)
		t.markFrontier()
	}
	if t.m.Status() != vm.Running {
		t.ended = true
	}
}

// nextEdit returns the step of the first edit after the present, or [vm.Unlimited].
func (t *Timeline) nextEdit() int64 {
	for _, e := range t.edits {
		if e.step > t.m.Steps() {
			return e.step
		}
	}
	return vm.Unlimited
}

// applyEdit gives the machine the program that takes over at the present step, if there is one.
func (t *Timeline) applyEdit() {
	i := slices.IndexFunc(t.edits, func(e edit) bool { return e.step == t.m.Steps() })
	if i >= 0 && t.m.Original() != t.edits[i].program {
		t.m.SetProgram(t.edits[i].program)
	}
}
