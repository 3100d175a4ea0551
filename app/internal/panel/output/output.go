// Package output is the panel in which a running program draws, prints and asks.
//
// The picture shows what the pen has drawn. The console shows the transcript, which
// is all that the program has printed and the user has typed, and the prompt below
// it takes the next line. A click on a mark or a character goes back to the step that made it.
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
	OnPress    func(key string, repeat bool) // a key for the program
	OnAnswer   func(line string)             // a line for the program
	OnEndInput func()                        // there are no more lines
	// OnFind asks to go to the first step at which a condition holds.
	OnFind  func(holds func(*vm.Machine) bool)
	OnCopy  func(text string)
	OnSave  func()       // save the picture
	OnFill  func()       // give the panel the whole window, or take that back
	OnLeave func()       // Esc was pressed
	Later   func(func()) // runs a function on the UI goroutine
}

// A Panel has a picture, a console or both, as the program needs.
type Panel struct {
	View *fyne.Container
	Callbacks

	run      *playback.Snapshot
	keys     gameKeys
	picture  *picture
	console  *console
	textPart fyne.CanvasObject // the console and the prompt
	prompt   *prompt
	title    *ui.Text
	tools    []fyne.CanvasObject // the buttons that only a picture needs
	fill     *ui.Button
	bar      fyne.CanvasObject // the title and the buttons
	bare     bool              // see SetFilling
}

// New returns a panel with nothing to show. In parts, the picture is the main part and the console is the side.
func New(layer *ui.Layer, parts ui.Division, callbacks Callbacks) *Panel {
	p := &Panel{Callbacks: callbacks, run: &playback.Snapshot{}, title: ui.Caption("").Fixed(1)}
	p.picture = newPicture(p)
	p.console = newConsole(p)
	p.prompt = newPrompt(p)

	tool := func(icon fyne.Resource, tip string, do func()) *ui.Button {
		return ui.NewButton("", icon, do).Flat().WithTip(layer, tip)
	}
	p.tools = []fyne.CanvasObject{
		tool(theme.ZoomFitIcon(), i18n.T("Fit the drawing"), p.picture.fit),
		tool(theme.DocumentSaveIcon(), i18n.T("Save the picture…"), p.OnSave),
	}
	p.fill = tool(theme.ViewFullScreenIcon(), i18n.T("Fill the window"), p.OnFill)
	buttons := container.NewHBox(append(p.tools, p.fill)...)
	p.bar = ui.Frame(nil, nil, nil, buttons, ui.Centered(ui.Padded(0, 8, p.title)))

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

// showTitle names what the panel shows, or says how to give a game the keyboard.
func (p *Panel) showTitle() {
	title := i18n.T("Console")
	if p.run.Uses.Draws {
		title = i18n.T("Picture")
	}

	hasFocus := p.picture.focused || p.console.focused
	switch {
	case p.wantsKeys() && !hasFocus:
		title = i18n.T("Click below to use the keys")
	case p.run.Uses.Chance:
		title += " · " + i18n.T("seed %d", p.run.Seed)
	case p.run.Uses.Draws:
		title += " · " + i18n.T("marks: %s", paint.Count(len(p.run.Picture.Marks)))
	}
	p.title.Set(title)
}

// wantsKeys reports whether the program reads keys and has not ended.
func (p *Panel) wantsKeys() bool { return p.run.Uses.Keys && p.run.Status == vm.Running }

// SetFilling tells the panel whether it has the whole window.
// A bare panel has no bar, and a click in it does not go back to an earlier step.
func (p *Panel) SetFilling(filling, bare bool) {
	p.bare = bare
	ui.Reveal(p.bar, !bare)
	icon := theme.ViewFullScreenIcon()
	if filling {
		icon = theme.ViewRestoreIcon()
	}
	p.fill.SetIcon(icon)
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

// A control is an object that can have the keyboard.
type control interface {
	fyne.CanvasObject
	fyne.Focusable
}

// focus gives a control the keyboard, unless a dialog or a menu is open.
func focus(object control) {
	c := fyne.CurrentApp().Driver().CanvasForObject(object)
	if c != nil && c.Overlays().Top() == nil {
		c.Focus(object)
	}
}

// keyNames has the names by which a program knows the keys that type no character.
var keyNames = map[fyne.KeyName]string{
	fyne.KeyUp:     "up",
	fyne.KeyRight:  "right",
	fyne.KeyDown:   "down",
	fyne.KeyLeft:   "left",
	fyne.KeyReturn: "enter",
	fyne.KeyEnter:  "enter",
}

// typedKey handles the keys that the picture and the console treat alike, and reports whether this was one.
// Only the function keys go on to the window, so that no key edits the grid.
func (p *Panel) typedKey(from fyne.CanvasObject, e *fyne.KeyEvent) (used bool) {
	name, isKey := keyNames[e.Name]
	isFunctionKey := len(e.Name) > 1 && e.Name[0] == 'F'
	switch {
	case isKey && p.run.Uses.Keys:
		p.OnPress(name, p.keys.isRepeat())
	case e.Name == fyne.KeyEscape:
		p.OnLeave()
	case isFunctionKey:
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

// find answers a click by going to the first step at which a condition holds.
// In a game that is moving, or that lacked the focus, the click only asks for the keyboard.
func (p *Panel) find(hadFocus bool, holds func(*vm.Machine) bool) {
	moving := p.run.Motion != playback.Still
	playing := p.wantsKeys() && (moving || !hadFocus)
	if !playing && !p.bare {
		p.OnFind(holds)
	}
}
