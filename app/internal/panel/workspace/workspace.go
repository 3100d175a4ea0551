// Package workspace shows a run: the IP on the grid, the stacks and the list, and
// the buttons that move it. The editor and the player each have one.
package workspace

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/model/settings"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/machineview"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const spoiledTopic message.Topic = "spoiled"

// A Stage owns how a run is animated.
type Stage struct {
	Grid *canvas.Grid
	// These are made afresh by [Stage.Build].
	View              *machineview.View
	Output            *output.Panel
	Transport, Status fyne.CanvasObject
	Commands
	// OnArrange is called when parts of the window have come or gone.
	OnArrange func(running bool)
	// Folder is where a picture is offered to be saved.
	Folder func() string

	panes
	prefs    *settings.Prefs
	dividers store.Dividers
	filling  bool
	bare     bool
	sky      sky

	window    *shell.Window
	run       *runner.Run
	program   Program
	marks     paint.Run
	leaving   vm.Grid // the run's, before the step that is being shown
	animation *fyne.Animation
	follow    bool

	playButton    *ui.Button
	slider        *ui.Slider
	updateReadout func()
}

// New returns a stage whose grid is the home of the window's keyboard.
func New(window *shell.Window, run *runner.Run, prefs *settings.Prefs) *Stage {
	s := &Stage{Grid: canvas.New(style.Colors(), i18n.Translate), window: window, run: run, follow: true, prefs: prefs, dividers: prefs.Get().Dividers}
	s.OnArrange = func(bool) {}
	s.Folder = func() string { return "" }
	s.Grid.OnKey, s.Grid.OnHover, s.Grid.OnClick = window.Key, s.hover, s.chooseAt
	s.Grid.OnShortcut = func(keys fyne.Shortcut) { ui.PassShortcut(window.Canvas(), keys) }
	window.Home = s.Grid
	s.defineCommands()
	return s
}

// Build makes the widgets that depend on the theme and the language.
func (s *Stage) Build() {
	s.View = machineview.New(s.window.Layer, machineview.Callbacks{
		OnTrace:  func(slot vm.Slot) { s.run.Do(func(r *playback.Runner) { r.Trace(slot) }) },
		OnScrub:  func(step int64) { s.run.Do(func(r *playback.Runner) { r.Scrub(step) }) },
		OnReveal: s.Grid.Reveal, OnWants: s.tellView, OnTab: func() { s.body.Refresh() },
		OnChoose: func(ip int) { s.run.Do(func(r *playback.Runner) { r.Choose(ip) }) }, OnFindLoss: s.run.Order((*playback.Runner).FindLoss),
		OnCopy:       func(v vm.Value) { s.copyValues([]vm.Value{v}) },
		OnCopyResult: s.run.Order(s.copyResult),
	})
	s.Output = s.newOutput()
	s.sky = newSky()
	s.stopAnimation()
	s.Transport, s.Status = s.buildTransport(), s.buildStatus()
	s.Grid.Update(func(scene *paint.Scene) {
		scene.Theme = style.Colors()
		scene.Editor.TextScale = float64(style.Scale())
	})
	if snapshot := s.run.Snapshot(); snapshot != nil {
		s.Output.Show(snapshot)
		s.View.Show(snapshot, false)
		s.View.SetProgress(1)
	}
}

// GridChanged is for when the grid's view or cursor has moved.
func (s *Stage) GridChanged() {
	s.updateReadout()
	s.tellView()
}

func (s *Stage) tellView() {
	if s.run.Loaded() {
		want := s.View.Wants()
		if want.Heat {
			want.Cells = s.Grid.View().Visible()
		}
		s.run.SetView(want)
	}
}

// RunChanged shows the run as it now stands.
func (s *Stage) RunChanged(previous *playback.Snapshot) {
	next := s.run.Snapshot()
	s.tellView()
	if next != nil {
		s.showOutput(previous, next)
		s.show(previous, next)
	} else if !s.run.Loaded() {
		s.stopAnimation()
		s.launch(nil, false)
		s.SetFilling(s.bare)
		s.Grid.Update(func(scene *paint.Scene) { scene.Run = nil })
	}
	if next == nil || !next.Spoiled {
		s.window.Dismiss(spoiledTopic)
	} else if previous == nil || !previous.Spoiled {
		s.window.Post(message.Notice{
			Topic: spoiledTopic, Text: phrase.New("This run has used tiles that you changed, so Run will start afresh."),
			Actions: []message.Action{{Label: phrase.New("Go On from Here"), Do: s.run.Order((*playback.Runner).GoOn)}},
		})
	}
	s.showTransport()
}

func (s *Stage) copyResult(r *playback.Runner) {
	if run := s.run.Snapshot(); run.OfList {
		r.Inspect(func(m *vm.Machine) { s.copyValues(m.List()) })
	} else {
		s.copyValues(run.Result)
	}
}

// copyValues spells them in the background: a huge integer takes a second.
func (s *Stage) copyValues(values []vm.Value) {
	go func() {
		text := gridfile.FormatValues(values)
		s.window.Later(func() { s.copyText(text) })
	}()
}
