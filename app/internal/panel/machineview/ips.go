package machineview

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// ipList is the pane that has each living IP in brief.
type ipList struct {
	*pane
	first, rows int
	chosen      int // when it was last scrolled to
}

func newIPList(v *View) *ipList {
	l := &ipList{}
	l.pane = newPane(v, 160, 0, func(s paint.Surface, area paint.Box) []stateview.Target {
		l.first = max(min(l.first, len(v.scene.After.IPs)-l.rows), 0)
		return v.scene.DrawIPs(s, area, l.first)
	}, func(by int) {
		l.first += by
		l.Refresh()
	})
	l.Hide()
	return l
}

// show has as many rows as the run is known to need, so that the stacks below hold still. It reports whether that has changed.
func (l *ipList) show(run *playback.Snapshot, lanes, mostRows int) (resized bool) {
	rows := min(lanes, mostRows)
	if index, _ := run.State.Find(run.State.ID); l.chosen != run.State.ID {
		l.chosen = run.State.ID
		l.first = min(max(l.first, index-rows+1), index)
	}
	resized = rows != l.rows
	if resized {
		l.rows = rows
		l.Least.Height = float32((rows + 1) * stateview.IPRowHeight)
		ui.Reveal(l, rows > 0)
	}
	l.Refresh()
	return resized
}

// A lane is one IP's life on the timeline.
type lane struct {
	id, row  int
	from, to int64 // to is negative while it lives
}

// lanesOf gives each IP the row that was freed last, or else a new one.
func lanesOf(milestones []vm.Milestone) (lanes []lane, rows int) {
	if len(milestones) == 0 {
		return nil, 0
	}
	var free []int
	lanes = []lane{{to: -1}}
	rows = 1
	for _, m := range milestones {
		switch last := len(free) - 1; {
		case m.Ends:
			lanes[m.IP].to = m.Step
			free = append(free, lanes[m.IP].row)
		case last >= 0:
			lanes = append(lanes, lane{m.IP, free[last], m.Step, -1})
			free = free[:last]
		default:
			lanes = append(lanes, lane{m.IP, rows, m.Step, -1})
			rows++
		}
	}
	return lanes, rows
}

const laneHeight, mostLaneRoom = 11, 44

// drawLanes thins them out once they are less than a pixel high.
func drawLanes(b *paint.Bitmap, area paint.Box, run *playback.Snapshot, lanes []lane, rows int) {
	theme := style.Colors()
	pitch := area.H / float64(rows)
	x := func(step int64) float64 { return area.At(float64(step)/float64(max(run.Frontier, 1)), 0).X }
	order := slices.Clip(lanes)
	if run.State.ID < len(lanes) { // again, on top
		order = append(order, lanes[run.State.ID])
	}
	for _, l := range order {
		end := x(l.to)
		chosen := l.id == run.State.ID
		if l.to < 0 {
			end = x(run.Frontier)
		}
		y := area.Y + (float64(l.row)+0.5)*pitch
		thickness := max(min(pitch*0.6, 3), 1)
		if chosen {
			thickness += 2
		} else if l.row%(1+rows/mostLaneRoom) != 0 {
			continue
		}
		b.Box(paint.Box{X: x(l.from), Y: y - thickness/2, W: max(end-x(l.from), 1), H: thickness}, 0, theme.IPSwatch(l.id).Fill, paint.Pen{})
		if chosen || pitch >= laneHeight-3 && end-x(l.from) > 24 {
			paint.IPTag(b, theme, l.id, "", paint.Point{X: x(l.from) - 5, Y: min(max(y, area.Y+5), area.Y+area.H-5)}, laneHeight)
		}
	}
	b.Box(paint.Box{X: x(run.Steps) - 0.5, Y: area.Y - 2, W: 1, H: area.H + 2}, 0, theme.Text, paint.Pen{})
}
