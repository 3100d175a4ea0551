package app

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/command"
	"github.com/grid-programs/gridstudio/app/internal/filing"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/inspector"
	"github.com/grid-programs/gridstudio/app/internal/playback"
	"github.com/grid-programs/gridstudio/app/internal/prefs"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/shell"
	"github.com/grid-programs/gridstudio/app/internal/stage"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A player is the window of an exported app: inputs and a run, with no editing.
type player struct {
	window *shell.Window
	prefs  *prefs.Prefs
	run    *playback.Run
	stage  *stage.Stage
	file   gridfile.File
	setup  *inspector.Setup
}

func (a *application) openPlayer(path string) *player {
	f, err := gridfile.Load(path)
	if err != nil {
		w := a.desktop.App.NewWindow(a.desktop.App.Metadata().Name)
		w.SetContent(ui.Sized(460, 120, ui.Padded(20, 20, ui.NewText(i18n.Of(filing.CouldNotOpen(path, err))))))
		w.Show()
		return nil
	}
	w := a.newWindow()
	p := &player{window: w, prefs: a.prefs, run: playback.New(w.Later), file: f}
	p.stage = stage.New(w, p.run, a.prefs)
	p.stage.Grid.ReadOnly, p.stage.Grid.OnChange = true, p.stage.GridChanged
	p.run.Source = func() (gridfile.File, bool) { return p.file, p.setup.Valid() }
	p.run.OnChange = func(previous *runner.Snapshot) {
		if p.stage.RunChanged(previous); p.run.Snapshot() != nil {
			w.Hint(playback.Narrate(p.run.Snapshot()))
		}
	}
	routes := flow.Analyse(context.Background(), f.Program, f.Setup)
	routes.Problems = nil // they are the author's business
	p.stage.ShowProgram(stage.Program{File: f, Analysis: routes, Blocks: outline.Survey(f).Blocks(), Route: true, Minimap: a.prefs.Get().Minimap})
	p.build()
	a.prefs.OnRestyle = p.build
	w.Fyne.SetTitle(f.Title)
	w.Fyne.SetOnClosed(p.run.Close)
	p.run.Start()
	w.Open()
	return p
}

func (p *player) build() {
	w, t := p.window, p.stage
	w.Fill(func() fyne.CanvasObject {
		t.Build()
		p.setup = inspector.NewSetup(func(_ string, setup vm.Setup) {
			p.file.Setup = setup
			p.run.Start()
		})
		p.setup.Reset(p.file.Setup)
		about := ui.Column(8, ui.Heading(p.file.Title), ui.Caption(p.file.About), widget.NewSeparator(), p.setup.View)
		left := ui.Frame(nil, nil, nil, widget.NewSeparator(), ui.Side(w.Canvas(), 240, 0.28, container.NewVScroll(ui.Padded(10, 10, about))))
		toolbar := ui.Column(0, ui.Padded(2, 6, container.NewCenter(t.Transport)), widget.NewSeparator())
		return ui.Frame(toolbar, t.Status, nil, nil, t.Arrange(left, w.View, nil))
	})
	w.Controls.SetMenus(
		command.Menu(say("Run"), t.Play, t.Step, t.Back, t.Reverse, t.Finish, t.Reset, nil, t.Faster, t.Slower),
		command.Menu(say("View"), slices.Concat(t.Zooming, []*command.Command{nil}, p.prefs.StyleMenus())...))
}
