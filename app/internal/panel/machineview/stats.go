package machineview

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

const (
	rowHeight  = 18
	mostBlocks = 40
)

// stats is the tab of figures and plots.
type stats struct {
	view     fyne.CanvasObject
	heat     *ui.Check
	pointer  *ui.PointerPicker
	caption  fyne.CanvasObject // before the pointer, unless names stands there
	names    *ui.Select        // its first option leaves the choice to the pointer
	drawings []*ui.Drawing
	blocks   *ui.Drawing
	run      *playback.Snapshot
}

func newStats(v *View) *stats {
	s := &stats{run: &playback.Snapshot{}}
	s.heat = ui.NewCheck(i18n.T("Heat map on the grid"), func(bool) { v.OnWants() })
	figures := ui.NewDrawing(100, 58, s.drawFigures)
	depths := ui.NewDrawing(100, 74, s.drawDepths)
	values := ui.NewDrawing(100, 74, s.drawValues)
	s.blocks = ui.NewDrawing(100, 0, s.drawBlocks)
	s.blocks.Hide()
	s.drawings = []*ui.Drawing{figures, s.blocks, depths, values}
	s.pointer = ui.NewPointerPicker(vm.Prim, func(vm.Pointer) { values.Refresh() })
	s.caption = ui.Centered(ui.Caption(i18n.T("Value at")).Fixed(1))
	s.names = ui.NewSelect(i18n.T("Value at"))
	s.names.SetSelectedIndex(0)
	s.names.Hide()
	s.names.OnChanged = func(string) {
		ui.Reveal(s.pointer, s.label() == "")
		s.view.Refresh()
		v.OnWants()
	}
	chooser := ui.Frame(nil, nil, nil, s.pointer, container.NewStack(s.caption, s.names))
	plots := container.NewGridWithRows(2, depths, ui.Frame(chooser, nil, nil, nil, values))
	top := ui.Column(0, figures, s.blocks, s.heat)
	s.view = container.NewVScroll(ui.Padded(3, 4, ui.Frame(top, nil, nil, nil, plots)))
	return s
}

// label returns the label of the node to plot, or "" if a pointer is chosen.
func (s *stats) label() string {
	if s.names.SelectedIndex() < 1 {
		return ""
	}
	return s.names.Selected
}

// offerNames keeps the chosen name on offer even while no node has it, as before a run has made its nodes.
func (s *stats) offerNames(labels []string) {
	options := slices.Concat(s.names.Options[:1], labels)
	if chosen := s.label(); chosen != "" && !slices.Contains(labels, chosen) {
		options = append(options, chosen)
	}
	if slices.Equal(options, s.names.Options) {
		return
	}
	s.names.SetOptions(options)
	ui.Reveal(s.names, len(options) > 1)
	ui.Reveal(s.caption, len(options) == 1)
	s.view.Refresh()
}

func (s *stats) show(run *playback.Snapshot) {
	s.run = run
	s.offerNames(run.Labels)
	rows := 1 + min(len(run.Blocks), mostBlocks)
	height := float32(rowHeight*rows + 6)
	if height != s.blocks.Least.Height {
		s.blocks.Least.Height = height
		ui.Reveal(s.blocks, len(run.Blocks) > 0)
		s.view.Refresh()
	}
	for _, d := range s.drawings {
		d.Refresh()
	}
}

func (s *stats) drawFigures(b *paint.Bitmap) {
	theme := style.Colors()
	rate := "–" // until the run has moved for long enough to time
	if s.run.Rate > 0 {
		rate = paint.Compact(s.run.Rate)
	}
	figures := []struct{ label, value string }{
		{i18n.T("Steps"), paint.Count(s.run.Steps)},
		{i18n.T("Steps a second"), rate},
		{i18n.T("Deepest address stack"), paint.Count(s.run.Deepest)},
	}
	labelFont := paint.Font{Size: 12, Color: theme.Muted}
	valueFont := paint.Font{Size: 12, Bold: true, Color: theme.Text, Anchor: paint.End}
	for i, figure := range figures {
		y := 11 + rowHeight*float64(i)
		b.Text(figure.label, paint.Point{Y: y}, labelFont)
		b.Text(figure.value, paint.Point{X: b.Bounds().W, Y: y}, valueFont)
	}
}

func (s *stats) drawBlocks(b *paint.Bitmap) {
	const column = 68
	rows := [][3]string{{i18n.T("Block"), i18n.T("Calls"), i18n.T("Steps")}}
	right := b.Bounds().W
	for _, cost := range s.run.Blocks[:min(len(s.run.Blocks), mostBlocks)] {
		rows = append(rows, [3]string{cost.Name, paint.Count(cost.Calls), paint.Count(cost.Steps)})
	}
	for i, row := range rows {
		y := 15 + rowHeight*float64(i)
		font := paint.Font{Size: 12, Color: style.Colors().Text}
		if i == 0 {
			font.Color = style.Colors().Muted
		}
		b.Text(font.Clip(row[0], right-2*column), paint.Point{Y: y}, font)
		font.Anchor = paint.End
		b.Text(row[1], paint.Point{X: right - column, Y: y}, font.Within(row[1], column-6))
		b.Text(row[2], paint.Point{X: right, Y: y}, font.Within(row[2], column-6))
	}
}
