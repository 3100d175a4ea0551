// Package output is the panel in which a running program draws, prints and asks.
package output

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Callbacks are what the user can do to a run from its output.
type Callbacks struct {
	OnPress    func(key string, repeat bool)
	OnAnswer   func(line string)
	OnEndInput func()
	// OnFind asks for the first step at which something holds.
	OnFind  func(holds func(*vm.Machine) bool)
	OnCopy  func(text string)
	OnSave  func()
	OnFill  func()
	OnLeave func() // Esc
	Later   func(func())
}

// A Panel has a picture, a console or both, as the program needs.
type Panel struct {
	View *fyne.Container
	Callbacks

	run      *playback.Snapshot
	keys     gameKeys
	picture  *picture
	console  *console
	textPart fyne.CanvasObject
	prompt   *prompt
	title    *ui.Text
	tools    []fyne.CanvasObject // of the picture
	fill     *ui.Button
	bar      fyne.CanvasObject
	bare     bool
}

// New returns a panel with nothing to show. The console is the side of its parts.
func New(layer *ui.Layer, parts ui.Division, callbacks Callbacks) *Panel {
	p := &Panel{Callbacks: callbacks, run: &playback.Snapshot{}, title: ui.Caption("").Fixed(1)}
	p.picture, p.console, p.prompt = newPicture(p), newConsole(p), newPrompt(p)
	tool := func(icon fyne.Resource, tip string, do func()) *ui.Button {
		return ui.NewButton("", icon, do).Flat().WithTip(layer, tip)
	}
	p.tools = []fyne.CanvasObject{tool(theme.ZoomFitIcon(), i18n.T("Fit the drawing"), p.picture.fit), tool(theme.DocumentSaveIcon(), i18n.T("Save the picture…"), p.OnSave)}
	p.fill = tool(theme.ViewFullScreenIcon(), i18n.T("Fill the window"), p.OnFill)
	p.bar = ui.Frame(nil, nil, nil, container.NewHBox(append(p.tools, p.fill)...), ui.Centered(ui.Padded(0, 8, p.title)))
	p.textPart = ui.Frame(nil, p.prompt.view, nil, nil, p.console)
	p.View = ui.Frame(p.bar, nil, nil, nil, parts.Of(p.picture, p.textPart))
	return p
}

// Needed reports whether a program has any use for the panel.
func Needed(uses vm.Usage) bool { return uses.Draws || uses.Writes || uses.Reads || uses.Keys }

// Show displays a run.
func (p *Panel) Show(run *playback.Snapshot) {
	was := p.run
	p.run = run
	if uses := run.Uses; uses != was.Uses {
		for _, part := range append(p.tools, p.picture) {
			ui.Reveal(part, uses.Draws)
		}
		ui.Reveal(p.textPart, uses.Writes || uses.Reads || !uses.Draws)
		p.View.Refresh()
	}
	p.picture.show(was)
	p.console.show(was)
	p.prompt.show(was)
	p.showTitle()
}

func (p *Panel) showTitle() {
	title := i18n.T("Console")
	if p.run.Uses.Draws {
		title = i18n.T("Picture")
	}
	switch {
	case p.run.Uses.Keys && p.run.Status == vm.Running && !p.picture.focused && !p.console.focused:
		title = i18n.T("Click below to use the keys")
	case p.run.Uses.Chance:
		title += " · " + i18n.T("seed %d", p.run.Seed)
	case p.run.Uses.Draws:
		title += " · " + i18n.T("marks: %s", paint.Count(len(p.run.Picture.Marks)))
	}
	p.title.Set(title)
}

// SetFilling shows whether the panel has the whole window. A bare one has no bar, and does not go back in time at a click.
func (p *Panel) SetFilling(filling, bare bool) {
	p.bare = bare
	ui.Reveal(p.bar, !bare)
	p.fill.SetIcon(map[bool]fyne.Resource{false: theme.ViewFullScreenIcon(), true: theme.ViewRestoreIcon()}[filling])
}

// Home returns the part that should have the keyboard.
func (p *Panel) Home() fyne.Focusable {
	switch {
	case p.run.Asking != instr.NoAction && p.prompt.view.Visible():
		return p.prompt.field
	case p.run.Uses.Draws:
		return p.picture
	}
	return p.console
}

func focus(object interface {
	fyne.CanvasObject
	fyne.Focusable
},
) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(object); c != nil && c.Overlays().Top() == nil {
		c.Focus(object)
	}
}

var keyNames = map[fyne.KeyName]string{
	fyne.KeyUp: "up", fyne.KeyRight: "right", fyne.KeyDown: "down", fyne.KeyLeft: "left", fyne.KeyReturn: "enter", fyne.KeyEnter: "enter",
}

// typedKey reports whether a key has been dealt with. Only the function keys go on to the window, so none edits the grid.
func (p *Panel) typedKey(from fyne.CanvasObject, e *fyne.KeyEvent) (used bool) {
	switch name, isKey := keyNames[e.Name]; {
	case isKey && p.run.Uses.Keys:
		p.OnPress(name, p.keys.isRepeat())
	case e.Name == fyne.KeyEscape:
		p.OnLeave()
	case len(e.Name) > 1 && e.Name[0] == 'F':
		ui.PassOn(from, e)
	default:
		return false
	}
	return true
}

func (p *Panel) typedRune(r rune) {
	if p.run.Uses.Keys {
		p.OnPress(keyOf(r), p.keys.isRepeat())
	}
}

// find is for a click, which in a game under way only asks for the keyboard.
func (p *Panel) find(hadFocus bool, holds func(*vm.Machine) bool) {
	if playing := p.run.Uses.Keys && p.run.Status == vm.Running && (!hadFocus || p.run.Motion != playback.Still); !playing && !p.bare {
		p.OnFind(holds)
	}
}
