package transport

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (c *Controls) severalMenu() *command.Command {
	say := phrase.New
	run := c.run
	choose := func(label phrase.Phrase, key fyne.KeyName, by int) *command.Command {
		return &command.Command{
			Label:   label,
			Key:     key,
			With:    command.Ctrl,
			Enabled: c.hasSeveralIPs,
			Do:      func() { run.ChooseAnother(by) },
		}
	}
	pauseOnLoss := &command.Command{
		Label:   say("Pause at a Lost Update"),
		Checked: func() bool { return c.pauseOnLoss },
		Do:      c.togglePauseOnLoss,
	}
	findLoss := &command.Command{
		Label:   say("Back to the Last Lost Update"),
		Key:     fyne.KeyF7,
		With:    command.CtrlShift,
		Enabled: c.hasLostAnUpdate,
		Do:      run.FindLoss,
	}
	return command.Menu(say("Several IPs"),
		moving(say("Step a Round"), fyne.KeyF8, command.CtrlShift, run.CanGoOn, run.StepRound),
		moving(say("Step the Chosen IP"), fyne.KeyF10, command.CtrlShift, run.CanGoOn, run.StepChosen),
		nil,
		choose(say("Choose the Next IP"), fyne.KeyPeriod, 1),
		choose(say("Choose the Previous IP"), fyne.KeyComma, -1),
		nil,
		pauseOnLoss,
		findLoss)
}

func (c *Controls) hasSeveralIPs() bool {
	snapshot := c.run.Snapshot()
	return snapshot != nil && len(snapshot.State.IPs) > 1 && !c.run.Ended()
}

func (c *Controls) hasLostAnUpdate() bool {
	snapshot := c.run.Snapshot()
	return snapshot != nil && snapshot.LostUpdates > 0
}

func (c *Controls) togglePauseOnLoss() {
	c.pauseOnLoss = !c.pauseOnLoss
	c.run.SetPauseOnLoss(c.pauseOnLoss)
}
