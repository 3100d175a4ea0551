package app

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/palette"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func expandable(in vm.Instr) bool { return !in.IsCore() && in.Value().Kind() == vm.Integer }

// selectedInstr is empty unless exactly one tile is selected.
func (s *studio) selectedInstr() vm.Instr {
	if selection := s.doc.Selection(); selection.Len() == 1 {
		return selection.At(selection.Bounds().Min)
	}
	return vm.Instr{}
}

func (s *studio) replaceSelected(in vm.Instr, typed bool) {
	cell, field := s.doc.Selection().Bounds().Min, ""
	if typed {
		field = "value" + cell.String()
	}
	s.doc.Type(field, func(f *gridfile.File) { f.Program.Grid = f.Program.Grid.With(cell, in) })
}

func (s *studio) variants(in vm.Instr) []vm.Instr { return s.allowed(palette.Variants(in)) }

func (s *studio) variantItems(in vm.Instr) []*fyne.MenuItem {
	return ui.InstrItems(s.variants(in), in, func(to vm.Instr) { s.replaceSelected(to, false) })
}

func (s *studio) offerVariants(_ vm.Pos, at fyne.Position) {
	if in := s.selectedInstr(); !in.IsEmpty() && len(s.variants(in)) > 1 {
		ui.PopUpMenu(s.grid, at, s.variantItems(in)...)
	}
}

// tileActions act on the selected tile, wherever the cursor is.
func (s *studio) tileActions(in vm.Instr) []ui.Action {
	action := func(label string, cmd *command) ui.Action {
		return ui.Action{Label: label, Do: func() {
			s.grid.MoveCursor(s.doc.Selection().Bounds().Min)
			s.controls.run(cmd)
		}}
	}
	actions := []ui.Action{action(s.edit.note.label, s.edit.note)}
	if in.Op() == vm.Call {
		actions = append(actions, action(i18n.T("Aim…"), s.edit.aim))
	} else if expandable(in) {
		actions = append(actions, action(i18n.T("Expand"), s.edit.expand))
	}
	return actions
}

// aimCall asks for the target with a click, and then for the heading.
func (s *studio) aimCall() {
	call := s.grid.CursorPose()
	s.grid.Pick(vm.MustParse("K"), func(target vm.Pos) {
		var items []*fyne.MenuItem
		for h := range vm.Heading(4) {
			items = append(items, fyne.NewMenuItem(i18n.T("Enter %s heading %s", target, h), func() {
				s.report(s.doc.Aim(call, vm.Pose{Pos: target, Heading: h}))
			}))
		}
		ui.PopUpMenu(s.grid, s.grid.PositionOf(target), items...)
	})
	s.status.Set(i18n.T("Click the cell that the K should call. Esc cancels."))
}
