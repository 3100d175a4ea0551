package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/panel/help"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
)

// build makes everything that is on screen.
func (p *player) build() {
	p.startAgain = &command.Command{Label: say("Start Again"), Key: fyne.KeyR, With: ctrl, Do: p.start}
	p.peek = &command.Command{
		Label: say("See how it works"),
		Key:   fyne.KeyI,
		With:  ctrl,
		Do:    func() { p.showInside(!p.inside) },
	}
	if p.inside {
		p.peek.Label = say("Back to the app")
	}

	p.window.Fill(p.buildContent)
	p.window.Controls.SetMenus(p.runMenu(), p.viewMenu(), help.AppMenu(p.window, p.app))
	p.window.FocusHome()
	if p.form.Asks() && !p.inside && !p.uses.Keys {
		p.window.Canvas().Focus(p.form.First())
	}
}

func (p *player) buildContent() fyne.CanvasObject {
	p.workspace.SetBare(!p.inside)
	p.workspace.Build()
	body := p.buildBody()
	status := p.workspace.Status.View
	ui.Reveal(status, p.inside)
	top := ui.Column(0, p.buildToolbar(), widget.NewSeparator(), p.window.View)
	return ui.Frame(top, status, nil, nil, body)
}

// buildBody returns the form alone, the workspace alone, or the two side by side.
func (p *player) buildBody() fyne.CanvasObject {
	fields, runButton := p.form.Build(p.start)
	p.form.Show(p.run.Snapshot())
	title := ui.Heading(p.app.Name())
	title.SizeName = theme.SizeNameHeadingText
	p.formView = ui.Column(10, title, ui.Caption(i18n.Translate(p.app.File.About)), fields)
	workspace := p.workspace.Arrange(nil, nil, nil)

	if !p.showsWorkspace() {
		p.window.Home = runButton
		if p.form.Asks() {
			p.window.Home = p.form.First()
		}
		form := ui.Sized(380, 0, ui.Padded(24, 0, p.formView))
		return container.NewVScroll(ui.Spread(container.NewStack(), form, container.NewStack()))
	}
	if !p.form.Asks() {
		return workspace
	}
	form := ui.Side(p.window.Canvas(), 220, 0.28, container.NewVScroll(ui.Padded(10, 10, p.formView)))
	left := ui.Frame(nil, nil, nil, widget.NewSeparator(), form)
	return ui.Frame(nil, nil, left, nil, workspace)
}

func (p *player) buildToolbar() fyne.CanvasObject {
	button := func(icon fyne.Resource, cmd *command.Command) fyne.CanvasObject {
		b := p.window.Controls.Button(icon, cmd)
		b.Text = cmd.Name()
		return b
	}
	startAgain := button(theme.MediaReplayIcon(), p.startAgain)
	ui.Reveal(startAgain, !p.inside && p.hasOutput())
	middle := container.NewStack()
	if p.inside {
		middle.Add(ui.Centered(p.workspace.Transport.View))
	}
	return ui.Padded(3, 6, ui.Spread(container.NewHBox(startAgain), middle, button(theme.VisibilityIcon(), p.peek)))
}

func (p *player) runMenu() *command.Command {
	menu := command.Menu(say("Run"), p.startAgain, p.peek, p.workspace.SavePicture)
	if p.inside {
		t := p.workspace.Transport
		menu.Sub = append(menu.Sub, nil,
			t.Play, t.Step, t.Back, t.Reverse, t.Finish, t.Reset, nil,
			t.Faster, t.Slower)
		if p.uses.Forks {
			menu.Sub = append(menu.Sub, t.Several)
		}
	}
	quit := &command.Command{Label: say("Quit"), Do: p.window.Fyne.Close, IsQuit: true}
	menu.Sub = append(menu.Sub, nil, quit)
	return menu
}

func (p *player) viewMenu() *command.Command {
	menu := command.Menu(say("View"))
	if p.inside {
		menu.Sub = append(menu.Sub, p.workspace.Status.Zooming...)
		menu.Sub = append(menu.Sub, p.appearance.MotionToggle(), nil)
	}
	menu.Sub = append(menu.Sub, p.appearance.Menus()...)
	return menu
}
