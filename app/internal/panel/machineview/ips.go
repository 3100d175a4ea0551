package machineview

import (
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
)

// ipList is the pane that shows each living IP in brief.
type ipList struct {
	*pane
	first, rows int
	chosen      int // the IP that the list last scrolled to
}

func newIPList(v *View) *ipList {
	l := &ipList{}
	l.pane = newPane(v, 160, 0, l.drawRows, l.scrollBy)
	l.Hide()
	return l
}

func (l *ipList) drawRows(s paint.Surface, area paint.Box) []stateview.Target {
	scene := &l.view.scene
	l.first = max(min(l.first, len(scene.After.IPs)-l.rows), 0)
	return scene.DrawIPs(s, area, l.first)
}

func (l *ipList) scrollBy(rows int) {
	l.first += rows
	l.Refresh()
}

// show gives the list as many rows as the run is known to need, so that
// the stacks below hold still. It reports whether that number has changed.
func (l *ipList) show(run *playback.Snapshot, lanes, mostRows int) (resized bool) {
	rows := min(lanes, mostRows)
	if l.chosen != run.State.ID {
		index, _ := run.State.Find(run.State.ID)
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
