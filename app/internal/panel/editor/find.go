package editor

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (e *Editor) defineFindCommands() {
	e.GoToCell = &command.Command{Label: say("Go to Cell…"), Key: fyne.KeyG, With: ctrl, Do: e.askForCell}
	e.Find = &command.Command{Label: say("Find Instruction…"), Key: fyne.KeyF, With: ctrl, Do: e.askToFind}
	e.FindNext = &command.Command{
		Label:   say("Find Next"),
		Key:     fyne.KeyF3,
		Enabled: func() bool { return e.lastFound != "" },
		Do:      func() { e.refused(e.find(e.lastFound)) },
	}
}

func (e *Editor) askForCell() {
	e.user.Prompt(message.Form{
		Title:  phrase.New("Go to a cell"),
		Verb:   phrase.New("Go"),
		Fields: []message.Field{{Label: phrase.New("x and y"), Placeholder: "10 -3"}},
		Use:    func(answers []string) error { return e.goToCell(answers[0]) },
	})
}

func (e *Editor) goToCell(coordinates string) error {
	cell, err := gridfile.ParsePos(coordinates)
	if err != nil {
		return err
	}
	e.grid.GoTo(cell)
	return nil
}

func (e *Editor) askToFind() {
	e.user.Prompt(message.Form{
		Title:  phrase.New("Find an instruction"),
		Verb:   phrase.New("Find"),
		Fields: []message.Field{{Label: phrase.New("Mnemonic"), Text: e.lastFound, Placeholder: "Lprim"}},
		Use:    func(answers []string) error { return e.find(answers[0]) },
	})
}

func (e *Editor) find(mnemonic string) error {
	in, err := gridfile.ParseInstr(mnemonic)
	if err != nil {
		return err
	}
	cell, count := e.doc.FindNext(in, e.Cursor())
	if count == 0 {
		return phrase.New("the program has no %s", in.Brief())
	}
	e.lastFound = mnemonic
	e.grid.GoTo(cell)
	e.user.Say(phrase.New("%s at %s, one of %s. F3 finds the next.", in.Brief(), cell, paint.Count(count)))
	return nil
}
