// Package machineview shows a running machine: its result, its stacks, its list and its timeline.
//
// The view draws snapshots, which are copies of as much of the machine as it has room for.
// The ring is the machine's circular list. A chip is one value on a stack or in the ring, and a frame
// is one entry of the address stack. On the timeline, a lane is the life of one IP.
package machineview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// Callbacks are what the user can ask of a run from its view.
type Callbacks struct {
	OnTrace      func(vm.Slot)
	OnReveal     func(vm.Pos)
	OnScrub      func(step int64)
	OnCopy       func(vm.Value)
	OnCopyResult func()
	OnChoose     func(ip int)
	OnFindLoss   func()
	OnTab        func() // another tab is in sight, or a panel has changed its size
	OnWants      func() // what [View.Wants] returns has changed
}

// The indexes of the tabs that every view has.
const (
	stacksTab = iota
	statsTab
)

// A View is three panels, which the window lays out.
// A View is three panels.
type View struct {
	Side, Ring, Timeline fyne.CanvasObject
	Callbacks

	layer    *ui.Layer
	snapshot *playback.Snapshot
	scene    stateview.Scene
	window   stateview.Window

	result              *result
	stack, frames, ring *pane
	timeline            *scrubber
	ips                 *ipList
	stats               *stats
	tabs                *container.AppTabs
	resultRow           fyne.CanvasObject
	compact             bool
}

// New returns a view with nothing to show yet.
func New(layer *ui.Layer, callbacks Callbacks) *View {
	v := &View{Callbacks: callbacks, layer: layer}
	v.scene = stateview.Scene{Theme: style.Colors(), Translate: i18n.Translate}
	v.result = newResult(v)
	v.timeline = newScrubber(v)
	v.stats = newStats(v)
	v.stack = newPane(v, 80, 90, v.scene.DrawStack, v.scrollStack)
	v.frames = newPane(v, 80, 90, v.scene.DrawFrames, v.scrollFrames)
	v.ring = newPane(v, 200, stateview.LeastRingHeight, v.drawRing, v.browse)
	v.ips = newIPList(v)

	columns := container.NewGridWithColumns(2, ui.Padded(0, 2, v.stack), ui.Padded(0, 2, v.frames))
	v.tabs = container.NewAppTabs(
		container.NewTabItem(i18n.T("Stacks"), ui.Frame(v.ips.pane, nil, nil, nil, columns)),
		container.NewTabItem(i18n.T("Stats"), v.stats.view),
	)
	v.tabs.OnSelected = func(*container.TabItem) {
		v.OnWants()
		v.OnTab()
	}
	v.resultRow = ui.Padded(6, 8, v.result.card.Container)
	v.Side = ui.Frame(v.resultRow, nil, nil, nil, ui.Padded(0, 3, v.tabs))
	v.Ring = ui.Column(0, widget.NewSeparator(), v.ring)
	v.Timeline = ui.Column(0, widget.NewSeparator(), v.timeline)
	return v
}

func (v *View) drawRing(s paint.Surface, area paint.Box) []stateview.Target {
	s.Text(i18n.T("List"), paint.Point{X: 10, Y: 14}, paint.Font{Size: 12, Bold: true, Color: style.Colors().Text})
	return v.scene.DrawRing(s, area)
}

func (v *View) scrollStack(by int) {
	v.window.StackScroll = v.limitScroll(v.window.StackScroll+by, v.scene.After.StackLen)
}

func (v *View) scrollFrames(by int) {
	v.window.FrameScroll = v.limitScroll(v.window.FrameScroll+by, v.scene.After.Depth)
}

// limitScroll keeps a scroll position within a stack of some depth.
func (v *View) limitScroll(scroll, depth int) int {
	hidden := max(depth-v.Wants().Window.Rows, 0)
	return min(max(scroll, 0), hidden)
}

// browse scrolls the ring.
func (v *View) browse(by int) {
	v.window.Browsing = true
	v.window.FirstNode = v.scene.After.Nodes[0].Index + by
}

// Wants returns what snapshots must hold to fill the view, but for the cells in sight.
func (v *View) Wants() playback.View {
	window := v.window
	window.Rows = stateview.RowsIn(ui.Extent(v.stack.Size()).Y)
	window.Nodes = stateview.NodesIn(ui.Extent(v.ring.Size()).X)
	return playback.View{Window: window, Heat: v.Heat(), Plot: v.onStats(), Label: v.stats.label()}
}

// AddTab adds a page beside the stacks.
func (v *View) AddTab(title string, content fyne.CanvasObject) {
	v.tabs.Append(container.NewTabItem(title, content))
}

