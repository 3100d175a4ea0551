package app

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/runview"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A stage is the part of a window that runs a program and shows the run. The
// studio and the player are both built around one.
type stage struct {
	app      *application
	window   fyne.Window
	grid     *canvas.Grid
	layer    *ui.Layer
	controls *controls
	status   *ui.Text

	source func() (gridfile.File, bool) // what to run, if it can be
	onRun  func()                       // the run has changed

	runner    *runner.Runner
	runID     int
	running   bool             // a run is loaded, whether or not it is moving
	snapshot  *runner.Snapshot // nil until the run's first arrives
	view      *runview.View
	wanted    runner.View
	marks     paint.Run
	animation *fyne.Animation
	speed     int // an index into speeds
	follow    bool
	transport transport
}

func (a *application) newStage() *stage {
	s := &stage{app: a, window: a.fyne.NewWindow(a.fyne.Metadata().Name), speed: defaultSpeed, follow: true}
	s.grid = canvas.New(look.Colors(), i18n.Translate)
	s.runner = runner.New(func() { a.later(s.receive) })
	s.runner.SetSpeed(speeds[s.speed])
	s.grid.OnKey = s.key
	ui.HandleKeys(s.window.Canvas(), func(e *fyne.KeyEvent) {
		if s.window.Canvas().Focused() != nil {
			s.key(e)
			return
		}
		// With nothing focused, the keyboard goes back to the grid.
		s.grid.Focus()
		s.grid.TypedKey(e)
	})
	s.window.SetPadded(false)
	s.window.Resize(fyne.NewSize(a.settings.Width, a.settings.Height))
	return s
}

// buildStage makes the widgets that depend on the theme and the language.
func (s *stage) buildStage() {
	s.layer, s.status = ui.NewLayer(), ui.NewText("").Fixed(1)
	s.controls = newControls(s.window, s.layer, func() { s.controls.refresh() })
	s.view = runview.New(s.layer, runview.Callbacks{
		OnTrace: s.runner.Trace, OnReveal: s.grid.Reveal, OnScrub: s.runner.Scrub, OnWants: s.tellView,
		OnCopy:       func(v vm.Value) { s.copyValues([]vm.Value{v}) },
		OnCopyResult: s.copyResult,
	})
	s.buildTransport()
	s.grid.Update(func(scene *paint.Scene) {
		scene.Theme, scene.Editor.TextScale, scene.Editor.Minimap = look.Colors(), float64(look.Scale()), s.app.settings.Minimap
	})
	if s.snapshot != nil {
		s.view.Show(s.snapshot, false)
		s.view.SetProgress(1)
	}
}

func (s *stage) rightPanel(content fyne.CanvasObject) fyne.CanvasObject {
	return ui.Frame(nil, nil, widget.NewSeparator(), nil, ui.Side(s.window.Canvas(), 256, 0.33, content))
}

// key handles the keys that a pane passes on.
func (s *stage) key(e *fyne.KeyEvent) {
	if e.Name == fyne.KeyEscape {
		s.grid.Focus()
	}
	s.controls.plainKey(e)
}

func (s *stage) dialog() *ui.Dialog {
	s.layer.Clear()
	d := ui.NewDialog(s.window.Canvas())
	d.OnClosed = s.grid.Focus
	return d
}

// load starts a run at step 0, and reports whether there was anything to run.
func (s *stage) load() bool {
	f, ok := s.source()
	if ok {
		s.loadFile(f)
	}
	return ok
}

func (s *stage) loadFile(f gridfile.File) {
	s.runID++
	s.running, s.snapshot = true, nil
	s.onRun()
	s.tellView()
	s.runner.Load(s.runID, f)
}

func (s *stage) unload() {
	if s.running {
		s.running, s.snapshot = false, nil
		s.runner.Unload()
		s.stopAnimation()
		s.grid.Update(func(scene *paint.Scene) { scene.Run = nil })
		s.showTransport()
		s.onRun()
	}
}

func (s *stage) tellView() {
	if !s.running {
		return
	}
	want := s.view.Wants()
	if want.Heat {
		want.Cells = s.grid.View().Visible()
	}
	if want != s.wanted {
		s.wanted = want
		s.runner.SetView(want)
	}
}

// receive shows the newest snapshot, gliding to it if it is one step away.
func (s *stage) receive() {
	next, previous := s.runner.Take(), s.snapshot
	if next == nil || !s.running || next.ID != s.runID {
		return
	}
	s.snapshot = next
	distance := int64(-2)
	if previous != nil {
		distance = next.Steps - previous.Steps
	}
	duration := 260 * time.Millisecond
	if next.Motion == runner.Forward || next.Motion == runner.Backward {
		duration = min(time.Duration(0.8/speeds[s.speed]*float64(time.Second)), 500*time.Millisecond)
	}
	animate := max(distance, -distance) == 1 && duration > 20*time.Millisecond

	m := &s.marks
	m.Trail, m.Frames, m.Fault, m.Heat, m.Hottest = next.Trail, next.State.Frames, next.Fault, next.Heat, next.Hottest
	s.view.Show(next, animate)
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
	s.status.Set(narrate(next))
	s.showTransport()
	s.onRun()
}

func (s *stage) stopAnimation() {
	if s.animation != nil {
		s.animation.Stop()
		s.animation = nil
	}
}

func (s *stage) showProgress(progress float64, follow bool) {
	if !s.running {
		return
	}
	s.marks.Progress = progress
	if follow && s.follow {
		s.grid.Follow(s.marks.From.Pos, s.marks.To.Pos, progress)
	}
	s.grid.Update(func(scene *paint.Scene) { scene.Run = &s.marks })
	s.view.SetProgress(progress)
}

func (s *stage) copyResult() {
	s.runner.Inspect(func(m *vm.Machine) {
		if output, ok := m.Output(); ok {
			s.copyValues([]vm.Value{output})
		} else {
			s.copyValues(m.List())
		}
	})
}

// copyValues spells them in the background: a huge integer takes a second.
func (s *stage) copyValues(values []vm.Value) {
	go func() {
		text := gridfile.FormatValues(values)
		s.app.later(func() {
			s.app.fyne.Clipboard().SetContent(text)
			s.status.Set(i18n.T("Copied."))
		})
	}()
}
