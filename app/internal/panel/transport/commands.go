// Package transport is the controls that move a run: play, pause, step, go back, and the speed.
// The name is the one that audio and video players use.
package transport

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Controls are the commands that move one run.
type Controls struct {
	// View is a bar of buttons for the commonest.
	View fyne.CanvasObject

	Play, Finish, Reset     *command.Command
	Step, StepOver, StepOut *command.Command
	Back, Reverse, GoToStep *command.Command
	Faster, Slower          *command.Command
	// Several is a menu that only a program with a Y has use for.
	Several *command.Command

	window      *shell.Window
	run         *runner.Runner
	bar         *bar
	pauseOnLoss bool
}

// New returns the controls of a run.
func New(window *shell.Window, run *runner.Runner) *Controls {
	c := &Controls{window: window, run: run}
	say := phrase.New

	c.Play = moving(say("Run or Pause"), fyne.KeyF5, 0, nil, run.PlayOrPause)
	c.Finish = moving(say("Run to the End"), fyne.KeyF8, command.Ctrl, run.CanGoOn, c.playing(playback.Rushing))
	c.Reset = moving(say("Reset"), fyne.KeyF5, command.Ctrl, run.Begun, func() { run.Start() })
	c.Step = moving(say("Step"), fyne.KeyF8, 0, run.CanGoOn, run.Step)
	c.StepOver = moving(say("Step Over"), fyne.KeyF10, 0, run.CanGoOn, run.StepOver)
	c.StepOut = moving(say("Step Out"), fyne.KeyF10, command.Ctrl, c.canStepOut, run.StepOut)
	c.Back = moving(say("Step Back"), fyne.KeyF7, 0, run.Begun, run.StepBack)
	c.Reverse = moving(say("Play Backward"), fyne.KeyF7, command.Ctrl, run.Begun, c.playing(playback.Backward))
	c.GoToStep = moving(say("Go to Step…"), fyne.KeyG, command.CtrlShift, nil, c.askForStep)
	c.Faster = &command.Command{Label: say("Faster"), Key: fyne.KeyF12, Do: func() { c.bar.nudgeSpeed(1) }}
	c.Slower = &command.Command{Label: say("Slower"), Key: fyne.KeyF11, Do: func() { c.bar.nudgeSpeed(-1) }}
	c.Several = c.severalMenu()
	return c
}

// moving returns a command that moves the run. It takes in what is being typed first, so that this runs too.
func moving(
	label phrase.Phrase, key fyne.KeyName, with fyne.KeyModifier, when func() bool, do func(),
) *command.Command {
	return &command.Command{Label: label, Key: key, With: with, Enabled: when, Do: do, Settles: true}
}

func (c *Controls) playing(motion playback.Motion) func() {
	return func() { c.run.Play(motion) }
}

// canStepOut is true all through a moving run, so that the command does not flicker.
func (c *Controls) canStepOut() bool {
	snapshot := c.run.Snapshot()
	if snapshot == nil || c.run.Ended() {
		return false
	}
	return c.run.Moving() || snapshot.State.Depth > 0
}

func (c *Controls) askForStep() {
	c.window.Prompt(message.Form{
		Title:  phrase.New("Go to a step"),
		Verb:   phrase.New("Go"),
		Fields: []message.Field{{Label: phrase.New("Step"), Placeholder: "1000"}},
		Use: func(answers []string) error {
			step, err := message.Count(answers[0])
			if err != nil {
				return err
			}
			c.run.GoTo(step)
			return nil
		},
	})
}