// OnStacks reports whether the first tab is in sight, which needs less room than the others.
func (v *View) OnStacks() bool { return v.tabs.SelectedIndex() == stacksTab }

func (v *View) onStats() bool { return v.tabs.SelectedIndex() == statsTab }

// ToggleStats turns to the figures, or from them back to the stacks.
func (v *View) ToggleStats() {
	if v.onStats() {
		v.tabs.SelectIndex(stacksTab)
	} else {
		v.tabs.SelectIndex(statsTab)
	}
}

// ShowLastTab turns to the tab that was added last.
func (v *View) ShowLastTab() { v.tabs.SelectIndex(len(v.tabs.Items) - 1) }

// SetCompact leaves out the card, unless it has a fault or a value to tell of.
func (v *View) SetCompact(compact bool) {
	v.compact = compact
	v.showCard()
}

func (v *View) showCard() {
	wanted := !v.compact || hasNews(v.snapshot)
	if wanted != v.resultRow.Visible() {
		ui.Reveal(v.resultRow, wanted)
		v.Side.Refresh()
	}
}

// hasNews reports whether the card would say something that no other panel shows.
func hasNews(s *playback.Snapshot) bool {
	if s == nil {
		return false
	}
	hasValue := s.Status == vm.Halted && !s.OfList
	return hasValue || s.Status == vm.Faulted || s.Stuck
}

// Heat reports whether the heat map is on.
func (v *View) Heat() bool { return v.stats.heat.Checked }

// SetHeat turns the heat map on or off.
func (v *View) SetHeat(on bool) { v.stats.heat.SetChecked(on) }

// Show displays a snapshot. The stacks and the ring are drawn by [View.Animate], which must follow.
func (v *View) Show(s *playback.Snapshot) {
	moved := v.snapshot == nil || s.Steps != v.snapshot.Steps
	v.snapshot = s
	v.scene.After = s.State
	if moved && v.window != (stateview.Window{}) { // scroll back to where the action is
		v.window = stateview.Window{}
		v.OnWants()
	}
	v.result.show(s)
	v.showCard()

	mostIPs := 5
	if v.compact {
		mostIPs = 3
	}
	timelineResized := v.timeline.show(s)
	ipsResized := v.ips.show(s, v.timeline.rows, mostIPs)
	if timelineResized || ipsResized {
		v.OnTab()
	}
	if v.onStats() {
		v.stats.show(s)
	}
}

// DrawFlight draws a value on its way from one place to another.
func (v *View) DrawFlight(b *paint.Bitmap, f stateview.Flight) { v.scene.DrawFlight(b, f, b.Bounds()) }

// Locate returns where a place off the grid is in the window, before or after the step, and whether it is in sight.
func (v *View) Locate(place vm.Place, after bool) (fyne.Position, bool) {
	if place.Site == vm.InList {
		at, inSight := v.locateIn(v.ring, place, after)
		return at, inSight && v.Ring.Visible()
	}

	var at fyne.Position
	var inSight bool
	switch {
	case v.scene.Mover != v.scene.After.ID: // the stacks on show are another IP's
		at, inSight = v.locateIP(v.scene.Mover)
	case place.Site == vm.OnStack:
		at, inSight = v.locateIn(v.stack, place, after)
	default:
		at, inSight = v.locateIn(v.frames, place, after)
	}
	return at, inSight && v.Side.Visible() && v.OnStacks()
}

func (v *View) locateIn(p *pane, place vm.Place, after bool) (fyne.Position, bool) {
	size := ui.Extent(p.Size())
	at, inSight := v.scene.Locate(place, after, paint.Box{W: size.X, H: size.Y})
	return inWindow(p, at), inSight
}

// locateIP returns where an IP's row is in the list of IPs.
func (v *View) locateIP(id int) (fyne.Position, bool) {
	index, _ := v.scene.After.Find(id)
	width := ui.Extent(v.ips.Size()).X
	row := stateview.IPRow(paint.Box{W: width}, v.ips.first, index)
	inSight := index >= v.ips.first && index < v.ips.first+v.ips.rows
	return inWindow(v.ips.pane, row.At(0.85, 0.5)), inSight
}

func inWindow(p *pane, at paint.Point) fyne.Position {
	return ui.Origin(p).AddXY(float32(at.X)*style.Scale(), float32(at.Y)*style.Scale())
}

// Animate draws the stacks and the ring at one moment of a step.
func (v *View) Animate(scene stateview.Scene) {
	scene.Theme = v.scene.Theme
	scene.Translate = v.scene.Translate
	v.scene = scene
	v.stack.Refresh()
	v.frames.Refresh()
	v.ring.Refresh()
}
