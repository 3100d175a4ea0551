package app

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/panel/gridview"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// This file fills a studio's panels from its model.

func (s *studio) showDocument() {
	f := s.doc.File()
	s.showProgram()
	s.palette.Offer(f.Lesson, ui.Reference{UntilPops: f.Program.UntilPops})
	s.showNames()
	s.sidebar.ShowDocument()
	s.showOutline()
	s.showTitle()
	s.showHint()
	s.window.Controls.Refresh()
}

func (s *studio) showTitle() {
	title := i18n.Of(s.files.Name()) + " — " + s.app.desktop.App.Metadata().Name
	if s.files.Unsaved() {
		title = "• " + title
	}
	if title != s.window.Fyne.Title() {
		s.window.Fyne.SetTitle(title)
	}
}

func (s *studio) showProgram() {
	settings := s.app.settings.Get()
	s.workspace.ShowProgram(gridview.Program{
		File:      s.doc.Shown(),
		Selection: s.doc.Selection(),
		Analysis:  s.checker.Analysis(),
		Blocks:    s.checker.Blocks(),
		Regions:   s.checker.Regions(),
		Route:     settings.Route,
		Minimap:   settings.Minimap,
	})
}

// showResults is for when the checker has found something out.
func (s *studio) showResults() {
	s.showProgram()
	s.showNames()
	s.palette.ShowBlocks(s.checker.Blocks())
	s.sidebar.ShowDocument()
	s.sidebar.ShowResults()
	s.showOutline()
	s.showLesson()
}

// showNames offers the shared names, and the own names of the block that the cursor is in.
// Those of every block would push the other tiles out of sight.
func (s *studio) showNames() {
	inBlock := ""
	for _, b := range s.checker.Blocks() {
		if b.Bounds.Contains(s.editor.Cursor()) {
			inBlock = b.Name
		}
	}
	s.palette.ShowNames(slices.DeleteFunc(slices.Clone(s.checker.Labels()), func(label string) bool {
		owner, _ := instr.SplitLabel(label)
		return owner != "" && owner != inBlock
	}))
}

func (s *studio) showOutline() {
	var ip *vm.Pos
	if snapshot := s.run.Snapshot(); snapshot != nil && !snapshot.BeforeAnEdit() {
		ip = new(s.cellWithLine(snapshot.IP))
	}
	s.outline.Show(s.checker.Outline(), ip)
}

// cellWithLine returns the IP's cell, or while that is a B or a T, the tile that ran before it.
func (s *studio) cellWithLine(ip vm.Pose) vm.Pos {
	const mostTiles = 8000 // The map of a larger program takes too long to make during a run.
	grid := s.doc.Grid()
	op := grid.At(ip.Pos).Op()
	if isLayout := op == vm.Blank || op == vm.Turn; !isLayout || grid.Len() > mostTiles {
		return ip.Pos
	}
	if before, found := s.doc.Map().Before(ip); found && outline.Place(s.doc.File(), ip.Pos) == "" {
		return before
	}
	return ip.Pos
}

func (s *studio) showLesson() {
	s.lesson.Show(s.course.Judge(s.checker.Verdict()))
	s.showCueSoon()
}

// showHint fills the status line: with what is in hand, or else the run's step, or else how to go on building.
func (s *studio) showHint() {
	s.showCueSoon()
	if hint := s.editor.ToolHint(); !hint.IsZero() {
		s.window.Insist(hint)
		return
	}
	if snapshot := s.run.Snapshot(); snapshot != nil {
		s.window.Hint(ui.Narration(snapshot))
		return
	}
	s.window.Hint(s.editor.Hint())
}
