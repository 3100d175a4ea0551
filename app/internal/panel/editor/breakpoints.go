package editor

import (
	"strconv"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (e *Editor) defineBreakpointCommands() {
	canToggle := func() bool { return e.OnTile() || e.onBreakpoint() }
	toggle := func() { e.ToggleBreakpoint(e.Cursor()) }

	e.Breakpoint = command.OnGrid(say("Breakpoint"), fyne.KeyF9, 0, canToggle, toggle)
	e.Breakpoint.Checked = e.onBreakpoint
	e.Condition = command.OnGrid(say("Breakpoint Condition…"), fyne.KeyF9, ctrl, e.OnTile, e.askForCondition)
	e.ClearBreakpoints = &command.Command{
		Label:   say("Remove All Breakpoints"),
		Enabled: func() bool { return len(e.doc.File().Breakpoints) > 0 },
		Do:      func() { e.doc.Change(func(f *gridfile.File) { f.Breakpoints = nil }) },
	}
}

func (e *Editor) onBreakpoint() bool {
	_, marked := e.doc.File().Breakpoints[e.Cursor()]
	return marked
}

// ToggleBreakpoint sets or removes a cell's breakpoint.
func (e *Editor) ToggleBreakpoint(cell vm.Pos) {
	e.doc.Change(func(f *gridfile.File) {
		b := &gridfile.Breakpoint{}
		if _, marked := f.Breakpoints[cell]; marked {
			b = nil
		}
		document.SetBreakpoint(f, cell, b)
	})
}

func (e *Editor) askForCondition() {
	cell := e.Cursor()
	old := e.doc.File().Breakpoints[cell]
	when := message.Field{
		Label:       phrase.New("Pause only if: a name, top, prim, sec, ter or ip, compared with a value"),
		Text:        old.When.String(),
		Placeholder: "top > 5",
	}
	hits := message.Field{Label: phrase.New("Pause only from this arrival on"), Placeholder: "1"}
	if old.Hits > 0 {
		hits.Text = strconv.FormatInt(old.Hits, 10)
	}

	apply := func(answers []string, f *gridfile.File) error { return setCondition(f, cell, answers[0], answers[1]) }
	e.Prompt(phrase.New("Breakpoint on %s", cell), apply, when, hits)
}

func setCondition(f *gridfile.File, cell vm.Pos, whenText, hitsText string) error {
	when, err := gridfile.ParseCondition(whenText)
	if err != nil {
		return err
	}
	if err := when.Check(f.Program); err != nil {
		return err
	}
	hits, err := message.OptionalCount(hitsText)
	if err != nil {
		return err
	}
	document.SetBreakpoint(f, cell, &gridfile.Breakpoint{When: when, Hits: hits})
	return nil
}
