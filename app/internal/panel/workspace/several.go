package workspace

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// chooseAt chooses an IP that is on a cell. If several are, each call takes the next.
func (s *Stage) chooseAt(cell vm.Pos) {
	var here []int
	for _, w := range s.marks.Walkers {
		if w.To.Pos == cell {
			here = append(here, w.ID)
		}
	}
	if len(here) > 0 && s.run.Loaded() {
		next := here[(slices.Index(here, s.marks.Chosen)+1)%len(here)]
		s.run.Do(func(r *playback.Runner) { r.Choose(next) })
	}
}

// severalMenu has the commands that only a program with a Y has use for.
func (s *Stage) severalMenu() *command.Command {
	say := phrase.New
	run := s.run
	pausing := false
	forked := func() bool { return run.Snapshot() != nil && len(run.Snapshot().State.IPs) > 1 && !run.Ended() }
	choose := func(by int) func() { return run.Order(func(r *playback.Runner) { r.ChooseAnother(by) }) }
	return command.Menu(say("Several IPs"),
		&command.Command{Label: say("Step a Round"), Key: fyne.KeyF8, With: command.CtrlShift, Enabled: run.CanGoOn, Do: run.Order((*playback.Runner).StepRound), Settles: true},
		&command.Command{Label: say("Step the Chosen IP"), Key: fyne.KeyF10, With: command.CtrlShift, Enabled: run.CanGoOn, Do: run.Order((*playback.Runner).StepChosen), Settles: true},
		nil,
		&command.Command{Label: say("Choose the Next IP"), Key: fyne.KeyPeriod, With: command.Ctrl, Enabled: forked, Do: choose(1)},
		&command.Command{Label: say("Choose the Previous IP"), Key: fyne.KeyComma, With: command.Ctrl, Enabled: forked, Do: choose(-1)},
		nil,
		&command.Command{Label: say("Pause at a Lost Update"), Checked: func() bool { return pausing }, Do: func() {
			pausing = !pausing
			run.SetPauseOnLoss(pausing)
		}},
		&command.Command{
			Label: say("Back to the Last Lost Update"), Key: fyne.KeyF7, With: command.CtrlShift, Do: run.Order((*playback.Runner).FindLoss),
			Enabled: func() bool { return run.Snapshot() != nil && run.Snapshot().LostUpdates > 0 },
		})
}
