package machineview

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
)

const trackHeight = 17

// A scrubber is the timeline: the whole run so far, with a knob at the present step.
type scrubber struct {
	ui.Drawing
	view  *View
	track paint.Box
	lanes []lane
	rows  int
}

func newScrubber(v *View) *scrubber {
	s := &scrubber{view: v}
	s.Least = fyne.NewSize(200, trackHeight)
	s.Draw = s.draw
	s.ExtendBaseWidget(s)
	return s
}

// fractionOf returns how far a step is through the run so far, from 0 to 1.
func fractionOf(run *playback.Snapshot, step int64) float64 {
	return float64(step) / float64(max(run.Frontier, 1))
}

// show follows a snapshot, and reports whether the scrubber's height has changed.
func (s *scrubber) show(run *playback.Snapshot) (resized bool) {
	s.lanes, s.rows = lanesOf(run.Milestones)
	height := float32(trackHeight)
	if s.rows > 0 {
		height += float32(min(s.rows*laneHeight, mostLaneRoom) + 2)
	}
	resized = height != s.Least.Height
	s.Least.Height = height
	s.Refresh()
	return resized
}

func (s *scrubber) draw(b *paint.Bitmap) {
	run := s.view.snapshot
	if run == nil {
		return
	}
	theme := style.Colors()
	area := b.Bounds()
	area.H = trackHeight
	title := paint.Font{Size: 12, Bold: true, Color: theme.Text}
	b.Text(i18n.T("Timeline"), area.At(0, 0.5).Add(10, 0), title)
	total := paint.Count(run.Frontier)
	if !run.Ended {
		total += "+"
	}
	font := paint.Font{Size: 12, Color: theme.Muted, Anchor: paint.End}
	b.Text(paint.Count(run.Steps)+" / "+total, area.At(1, 0.5).Add(-10, 0), font)

	// The room for the numbers depends on their length alone, so the track holds still.
	left := title.Width(i18n.T("Timeline")) + 26
	right := float64(len([]rune(total)))*15 + 40
	s.track = paint.Box{X: left, Y: area.H/2 - 2.5, W: max(area.W-left-right, 10), H: 5}
	s.drawTrack(b, run)
}

func (s *scrubber) drawTrack(b *paint.Bitmap, run *playback.Snapshot) {
	theme := style.Colors()
	at := func(step int64) paint.Point { return s.track.At(fractionOf(run, step), 0.5) }
	b.Box(s.track, 2.5, paint.Mix(theme.Line, theme.Muted, 0.2), paint.Pen{})
	done := s.track
	done.W = at(run.Steps).X - done.X
	b.Box(done, 2.5, theme.Accent.Fill, paint.Pen{})
	for _, step := range run.Edits {
		paint.Arrowhead(b, at(step).Add(0, -7), math.Pi, 8, theme.Warning.Fill)
	}
	if s.rows > 0 {
		below := paint.Box{X: s.track.X, Y: trackHeight, W: s.track.W, H: b.Bounds().H - trackHeight - 2}
		drawLanes(b, below, run, s.lanes, s.rows)
	}
	knob := paint.Around(at(run.Steps), 15, 15)
	b.Box(knob, 8, theme.Accent.Fill, paint.Pen{Color: theme.Panel, Width: 2})
}

func (s *scrubber) seek(at fyne.Position) {
	run := s.view.snapshot
	if run == nil {
		return
	}
	fraction := min(max((ui.Point(at).X-s.track.X)/s.track.W, 0), 1)
	s.view.OnScrub(int64(math.Round(fraction * float64(run.Frontier))))
}

func (s *scrubber) Tapped(e *fyne.PointEvent) { s.seek(e.Position) }
func (s *scrubber) Dragged(e *fyne.DragEvent) { s.seek(e.Position) }
func (s *scrubber) DragEnd()                  {}
func (s *scrubber) Cursor() desktop.Cursor    { return desktop.HResizeCursor }
