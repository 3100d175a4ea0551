package workspace

import (
	"cmp"
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// Motion thins out as a step gets shorter: first the flights go, and then the glide.
const (
	singleStep     = 650 * time.Millisecond
	shortestFlight = 190 * time.Millisecond
	shortestGlide  = 20 * time.Millisecond
)

// stepTime returns how long the step between two snapshots may take to show, and its report.
func (s *Stage) stepTime(previous, next *playback.Snapshot) (time.Duration, *vm.Effect) {
	if previous == nil || s.Filling() {
		return 0, nil
	} else if steps := next.Steps - previous.Steps; steps > 1 && steps <= int64(max(len(previous.State.IPs), len(next.State.IPs))) && next.Motion == playback.Still {
		return singleStep / 2, nil // a round, in which all glide together
	} else if steps != 1 && steps != -1 {
		return 0, nil
	}
	report := next.Effect
	duration := singleStep
	if next.Steps < previous.Steps {
		report = previous.Effect
	}
	if next.Motion == playback.Forward || next.Motion == playback.Backward {
		duration = time.Duration(0.9 / runner.Speeds[s.run.Speed()] * float64(time.Second))
	} else if report == nil || len(report.Moves()) == 0 {
		duration /= 3
	}
	return duration, report
}

// show animates the way to a snapshot if it is one step away.
func (s *Stage) show(previous, next *playback.Snapshot) {
	duration, report := s.stepTime(previous, next)
	moved := previous == nil || next.Steps != previous.Steps
	animate := duration > shortestGlide && !s.prefs.Get().ReduceMotion
	m := &s.marks
	m.Trail = next.Trail
	m.Frames = next.State.Frames
	m.Fault = next.Fault
	m.Heat = next.Heat
	m.Hottest = next.Hottest
	m.Shares = next.Shares
	m.Original = next.Original
	chosen := previous != nil && next.State.ID != previous.State.ID
	moved = moved || chosen
	if moved {
		s.stopAnimation()
		m.From = next.IP
		m.To = next.IP
		m.Jumped = report != nil && report.Jumped && report.IP == next.State.ID
		m.Progress = 1
		m.Chosen, m.Walkers = next.State.ID, nil
		if next.State.Forked {
			m.Walkers = stateview.Walkers(cmp.Or(previous, next).State, next.State, report)
		}
		backward := previous != nil && next.Steps < previous.Steps
		if duration < shortestFlight {
			report = nil
		} else if report != nil {
			m.WorkingAt = report.From.Pos
		}
		s.launch(report, backward)
		s.View.SetFlying(report, backward)
	}
	s.View.Show(next, animate)
	if animate {
		s.leaving = previous.Program.Grid
		if !chosen {
			m.From = previous.IP
		}
		s.animation = fyne.NewAnimation(duration, func(t float32) { s.showProgress(float64(t), s.Grid.Track) })
		s.animation.Curve = fyne.AnimationLinear
		s.showProgress(0, s.Grid.Track)
		s.animation.Start()
	} else if duration > shortestGlide || next.Motion == playback.Still && (moved || previous.Motion != playback.Still) {
		s.showProgress(m.Progress, s.Grid.Follow)
	} else { // following a run too fast to see would only shake the grid
		s.showProgress(m.Progress, nil)
	}
	if previous != nil && moved {
		s.window.Hush()
	}
}

func (s *Stage) stopAnimation() {
	if s.animation != nil {
		s.animation.Stop()
		s.animation = nil
	}
}

// showProgress takes the way to keep the IP in sight, or nil.
func (s *Stage) showProgress(progress float64, follow func(from, to vm.Pos, fraction float64)) {
	if !s.run.Loaded() {
		return
	}
	s.marks.Progress = progress * progress * (3 - 2*progress)
	if follow != nil && s.follow {
		follow(s.marks.From.Pos, s.marks.To.Pos, s.marks.Progress)
	}
	s.fly(progress)
	s.Grid.Update(func(scene *paint.Scene) {
		scene.Run = &s.marks
		scene.Grid = s.shownGrid()
	})
	s.View.SetProgress(s.marks.Progress)
}
