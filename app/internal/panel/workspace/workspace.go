// Package workspace is the body of a window: the grid, and around it the panels of a run.
// It lays them out, and passes each snapshot of the run to all of them.
// The editing window has one, and so has an exported app.
package workspace

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/model/settings"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/gridview"
	"github.com/grid-programs/gridstudio/app/internal/panel/machineview"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/panel/statusbar"
	"github.com/grid-programs/gridstudio/app/internal/panel/transport"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const spoiledTopic message.Topic = "spoiled"

// Config is what a [Workspace] needs from its window.
type Config struct {
	Window   *shell.Window
	Run      *runner.Runner
	Settings *settings.Current
	// ReadOnly is for a grid that cannot be edited.
	ReadOnly bool
	// Folder returns where a picture is offered to be saved.
	Folder func() string
	// OnArrange is called when parts of the window have come or gone.
	OnArrange func(running bool)
	// OnGridChange is called when the grid's view, cursor, tool or typing has changed.
	OnGridChange func()
}

// A Workspace owns which panels are in sight, and the animation between snapshots.
type Workspace struct {
	Grid      *canvas.Grid
	Transport *transport.Controls
	Status    *statusbar.Bar
	// These two are made afresh by [Workspace.Build].
	Machine *machineview.View
	Output  *output.Panel

	Follow, Heat, Fill, SavePicture *command.Command

	config   Config
	window   *shell.Window
	run      *runner.Runner
	gridView *gridview.View

	panes
	dividers store.Dividers
	filling  bool // the user has asked for the output to fill the window
	bare     bool // it does so for good, with no timeline

	animator  animation.Animator
	animation *fyne.Animation // nil between steps
	flights   *flightLayer
	following bool // the view keeps the IP in sight
}

// New returns a workspace whose grid is the home of the window's keyboard.
func New(config Config) *Workspace {
	window := config.Window
	grid := canvas.New(style.Colors(), i18n.Translate)
	w := &Workspace{
		Grid:      grid,
		Transport: transport.New(window, config.Run),
		Status:    statusbar.New(window, grid),
		config:    config,
		window:    window,
		run:       config.Run,
		gridView:  gridview.New(grid, window.Layer),
		dividers:  config.Settings.Get().Dividers,
		following: true,
	}
	grid.ReadOnly = config.ReadOnly
	grid.OnChange = w.gridChanged
	grid.OnClick = w.chooseIPAt
	grid.OnKey = window.Key
	grid.OnShortcut = func(keys fyne.Shortcut) { ui.PassShortcut(window.Canvas(), keys) }
	window.Home = grid
	w.defineCommands()
	return w
}

func (w *Workspace) defineCommands() {
	w.Follow = &command.Command{
		Label:   phrase.New("Follow the IP"),
		Checked: func() bool { return w.following },
		Do:      func() { w.following = !w.following },
	}
	w.Heat = &command.Command{
		Label:   phrase.New("Heat Map"),
		Checked: func() bool { return w.Machine.Heat() },
		Do: func() {
			if w.run.Ensure() {
				w.Machine.SetHeat(!w.Machine.Heat())
			}
		},
	}
	w.Fill = &command.Command{
		Label:   phrase.New("Output Fills the Window"),
		Key:     fyne.KeyF11,
		With:    command.Ctrl,
		Enabled: func() bool { return w.arrangement().output },
		Checked: func() bool { return w.arrangement().filling },
		Do:      func() { w.setFilling(!w.filling) },
	}
	w.SavePicture = &command.Command{
		Label:   phrase.New("Save the Picture…"),
		Enabled: func() bool { return w.run.Snapshot() != nil && w.run.Snapshot().Uses.Draws },
		Do:      w.askToSavePicture,
	}
}

// Build makes afresh the panels that depend on the theme and the language.
func (w *Workspace) Build() {
	w.Machine = machineview.New(w.window.Layer, machineview.Callbacks{
		OnTrace:      w.run.Trace,
		OnScrub:      w.run.Scrub,
		OnChoose:     w.run.Choose,
		OnFindLoss:   w.run.FindLoss,
		OnReveal:     w.Grid.Reveal,
		OnWants:      w.requestView,
		OnTab:        func() { w.body.Refresh() },
		OnCopy:       func(v vm.Value) { w.copyValues([]vm.Value{v}) },
		OnCopyResult: w.copyResult,
	})
	w.Output = w.newOutput()
	w.flights = newFlightLayer(w.Machine.DrawFlight, w.locate)
	w.resetAnimation()
	w.Transport.Build()
	w.Status.Build()
	w.gridView.Redraw()

	if snapshot := w.run.Snapshot(); snapshot != nil {
		w.animator.Show(snapshot)
		w.Output.Show(snapshot)
		w.Machine.Show(snapshot)
		w.showFrame(nil)
	}
}

// ShowProgram puts a program on the grid.
func (w *Workspace) ShowProgram(p gridview.Program) {
	w.Grid.Still = w.config.Settings.Get().ReduceMotion
	w.gridView.ShowProgram(p)
}

func (w *Workspace) gridChanged() {
	w.Status.Refresh()
	w.requestView()
	w.config.OnGridChange()
}

func (w *Workspace) chooseIPAt(cell vm.Pos) {
	if id, found := w.gridView.IPAt(cell); found {
		w.run.Choose(id)
	}
}

// requestView tells the run what is on screen, so that its snapshots hold that and no more.
func (w *Workspace) requestView() {
	if !w.run.Loaded() {
		return
	}
	view := w.Machine.Wants()
	if view.Heat {
		view.Cells = w.Grid.View().Visible()
	}
	w.run.SetView(view)
}

// RunChanged shows the run as it now stands.
func (w *Workspace) RunChanged(previous *playback.Snapshot) {
	w.requestView()
	next := w.run.Snapshot()
	switch {
	case next != nil:
		w.showOutput(previous, next)
		w.Machine.Show(next)
		w.animateTo(next)
	case w.run.Loaded():
		// A run has started and has no snapshot yet. The old one stays on screen, to avoid a flicker.
		w.resetAnimation()
	default:
		w.resetAnimation()
		w.setFilling(w.bare)
		w.gridView.HideRun()
	}
	w.warnIfSpoiled(previous, next)
	w.Transport.Refresh()
}

func (w *Workspace) warnIfSpoiled(previous, next *playback.Snapshot) {
	if next == nil || !next.Spoiled {
		w.window.Dismiss(spoiledTopic)
		return
	}
	if previous != nil && previous.Spoiled {
		return
	}
	w.window.Post(message.Notice{
		Topic:   spoiledTopic,
		Text:    phrase.New("This run has used tiles that you changed, so Run will start afresh."),
		Actions: []message.Action{{Label: phrase.New("Go On from Here"), Do: w.run.GoOn}},
	})
}
