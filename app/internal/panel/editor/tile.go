package editor

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/panel/palette"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func expandable(in vm.Instr) bool {
	isIntegerLiteral := in.Op() == vm.Push && !in.IsCore() && in.Value().Kind() == vm.Integer
	return isIntegerLiteral || in.Op() == vm.CallBlock
}

func (e *Editor) expand() {
	cell := e.Cursor()
	if e.doc.Grid().At(cell).Op() == vm.CallBlock {
		e.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.ExpandCall(cell) }, e.selectPlaced)
	} else {
		e.reshape(func() error { return e.doc.Expand(e.grid.CursorPose()) })
	}
}

// ReplaceSelected changes the one selected tile. A run of typed changes is one undo.
func (e *Editor) ReplaceSelected(in vm.Instr, typed bool) {
	cell := e.doc.Selection().Bounds().Min
	field := ""
	if typed {
		field = "value" + cell.String()
	}
	e.doc.Type(field, func(f *gridfile.File) { f.Program.Grid = f.Program.Grid.With(cell, in) })
}

// Variants returns what a tile may be changed to, leaving out what a lesson does not offer.
func (e *Editor) Variants(of vm.Instr) []vm.Instr {
	return slices.DeleteFunc(palette.Variants(of), func(in vm.Instr) bool { return !e.doc.File().Lesson.Allows(in) })
}

// variantMenu is empty unless one tile is selected and there is a choice.
func (e *Editor) variantMenu() *command.Command {
	menu := command.Menu(phrase.New("Change"))
	selection := e.doc.Selection()
	current := selection.At(selection.Bounds().Min)
	variants := e.Variants(current)
	if selection.Len() != 1 || len(variants) < 2 {
		return menu
	}
	for _, in := range variants {
		menu.Sub = append(menu.Sub, &command.Command{
			Label:   phrase.New("%s", ui.Title(in)),
			Checked: func() bool { return in.Equal(current) },
			Do:      func() { e.ReplaceSelected(in, false) },
		})
	}
	return menu
}

// activate opens the block that a tile calls or the value that it pushes.
// For other tiles it offers what they may be changed to.
func (e *Editor) activate(cell vm.Pos, at fyne.Position) {
	in := e.doc.Grid().At(cell)
	menu := e.variantMenu()
	switch {
	case in.Op() == vm.CallBlock:
		if !e.config.Blocks.Open(in.Callee()) {
			e.refused(phrase.New("there is no block called %s", vm.Text(in.Callee())))
		}
	case in.Op() == vm.Push:
		e.editValue(cell, nil)
	case in.Action() == instr.Color:
		e.offerColors(cell, at)
	case menu.IsEnabled():
		ui.PopUpMenu(e.grid, at, e.controls.Items(menu.Sub...)...)
	}
}

// TileActions returns the buttons for the selected tile. They act on that tile, wherever the cursor is.
func (e *Editor) TileActions(in vm.Instr) []ui.Action {
	action := func(label string, cmd *command.Command) ui.Action {
		return ui.Action{Label: label, Do: func() {
			e.grid.MoveCursor(e.doc.Selection().Bounds().Min)
			e.controls.Run(cmd)
		}}
	}
	actions := []ui.Action{action(i18n.Of(e.Note.Label), e.Note)}
	if in.Op() == vm.Call {
		actions = append(actions, action(i18n.T("Aim…"), e.Aim))
	} else if expandable(in) {
		actions = append(actions, action(i18n.T("Expand"), e.Expand))
	}
	return actions
}

// aimCall asks for the target with a click, and then for the heading.
func (e *Editor) aimCall() {
	call := e.grid.CursorPose()
	e.grid.Pick(vm.MustParse("K"), func(target vm.Pos) { e.offerHeadings(call, target) })
	e.user.Say(phrase.New("Click the cell that the K should call. Esc cancels."))
}

func (e *Editor) offerHeadings(call vm.Pose, target vm.Pos) {
	var items []*fyne.MenuItem
	for h := range vm.Heading(4) {
		aim := func() { e.refused(e.doc.Aim(call, vm.Pose{Pos: target, Heading: h})) }
		items = append(items, fyne.NewMenuItem(i18n.T("Enter %s heading %s", target, h), aim))
	}
	ui.PopUpMenu(e.grid, e.grid.PositionOf(target), items...)
}
