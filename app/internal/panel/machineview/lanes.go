package machineview

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

const (
	laneHeight   = 11
	mostLaneRoom = 44 // the height of all the lanes together
)

// A lane is one IP's life on the timeline.
type lane struct {
	id, row  int
	from, to int64 // to is negative while the IP lives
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
		if m.Ends {
			lanes[m.IP].to = m.Step
			free = append(free, lanes[m.IP].row)
			continue
		}
		row := rows
		if last := len(free) - 1; last >= 0 {
			row = free[last]
			free = free[:last]
		} else {
			rows++
		}
		lanes = append(lanes, lane{id: m.IP, row: row, from: m.Step, to: -1})
	}
	return lanes, rows
}

// drawLanes draws a bar for each IP. It skips some rows once they are less than a pixel high.
func drawLanes(b *paint.Bitmap, area paint.Box, run *playback.Snapshot, lanes []lane, rows int) {
	theme := style.Colors()
	pitch := area.H / float64(rows)
	stride := 1 + rows/mostLaneRoom
	x := func(step int64) float64 { return area.At(fractionOf(run, step), 0).X }

	// The chosen IP's lane is drawn again last, so that it is on top.
	order := slices.Clip(lanes)
	if run.State.ID < len(lanes) {
		order = append(order, lanes[run.State.ID])
	}
	for _, l := range order {
		chosen := l.id == run.State.ID
		if !chosen && l.row%stride != 0 {
			continue
		}
		start := x(l.from)
		end := x(l.to)
		if l.to < 0 {
			end = x(run.Frontier)
		}
		y := area.Y + (float64(l.row)+0.5)*pitch
		thickness := max(min(pitch*0.6, 3), 1)
		if chosen {
			thickness += 2
		}
		bar := paint.Box{X: start, Y: y - thickness/2, W: max(end-start, 1), H: thickness}
		b.Box(bar, 0, theme.IPSwatch(l.id).Fill, paint.Pen{})

		roomForTag := pitch >= laneHeight-3 && end-start > 24
		if chosen || roomForTag {
			at := paint.Point{X: start - 5, Y: min(max(y, area.Y+5), area.Y+area.H-5)}
			paint.IPTag(b, theme, l.id, "", at, laneHeight)
		}
	}

	present := paint.Box{X: x(run.Steps) - 0.5, Y: area.Y - 2, W: 1, H: area.H + 2}
	b.Box(present, 0, theme.Text, paint.Pen{})
}
