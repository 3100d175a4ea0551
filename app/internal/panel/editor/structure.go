package editor

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (e *Editor) defineStructureCommands() {
	wrap := func(label, title phrase.Phrase, op vm.Op, key fyne.KeyName) *command.Command {
		return command.OnGrid(label, key, ctrlShift, e.canWrap(op), func() { e.askToWrap(title, op) })
	}
	hasTiles := func() bool { return e.doc.Grid().Len() > 0 }

	e.Insert = command.OnGrid(say("Insert Here"), fyne.KeyReturn, shift, nil, e.startInserting)
	e.CloseUp = command.OnGrid(say("Remove and Close Up"), fyne.KeyBackspace, shift, e.hasSelection, e.closeUp)
	e.Wrap = command.Menu(say("Wrap In"),
		wrap(say("While…"), say("Repeat the selection while…"), vm.While, fyne.KeyW),
		wrap(say("Repeat…"), say("Repeat the selection until…"), vm.Repeat, fyne.KeyU),
		wrap(say("If…"), say("Run the selection only if…"), vm.If, fyne.KeyF))
	e.Wrap.Enabled = e.hasSelection
	e.Unwrap = command.OnGrid(say("Unwrap"), "", 0, e.OnTile, e.unwrap)
	e.Tidy = command.OnGrid(say("Tidy"), fyne.KeyT, ctrl, hasTiles, e.tidy)
	tidyTightly := func() { e.tidyAll((*outline.Map).Tidy) }
	e.TidyTightly = command.OnGrid(say("Tidy Tightly"), "", 0, hasTiles, tidyTightly)
}

func (e *Editor) startInserting() {
	e.grid.StartInserting()
	e.grid.Focus()
	e.grid.AcceptTyped()
}

func (e *Editor) unwrap() {
	cell := e.Cursor()
	e.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.Unwrap(cell) }, e.selectPlaced)
}

func (e *Editor) canWrap(op vm.Op) func() bool {
	return func() bool { return e.hasSelection() && e.doc.File().Lesson.Allows(vm.MustParse(op.Letter())) }
}

func (e *Editor) selectPlaced(edit outline.Edit) {
	e.grid.SetCursorPose(edit.First)
	e.doc.SelectTiles(edit.Placed)
}

func (e *Editor) closeUp() {
	selection := e.doc.Selection()
	remove := func(m *outline.Map) (outline.Edit, error) { return m.Remove(selection) }
	e.Rearrange(remove, func(edit outline.Edit) {
		if edit.First != (vm.Pose{}) || selection.Has(vm.Pos{}) {
			e.grid.MoveCursor(edit.First.Pos)
		}
	})
}

// tidy lays out the selection afresh, or else the whole program.
// One selected tile counts as no selection, since the tile under the cursor is always selected.
func (e *Editor) tidy() {
	selection := e.doc.Selection()
	if selection.Len() > 1 && selection.Len() < e.doc.Grid().Len() {
		e.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.TidyPart(selection) }, e.selectPlaced)
		return
	}
	e.tidyAll((*outline.Map).TidyForReading)
}

func (e *Editor) tidyAll(layOut rearrangement) {
	e.Rearrange(layOut, func(outline.Edit) {
		e.grid.SetCursorPose(vm.Pose{})
		e.grid.Fit()
		e.KeepMainPathLegible()
	})
}

func (e *Editor) askToWrap(title phrase.Phrase, op vm.Op) {
	selection := e.doc.Selection()
	condition := message.Field{
		Label:       phrase.New("A formula, or nothing for a marked place to fill with tiles"),
		Placeholder: "prim > 0",
	}
	e.user.Prompt(message.Form{
		Title:  title,
		Verb:   phrase.New("Wrap"),
		Fields: []message.Field{condition},
		Use:    func(answers []string) error { return e.wrap(selection, op, answers[0]) },
	})
}

// wrap puts tiles inside a While, a Repeat or an If. It returns only the formula's error, which the form shows.
func (e *Editor) wrap(tiles vm.Grid, op vm.Op, formula string) error {
	if formula != "" {
		if _, err := (inserter{e}).Line(e.Cursor(), formula); err != nil {
			return err
		}
	}
	e.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.Wrap(tiles, op, formula) }, e.goToFirstPlace)
	return nil
}
