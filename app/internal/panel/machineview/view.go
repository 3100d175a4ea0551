// Package machineview shows a running machine: its result, its stacks, its list and its timeline.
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
	OnTab        func() // another is in sight, or a panel has changed its size
	OnWants      func() // what [View.Wants] returns has changed
}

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
	v.result, v.timeline, v.stats = newResult(v), newScrubber(v), newStats(v)
	v.stack = newPane(v, 80, 90, v.scene.DrawStack, func(by int) {
		v.window.StackScroll = min(max(v.window.StackScroll+by, 0), max(v.scene.After.StackLen-v.Wants().Window.Rows, 0))
	})
	v.frames = newPane(v, 80, 90, v.scene.DrawFrames, func(by int) {
		v.window.FrameScroll = min(max(v.window.FrameScroll+by, 0), max(v.scene.After.Depth-v.Wants().Window.Rows, 0))
	})
	v.ring = newPane(v, 200, stateview.LeastRingHeight, v.drawRing, v.browse)

	v.ips = newIPList(v)
	stacks := ui.Frame(v.ips.pane, nil, nil, nil, container.NewGridWithColumns(2, ui.Padded(0, 2, v.stack), ui.Padded(0, 2, v.frames)))
	v.tabs = container.NewAppTabs(container.NewTabItem(i18n.T("Stacks"), stacks), container.NewTabItem(i18n.T("Stats"), v.stats.view))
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

func (v *View) browse(by int) {
	v.window.Browsing = true
	v.window.FirstNode = v.scene.After.Nodes[0].Index + by
}

// Wants returns what snapshots must hold to fill the view, but for the cells in sight.
func (v *View) Wants() playback.View {
	window := v.window
	window.Rows = stateview.RowsIn(ui.Extent(v.stack.Size()).Y)
	window.Nodes = stateview.NodesIn(ui.Extent(v.ring.Size()).X)
	return playback.View{Window: window, Heat: v.stats.heat.Checked, Plot: v.tabs.SelectedIndex() == 1}
}

// AddTab adds a page beside the stacks.
func (v *View) AddTab(title string, content fyne.CanvasObject) {
	v.tabs.Append(container.NewTabItem(title, content))
}

// OnStacks reports whether the first tab is in sight, which needs less room than the others.
func (v *View) OnStacks() bool { return v.tabs.SelectedIndex() == 0 }

// ToggleStats turns to the figures, or from them back to the stacks.
func (v *View) ToggleStats() { v.tabs.SelectIndex(map[bool]int{false: 1}[v.tabs.SelectedIndex() == 1]) }

// ShowLastTab turns to it.
func (v *View) ShowLastTab() { v.tabs.SelectIndex(len(v.tabs.Items) - 1) }

// SetCompact leaves out the card, unless it has a fault or a value to tell of.
func (v *View) SetCompact(compact bool) {
	v.compact = compact
	v.showCard()
}

func (v *View) showCard() {
	s := v.snapshot
	if wanted := !v.compact || s != nil && (s.Status == vm.Faulted || s.Status == vm.Halted && !s.OfList || s.Stuck); wanted != v.resultRow.Visible() {
		ui.Reveal(v.resultRow, wanted)
		v.Side.Refresh()
	}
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
	if v.tabs.SelectedIndex() == 1 {
		v.stats.show(s)
	}
}

// DrawFlight draws what is flying.
func (v *View) DrawFlight(b *paint.Bitmap, f stateview.Flight) { v.scene.DrawFlight(b, f, b.Bounds()) }

// Locate returns where a place off the grid is in the window, before or after the step, and whether it is in sight.
func (v *View) Locate(place vm.Place, after bool) (fyne.Position, bool) {
	p := v.ring
	shown := v.Ring.Visible()
	if place.Site != vm.InList {
		p = map[bool]*pane{true: v.stack, false: v.frames}[place.Site == vm.OnStack]
		shown = v.Side.Visible() && v.tabs.SelectedIndex() == 0
	}
	index, _ := v.scene.After.Find(v.scene.Mover)
	inBrief := place.Site != vm.InList && v.scene.Mover != v.scene.After.ID
	if inBrief {
		p = v.ips.pane
	}
	size := ui.Extent(p.Size())
	at, inSight := v.scene.Locate(place, after, paint.Box{W: size.X, H: size.Y})
	if inBrief {
		at = stateview.IPRow(paint.Box{W: size.X}, v.ips.first, index).At(0.85, 0.5)
		inSight = index >= v.ips.first && index < v.ips.first+v.ips.rows
	}
	return ui.Origin(p).AddXY(float32(at.X)*style.Scale(), float32(at.Y)*style.Scale()), shown && inSight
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
