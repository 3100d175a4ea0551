package runner

import (
	"context"

	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

// Each command here starts a run if there is none. [playback.Player] documents what they do.

func (r *Runner) do(command func(*playback.Player)) {
	if r.Ensure() {
		r.tell(command)
	}
}

// doInstead is for a command that takes the place of whatever the run is busy with.
func (r *Runner) doInstead(command func(*playback.Player)) {
	if r.Ensure() {
		r.worker.interrupt()
		r.tell(command)
	}
}

// PlayOrPause pauses a moving run, plays a still one, and starts an ended one afresh.
func (r *Runner) PlayOrPause() {
	if r.Moving() {
		r.doInstead((*playback.Player).Pause)
		return
	}
	if r.Ended() && !r.Start() {
		return
	}
	r.Play(playback.Forward)
}

// Play sets the run in motion.
func (r *Runner) Play(motion playback.Motion) { r.do(func(p *playback.Player) { p.Play(motion) }) }

// GoOn plays on, even though an edit has spoiled the run.
func (r *Runner) GoOn() { r.do((*playback.Player).GoOn) }

// Step executes one instruction.
func (r *Runner) Step() { r.do((*playback.Player).Step) }

// StepBack undoes one.
func (r *Runner) StepBack() {
	if r.Ensure() {
		r.worker.send(func(ctx context.Context, p *playback.Player) { p.StepBack(ctx) })
	}
}

// StepOver takes a branch, a round of a loop or a call as one step.
func (r *Runner) StepOver() { r.do((*playback.Player).StepOver) }

// StepOut runs to the end of one of those.
func (r *Runner) StepOut() { r.doInstead((*playback.Player).StepOut) }

// StepChosen runs through the next turn of the IP that is shown.
func (r *Runner) StepChosen() { r.do((*playback.Player).StepChosen) }

// StepRound gives each IP one turn.
func (r *Runner) StepRound() { r.do((*playback.Player).StepRound) }

// RunTo runs until an IP arrives at a cell.
func (r *Runner) RunTo(cell vm.Pos) { r.doInstead(func(p *playback.Player) { p.RunTo(cell) }) }

// GoTo goes to a step.
func (r *Runner) GoTo(step int64) { r.doInstead(func(p *playback.Player) { p.GoTo(step) }) }

// Scrub is GoTo for a drag along the timeline. Steps that a later one has overtaken are skipped.
func (r *Runner) Scrub(step int64) {
	if !r.Ensure() {
		return
	}
	r.scrubbedTo.Store(step)
	r.worker.send(func(ctx context.Context, p *playback.Player) {
		if r.scrubbedTo.Load() == step {
			p.Seek(ctx, step)
			r.worker.publish()
		}
	})
}

// Rewind goes back to the previous breakpoint.
func (r *Runner) Rewind() { r.doInstead((*playback.Player).Rewind) }

// Trace goes back to the step that produced a value.
func (r *Runner) Trace(slot vm.Slot) { r.doInstead(func(p *playback.Player) { p.Trace(slot) }) }

// Find goes back to the first step at which something holds.
func (r *Runner) Find(holds func(*vm.Machine) bool) {
	r.doInstead(func(p *playback.Player) { p.Find(holds) })
}

// FindLoss goes back to the latest lost update.
func (r *Runner) FindLoss() { r.doInstead((*playback.Player).FindLoss) }

// Choose shows an IP.
func (r *Runner) Choose(id int) { r.do(func(p *playback.Player) { p.Choose(id) }) }

// ChooseAnother shows the next IP, or with -1 the previous one.
func (r *Runner) ChooseAnother(by int) { r.do(func(p *playback.Player) { p.ChooseAnother(by) }) }

// Answer gives the line that the run is asking for.
func (r *Runner) Answer(line string) { r.do(func(p *playback.Player) { p.Answer(line) }) }

// EndInput says that there are no more lines.
func (r *Runner) EndInput() { r.do((*playback.Player).EndInput) }

// Press gives the program a key.
func (r *Runner) Press(key string, repeat bool) {
	r.do(func(p *playback.Player) { p.Press(key, repeat) })
}
