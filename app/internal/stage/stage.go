// Package stage shows a run: the IP on the grid, the stacks and the list, and
// the buttons that move it. The editor and the player each have one.
package stage

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/output"
	"github.com/grid-programs/gridstudio/app/internal/playback"
	"github.com/grid-programs/gridstudio/app/internal/prefs"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/runview"
	"github.com/grid-programs/gridstudio/app/internal/shell"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const spoiledTopic talk.Topic = "spoiled"

// A Stage owns how a run is animated.
type Stage struct {
	Grid *canvas.Grid
	// These are made afresh by [Stage.Build].
	View              *runview.View
	Output            *output.Panel
	Transport, Status fyne.CanvasObject
	Commands
	// OnArrange is called when parts of the window have come or gone.
	OnArrange func(running bool)
	// Folder is where a picture is offered to be saved.
	Folder func() string
	// Bare is for an exported app: output that fills the window has no timeline, and Esc does not leave it.
	Bare bool

	panes
	prefs    *prefs.Prefs
	dividers store.Dividers
	filling  bool

	window    *shell.Window
	run       *playback.Run
	program   Program
	marks     paint.Run
	animation *fyne.Animation
	follow    bool

	playButton    *ui.Button
	slider        *ui.Slider
	updateReadout func()
}

// New returns a stage whose grid is the home of the window's keyboard.
func New(window *shell.Window, run *playback.Run, prefs *prefs.Prefs) *Stage {
	s := &Stage{Grid: canvas.New(look.Colors(), i18n.Translate), window: window, run: run, follow: true, prefs: prefs, dividers: prefs.Get().Dividers}
	s.OnArrange, s.Folder = func(bool) {}, func() string { return "" }
	s.Grid.OnKey, s.Grid.OnHover = window.Key, s.hover
	s.Grid.OnShortcut = func(keys fyne.Shortcut) { ui.PassShortcut(window.Canvas(), keys) }
	window.Home = s.Grid
	s.defineCommands()
	return s
}

// Build makes the widgets that depend on the theme and the language.
func (s *Stage) Build() {
	s.View = runview.New(s.window.Layer, runview.Callbacks{
		OnTrace:  func(slot vm.Slot) { s.run.Do(func(r *runner.Runner) { r.Trace(slot) }) },
		OnScrub:  func(step int64) { s.run.Do(func(r *runner.Runner) { r.Scrub(step) }) },
		OnReveal: s.Grid.Reveal, OnWants: s.tellView,
		OnCopy:       func(v vm.Value) { s.copyValues([]vm.Value{v}) },
		OnCopyResult: s.run.Order(func(r *runner.Runner) { r.Inspect(s.copyResult) }),
	})
	s.Output = s.newOutput()
	s.Transport, s.Status = s.buildTransport(), s.buildStatus()
	s.Grid.Update(func(scene *paint.Scene) { scene.Theme, scene.Editor.TextScale = look.Colors(), float64(look.Scale()) })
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
func (s *Stage) RunChanged(previous *runner.Snapshot) {
	next := s.run.Snapshot()
	if s.tellView(); next != nil {
		s.showOutput(previous, next)
		s.show(previous, next)
	} else if !s.run.Loaded() {
		s.stopAnimation()
		s.SetFilling(s.Bare && s.filling)
		s.Grid.Update(func(scene *paint.Scene) { scene.Run = nil })
	}
	if next == nil || !next.Spoiled {
		s.window.Dismiss(spoiledTopic)
	} else if previous == nil || !previous.Spoiled {
		s.window.Post(talk.Notice{
			Topic: spoiledTopic, Text: phrase.New("This run has used tiles that you changed, so Run will start afresh."),
			Actions: []talk.Action{{Label: phrase.New("Go On from Here"), Do: s.run.Order((*runner.Runner).GoOn)}},
		})
	}
	s.showTransport()
}

// show glides to a snapshot if it is one step away.
func (s *Stage) show(previous, next *runner.Snapshot) {
	distance := int64(-2)
	if previous != nil {
		distance = next.Steps - previous.Steps
	}
	duration := 260 * time.Millisecond
	if next.Motion == runner.Forward || next.Motion == runner.Backward {
		duration = min(time.Duration(0.8/playback.Speeds[s.run.Speed()]*float64(time.Second)), 500*time.Millisecond)
	}
	animate := max(distance, -distance) == 1 && duration > 20*time.Millisecond

	m := &s.marks
	m.Trail, m.Frames, m.Fault, m.Heat, m.Hottest = next.Trail, next.State.Frames, next.Fault, next.Heat, next.Hottest
	s.View.Show(next, animate)
	if distance != 0 {
		s.stopAnimation()
		m.From, m.To, m.Jumped, m.Progress = next.IP, next.IP, false, 1
	}
	if animate {
		m.From = previous.IP
		later := map[bool]*runner.Snapshot{true: next, false: previous}[distance > 0]
		m.Jumped = later.Effect != nil && later.Effect.Jumped
		s.animation = fyne.NewAnimation(duration, func(t float32) { s.showProgress(float64(t), true) })
		s.showProgress(0, true)
		s.animation.Start()
	} else {
		// Following a run too fast to see would only shake the grid.
		s.showProgress(m.Progress, next.Motion == runner.Still && (distance != 0 || previous.Motion != runner.Still))
	}
	if previous != nil && distance != 0 {
		s.window.Hush()
	}
}

func (s *Stage) stopAnimation() {
	if s.animation != nil {
		s.animation.Stop()
		s.animation = nil
	}
}

func (s *Stage) showProgress(progress float64, follow bool) {
	if !s.run.Loaded() {
		return
	}
	s.marks.Progress = progress
	if follow && s.follow {
		s.Grid.Follow(s.marks.From.Pos, s.marks.To.Pos, progress)
	}
	s.Grid.Update(func(scene *paint.Scene) { scene.Run = &s.marks })
	s.View.SetProgress(progress)
}

func (s *Stage) copyResult(m *vm.Machine) {
	if output, ok := m.Output(); ok {
		s.copyValues([]vm.Value{output})
	} else {
		s.copyValues(m.List())
	}
}

// copyValues spells them in the background: a huge integer takes a second.
func (s *Stage) copyValues(values []vm.Value) {
	go func() {
		text := gridfile.FormatValues(values)
		s.window.Later(func() { s.copyText(text) })
	}()
}
