package app

import (
	"context"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/panel/appearance"
	"github.com/grid-programs/gridstudio/app/internal/panel/appform"
	"github.com/grid-programs/gridstudio/app/internal/panel/gridview"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/panel/workspace"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A player is the window of an exported app. It shows what the program is for, and on request how it works.
type player struct {
	app    standalone.App
	uses   vm.Usage
	inside bool // the grid and the stacks are shown

	window     *shell.Window
	appearance *appearance.Appearance
	run        *runner.Runner
	workspace  *workspace.Workspace
	form       *appform.Form
	formView   *fyne.Container

	startAgain, peek *command.Command
}

func (a *application) openPlayer(app standalone.App) *player {
	p := &player{app: app, uses: vm.UsageOf(app.File.Program.Grid), appearance: a.appearance}
	p.window = a.newWindow(func() bool { return true }) // nothing is typed here that could be lost
	p.form = appform.New(app.File, p.hasOutput())
	p.run = runner.New(runner.Config{Later: p.window.Later, Source: p.form.Read, OnChange: p.runChanged})
	p.workspace = workspace.New(workspace.Config{
		Window:       p.window,
		Run:          p.run,
		Settings:     a.settings,
		ReadOnly:     true,
		Folder:       func() string { return "" },
		OnArrange:    func(bool) { p.workspace.Grid.Fit() },
		OnGridChange: func() {},
	})
	p.workspace.ShowProgram(programOnShow(app.File))
	a.player = p

	p.window.Fyne.SetTitle(app.Name())
	if !p.hasOutput() {
		p.window.Fyne.Resize(fyne.NewSize(820, 540))
	}
	p.window.Fyne.SetOnClosed(p.run.Close)
	p.showInside(false)
	p.window.Open()
	return p
}

// programOnShow has a program's route and structure. Its problems are the author's business.
func programOnShow(f gridfile.File) gridview.Program {
	analysis := flow.Analyse(context.Background(), f.Program, f.Setup)
	analysis.Problems = nil
	structure := outline.Survey(f)
	lines, _ := structure.Lines() // an irregular program simply has no regions
	f.Program.Grid = structure.Trusted()
	return gridview.Program{
		File:     f,
		Analysis: analysis,
		Blocks:   structure.Blocks(),
		Regions:  outline.Regions(lines),
		Route:    true,
	}
}

func (p *player) hasOutput() bool { return output.Needed(p.uses) }

// showsWorkspace is false while the form has the whole window.
func (p *player) showsWorkspace() bool { return p.inside || p.hasOutput() }

func (p *player) runChanged(previous *playback.Snapshot) {
	if p.showsWorkspace() {
		p.workspace.RunChanged(previous)
	}
	now := p.run.Snapshot()
	p.form.Show(now)
	if now == nil {
		return
	}
	p.narrate(now)
	if previous == nil || previous.Status != now.Status || previous.Motion != now.Motion {
		p.formView.Refresh()
	}
}

func (p *player) narrate(now *playback.Snapshot) {
	formShowsFaults := p.form.Asks() || !p.hasOutput()
	switch {
	case p.inside:
		p.window.Hint(ui.Narration(now))
	case now.Status == vm.Faulted && !formShowsFaults:
		message.ShowError(p.window, say("It could not finish: %s", now.Fault))
	case now.Stuck:
		message.ShowError(p.window, say("It could not finish: %s", say("every IP is waiting, and none can go on")))
	}
}

func (p *player) showInside(inside bool) {
	p.run.Stop()
	p.inside = inside
	p.run.ForgetSpeed()
	p.build()
	if p.showsWorkspace() {
		p.start()
	}
}

// start goes flat out unless there is a drawing or the tiles to watch.
func (p *player) start() {
	p.window.Dismiss(message.ErrorTopic)
	if !p.inside && !p.uses.Draws {
		p.run.SetSpeed(playback.FlatOut)
	}
	motion := playback.Forward
	if !p.showsWorkspace() {
		motion = playback.Rushing
	}
	if p.run.Start() {
		p.run.Play(motion)
	}
	p.formView.Refresh()
}
