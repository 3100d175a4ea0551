package app

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/inspector"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A player is the window of an exported app: inputs and a run, with no editing.
type player struct {
	*stage
	file  gridfile.File
	setup *inspector.Setup
}

func (a *application) openPlayer(path string) *player {
	f, err := gridfile.Load(path)
	if err != nil {
		w := a.fyne.NewWindow(a.fyne.Metadata().Name)
		w.SetContent(ui.Sized(460, 120, ui.Padded(20, 20, ui.NewText(i18n.T("Could not open %s: %s", path, i18n.Explain(err))))))
		w.Show()
		return nil
	}
	p := &player{stage: a.newStage(), file: f}
	p.grid.ReadOnly, p.onRun = true, func() {}
	p.source = func() (gridfile.File, bool) { return p.file, p.setup.Valid() }
	routes := flow.Analyse(context.Background(), f.Program, f.Setup)
	routes.Problems = nil // they are the author's business
	p.grid.Update(func(scene *paint.Scene) { scene.Grid, scene.Notes, scene.Flow = f.Program.Grid, f.Notes, routes })
	p.build()
	a.rebuilds[p.window] = p.build
	p.window.SetTitle(f.Title)
	p.window.SetOnClosed(p.runner.Close)
	p.load()
	p.window.Show()
	p.grid.Focus()
	return p
}

func (p *player) build() {
	p.buildStage()
	p.setup = inspector.NewSetup(func(_ string, setup vm.Setup) {
		p.file.Setup = setup
		p.load()
	})
	p.setup.Reset(p.file.Setup)
	status, updateStatus := p.statusBar()
	p.grid.OnChange = func() {
		updateStatus()
		p.tellView()
	}
	p.grid.OnHover = func(cell vm.Pos, at fyne.Position, on bool) {
		if in := p.file.Program.Grid.At(cell); on && !in.IsEmpty() {
			p.layer.Tip(cell.String(), at, func() []*ui.Text { return append(ui.Describe(in), ui.NewText(p.file.Notes[cell])) })
		} else {
			p.layer.Clear()
		}
	}
	t := &p.transport
	p.window.SetMainMenu(fyne.NewMainMenu(
		fyne.NewMenu(i18n.T("Run"), p.controls.menu(t.play, t.step, t.back, t.reverse, t.finish, t.reset, nil, t.faster, t.slower)...),
		fyne.NewMenu(i18n.T("View"), slices.Concat(p.controls.menu(p.viewCommands()...), p.styleMenus())...)))

	about := ui.Column(8, ui.Heading(p.file.Title), ui.Caption(p.file.About), widget.NewSeparator(), p.setup.View)
	left := ui.Frame(nil, nil, nil, widget.NewSeparator(), ui.Side(p.window.Canvas(), 240, 0.28, container.NewVScroll(ui.Padded(10, 10, about))))
	right := p.rightPanel(p.view.Side)
	toolbar := ui.Column(0, ui.Padded(2, 6, container.NewCenter(t.bar)), widget.NewSeparator())
	body := ui.Frame(toolbar, status, nil, right, ui.Frame(nil, p.view.Bottom, left, nil, p.grid))
	p.window.SetContent(ui.Window(body, p.layer))
}
