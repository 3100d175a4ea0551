package workspace

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Commands move the run and the view.
type Commands struct {
	Play, Finish, Reset, Step, StepOver, StepOut *command.Command
	Back, Reverse, GoToStep                      *command.Command
	Faster, Slower, Follow, Heat                 *command.Command
	Fill, SavePicture, Several                   *command.Command
	Zooming                                      []*command.Command // in, out, fit, origin
}

func (s *Stage) defineCommands() {
	say := phrase.New
	run := s.run
	grid := s.Grid
	running := func(label phrase.Phrase, key fyne.KeyName, with fyne.KeyModifier, enabled func() bool, do func()) *command.Command {
		return &command.Command{Label: label, Key: key, With: with, Enabled: enabled, Do: do, Settles: true}
	}
	play := func(motion playback.Motion) func() { return run.Order(func(r *playback.Runner) { r.Play(motion) }) }
	inConstruct := func() bool {
		return run.Snapshot() != nil && !run.Ended() && (run.Moving() || run.Snapshot().State.Depth > 0)
	}
	s.Commands = Commands{
		Play:     running(say("Run or Pause"), fyne.KeyF5, 0, nil, run.PlayOrPause),
		Finish:   running(say("Run to the End"), fyne.KeyF8, command.Ctrl, run.CanGoOn, play(playback.Rushing)),
		Reset:    running(say("Reset"), fyne.KeyF5, command.Ctrl, run.Begun, func() { run.Start() }),
		Step:     running(say("Step"), fyne.KeyF8, 0, run.CanGoOn, run.Order((*playback.Runner).Step)),
		StepOver: running(say("Step Over"), fyne.KeyF10, 0, run.CanGoOn, run.Order((*playback.Runner).StepOver)),
		StepOut:  running(say("Step Out"), fyne.KeyF10, command.Ctrl, inConstruct, run.Order((*playback.Runner).StepOut)),
		Back:     running(say("Step Back"), fyne.KeyF7, 0, run.Begun, run.Order((*playback.Runner).StepBack)),
		Reverse:  running(say("Play Backward"), fyne.KeyF7, command.Ctrl, run.Begun, play(playback.Backward)),
		GoToStep: running(say("Go to Step…"), fyne.KeyG, command.CtrlShift, nil, s.askForStep),

		Several: s.severalMenu(),
		Faster:  &command.Command{Label: say("Faster"), Key: fyne.KeyF12, Do: func() { s.slider.SetValue(s.slider.Value + 1) }},
		Slower:  &command.Command{Label: say("Slower"), Key: fyne.KeyF11, Do: func() { s.slider.SetValue(s.slider.Value - 1) }},
		Follow:  &command.Command{Label: say("Follow the IP"), Do: func() { s.follow = !s.follow }, Checked: func() bool { return s.follow }},
		Heat: &command.Command{
			Label: say("Heat Map"), Checked: func() bool { return s.View.Heat() },
			Do: run.Order(func(*playback.Runner) { s.View.SetHeat(!s.View.Heat()) }),
		},
		Fill: &command.Command{
			Label: say("Output Fills the Window"), Key: fyne.KeyF11, With: command.Ctrl, Do: func() { s.SetFilling(!s.filling) },
			Enabled: func() bool { return s.arrangement().output }, Checked: s.Filling,
		},
		SavePicture: &command.Command{Label: say("Save the Picture…"), Do: s.askToSavePicture, Enabled: func() bool { return run.Snapshot() != nil && run.Snapshot().Uses.Draws }},
		Zooming: []*command.Command{
			{Label: say("Zoom In"), Key: fyne.KeyEqual, With: command.Ctrl, Do: func() { grid.ZoomBy(1.25) }},
			{Label: say("Zoom Out"), Key: fyne.KeyMinus, With: command.Ctrl, Do: func() { grid.ZoomBy(0.8) }},
			{Label: say("Fit the Program"), Key: fyne.Key0, With: command.Ctrl, Do: grid.Fit},
			{Label: say("Go to Origin"), Key: fyne.KeyHome, Do: func() { grid.GoTo(vm.Pos{}) }},
		},
	}
}

func (s *Stage) askForStep() {
	s.window.Prompt(message.Form{
		Title: phrase.New("Go to a step"), Verb: phrase.New("Go"), Fields: []message.Field{{Label: phrase.New("Step"), Placeholder: "1000"}},
		Use: func(answers []string) error {
			step, err := message.Count(answers[0])
			if err == nil {
				s.run.Do(func(r *playback.Runner) { r.GoTo(step) })
			}
			return err
		},
	})
}
