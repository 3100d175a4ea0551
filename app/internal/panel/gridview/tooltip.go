package gridview

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func (v *View) hover(cell vm.Pos, at fyne.Position, on bool) {
	if !on {
		v.tooltips.Clear()
		return
	}
	v.tooltips.Tip(cell.String(), at, func() []*ui.Text {
		p := v.shownProgram()
		return slices.Concat(p.describeTile(cell), p.describeChecks(cell), v.describeRun(cell))
	})
}

func (p Program) describeTile(cell vm.Pos) []*ui.Text {
	var lines []*ui.Text
	tile := p.File.Program.Grid.At(cell)
	called := slices.IndexFunc(p.Blocks, func(b outline.Block) bool { return b.Name == tile.Callee() })
	if called >= 0 {
		lines = ui.DescribeBlock(p.Blocks[called])
	} else if !tile.IsEmpty() {
		lines = ui.Reference{UntilPops: p.File.Program.UntilPops}.Describe(tile)
	}
	if note, ok := p.File.Notes[cell]; ok {
		lines = append(lines, ui.Heading(i18n.Translate(note)))
	}
	return lines
}

func (p Program) describeChecks(cell vm.Pos) []*ui.Text {
	if p.Analysis == nil {
		return nil
	}
	var lines []*ui.Text
	if known := p.Analysis.At(cell); known != nil {
		lines = append(lines, ui.Caption(i18n.T("Data stack on arrival: %s", known.Stack())))
	}
	for _, problem := range p.Analysis.ProblemsAt(cell) {
		line := ui.Complaint()
		line.Set(i18n.Of(problem.Message))
		lines = append(lines, line)
	}
	return lines
}

func (v *View) describeRun(cell vm.Pos) []*ui.Text {
	run := v.snapshot
	if run == nil {
		return nil
	}
	var lines []*ui.Text
	if run.Original != nil {
		was := run.Original.At(cell)
		if !was.Equal(run.Program.Grid.At(cell)) {
			lines = append(lines, ui.Caption(i18n.T("This run has written here. The document has %s.", was.Brief())))
		}
	}
	shares := run.Shares[cell]
	for id, visits := range shares {
		if visits == 0 {
			continue
		}
		text := i18n.T("Visits by IP %d: %s", id, paint.Count(visits))
		if id == len(shares)-1 { // the last share is of all the remaining IPs
			text = i18n.T("Visits by later IPs: %s", paint.Count(visits))
		}
		lines = append(lines, ui.Caption(text))
	}
	return lines
}
