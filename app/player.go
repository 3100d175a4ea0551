package app

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/model/settings"
	"github.com/grid-programs/gridstudio/app/internal/panel/appform"
	"github.com/grid-programs/gridstudio/app/internal/panel/help"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/panel/workspace"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A player is the window of an exported app. It shows what the program is for, and on request how it works.
type player struct {
	app    standalone.App
	uses   vm.Usage
	inside bool // the grid and the stacks are shown

	window   *shell.Window
	prefs    *settings.Prefs
	run      *runner.Run
	stage    *workspace.Stage
	form     *appform.Form
	formView *fyne.Container
}

func (a *application) openPlayer(app standalone.App) *player {
	f := app.File
	w := a.newWindow()
	p := &player{app: app, uses: vm.UsageOf(f.Program.Grid), window: w, prefs: a.prefs, run: runner.New(w.Later)}
	p.form = appform.New(f, p.hasOutput())
	p.stage = workspace.New(w, p.run, a.prefs)
	p.stage.Grid.ReadOnly, p.stage.Grid.OnChange = true, p.stage.GridChanged
	p.stage.OnArrange = func(bool) { p.stage.Grid.Fit() }
	p.run.Source, p.run.OnChange = p.form.Read, p.runChanged
	routes := flow.Analyse(context.Background(), f.Program, f.Setup)
	structure := outline.Survey(f)
	routes.Problems = nil // they are the author's business
	lines, _ := structure.Lines()
	p.stage.ShowProgram(workspace.Program{File: f, Analysis: routes, Blocks: structure.Blocks(), Regions: outline.Regions(lines), Route: true})
	a.prefs.OnRestyle = p.build
	w.Fyne.SetTitle(app.Name())
	if !p.hasOutput() {
		w.Fyne.Resize(fyne.NewSize(820, 540))
	}
	w.Fyne.SetOnClosed(p.run.Close)
	p.showInside(false)
	w.Open()
	return p
}

func (p *player) hasOutput() bool { return output.Needed(p.uses) }

// onStage is false while the form has the whole window.
func (p *player) onStage() bool { return p.inside || p.hasOutput() }

func (p *player) runChanged(previous *playback.Snapshot) {
	if p.onStage() {
		p.stage.RunChanged(previous)
	}
	p.form.Show(p.run.Snapshot())
	switch run := p.run.Snapshot(); {
	case run == nil:
		return
	case run.Status == vm.Faulted && !p.inside && !p.form.Asks() && p.hasOutput():
		message.ShowError(p.window, say("It could not finish: %s", run.Fault))
	case run.Stuck && !p.inside:
		message.ShowError(p.window, say("It could not finish: %s", say("every IP is waiting, and none can go on")))
	case p.inside:
		p.window.Hint(runner.Narrate(run))
	}
	if now := p.run.Snapshot(); previous == nil || previous.Status != now.Status || previous.Motion != now.Motion {
		p.formView.Refresh()
	}
}

func (p *player) showInside(inside bool) {
	p.run.Stop()
	p.inside = inside
	p.run.ForgetSpeed()
	p.build()
	if p.onStage() {
		p.start()
	}
}

// start goes flat out unless there is a drawing or the tiles to watch.
func (p *player) start() {
	p.window.Dismiss(message.ErrorTopic)
	motion := playback.Forward
	if !p.inside && !p.uses.Draws {
		p.run.SetSpeed(len(runner.Speeds) - 1)
	}
	if !p.onStage() {
		motion = playback.Rushing
	}
	if p.run.Start() {
		p.run.Do(func(r *playback.Runner) { r.Play(motion) })
	}
	p.formView.Refresh()
}

func (p *player) build() {
	w := p.window
	t := p.stage
	f := p.app.File
	again := &command.Command{Label: say("Start Again"), Key: fyne.KeyR, With: ctrl, Do: p.start}
	peek := &command.Command{Label: say("See how it works"), Key: fyne.KeyI, With: ctrl, Do: func() { p.showInside(!p.inside) }}
	if p.inside {
		peek.Label = say("Back to the app")
	}
	button := func(icon fyne.Resource, cmd *command.Command) fyne.CanvasObject {
		b := w.Controls.Button(icon, cmd)
		b.Text = cmd.Name()
		return b
	}
	w.Fill(func() fyne.CanvasObject {
		t.SetBare(!p.inside)
		t.Build()
		fields, run := p.form.Build(p.start)
		p.form.Show(p.run.Snapshot())
		title := ui.Heading(p.app.Name())
		title.SizeName = theme.SizeNameHeadingText
		p.formView = ui.Column(10, title, ui.Caption(i18n.Translate(f.About)), fields)
		body := t.Arrange(nil, nil, nil)
		var middle, status fyne.CanvasObject = container.NewStack(), nil
		switch {
		case !p.onStage():
			body = container.NewVScroll(ui.Spread(container.NewStack(), ui.Sized(380, 0, ui.Padded(24, 0, p.formView)), container.NewStack()))
			w.Home = run
			if p.form.Asks() {
				w.Home = p.form.First()
			}
		case p.form.Asks():
			left := ui.Side(w.Canvas(), 220, 0.28, container.NewVScroll(ui.Padded(10, 10, p.formView)))
			body = ui.Frame(nil, nil, ui.Frame(nil, nil, nil, widget.NewSeparator(), left), nil, body)
		}
		first := button(theme.MediaReplayIcon(), again)
		ui.Reveal(first, !p.inside && p.hasOutput())
		if p.inside {
			middle = ui.Centered(t.Transport)
			status = t.Status
		}
		bar := ui.Padded(3, 6, ui.Spread(container.NewHBox(first), middle, button(theme.VisibilityIcon(), peek)))
		return ui.Frame(ui.Column(0, bar, widget.NewSeparator(), w.View), status, nil, nil, body)
	})
	running := []*command.Command{again, peek, t.SavePicture}
	viewing := p.prefs.StyleMenus()
	if p.inside {
		running = append(running, nil, t.Play, t.Step, t.Back, t.Reverse, t.Finish, t.Reset, nil, t.Faster, t.Slower)
		if p.uses.Forks {
			running = append(running, t.Several)
		}
		viewing = slices.Concat(t.Zooming, []*command.Command{p.prefs.MotionToggle(), nil}, viewing)
	}
	quit := &command.Command{Label: say("Quit"), Do: w.Fyne.Close, IsQuit: true}
	running = append(running, nil, quit)
	w.Controls.SetMenus(command.Menu(say("Run"), running...), command.Menu(say("View"), viewing...), help.AppMenu(w, p.app))
	w.FocusHome()
	if p.form.Asks() && !p.inside && !p.uses.Keys {
		w.Canvas().Focus(p.form.First())
	}
}
