package workspace

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// An arrangement is which parts of the window are in sight.
type arrangement struct {
	running bool // the stacks and the timeline
	output  bool // the picture or the console
	list    bool // the ring
	filling bool // nothing but the output
}

type panes struct {
	body     *fyne.Container
	gridPart *fyne.Container // the grid, with what is left of it, above it and below it
	building *fyne.Container // the right side while there is no run
	watching *fyne.Container // the right side during one
	arranged *arrangement    // nil until they are first shown
}

// Arrange returns the window's body. Any of its arguments may be nil.
func (w *Workspace) Arrange(leftOfGrid, aboveGrid, sidebar fyne.CanvasObject) fyne.CanvasObject {
	w.panes = panes{building: container.NewStack()}
	if sidebar != nil {
		w.building.Add(sidebar)
	}
	w.gridPart = ui.Frame(nil, nil, leftOfGrid, nil, ui.Frame(aboveGrid, w.Machine.Ring, nil, nil, w.Grid))
	w.watching = w.division(true, w.stacksSize).Of(w.Output.View, w.Machine.Side)
	sides := w.division(false, w.sideSize).Of(w.gridPart, container.NewStack(w.building, w.watching))
	w.body = ui.Frame(nil, w.Machine.Timeline, nil, nil, sides)
	w.showArrangement()
	return container.NewStack(w.body, w.flights.view)
}

// A sizer says how large a pane is, out of a total. It returns the setting that holds the size
// which the user has dragged it to, and the size to use while that is 0.
type sizer func(total float32) (chosen *float32, usual float32)

func (w *Workspace) stacksSize(total float32) (*float32, float32) {
	return &w.dividers.Stacks, total * 0.42
}

func (w *Workspace) consoleSize(float32) (*float32, float32) {
	return &w.dividers.Console, 110 * style.Scale()
}

func (w *Workspace) sideSize(total float32) (*float32, float32) {
	a := w.arrangement()
	if a.output {
		return &w.dividers.Output, total * 0.42
	}
	usual := 256 * style.Scale()
	if a.running && w.Machine.OnStacks() {
		usual = max(190*style.Scale(), total*0.17)
	}
	return &w.dividers.Side, min(usual, total*0.33)
}

// division returns a draggable divider. The chosen size is kept in units that grow with the text.
func (w *Workspace) division(below bool, size sizer) ui.Division {
	return ui.Division{
		Below: below,
		Side: func(total float32) float32 {
			chosen, usual := size(total)
			return cmp.Or(*chosen*style.Scale(), usual)
		},
		OnDrag: func(side float32, done bool) {
			chosen, _ := size(0)
			*chosen = side / style.Scale()
			if done {
				w.config.Settings.Keep(func(s *store.Settings) { s.Dividers = w.dividers })
			}
		},
	}
}

func (w *Workspace) arrangement() arrangement {
	if snapshot := w.run.Snapshot(); snapshot != nil {
		hasOutput := output.Needed(snapshot.Uses)
		return arrangement{
			running: true,
			output:  hasOutput,
			list:    snapshot.Uses.List || snapshot.State.ListLen > 1,
			filling: hasOutput && w.filling,
		}
	}
	if w.run.Loaded() && w.arranged != nil {
		return *w.arranged // until the first snapshot of a new run arrives
	}
	if w.bare {
		return arrangement{running: true, output: true, filling: true}
	}
	return arrangement{}
}

func (w *Workspace) showArrangement() {
	a := w.arrangement()
	onScreen := w.arranged != nil
	if onScreen && a == *w.arranged {
		return
	}
	w.arranged = &a

	ui.Reveal(w.building, !a.running)
	ui.Reveal(w.watching, a.running)
	ui.Reveal(w.Output.View, a.output)
	ui.Reveal(w.gridPart, !a.filling)
	ui.Reveal(w.Machine.Side, !a.filling)
	ui.Reveal(w.Machine.Ring, a.list)
	ui.Reveal(w.Machine.Timeline, a.running && !w.bare)
	w.Machine.SetCompact(a.output)
	w.Output.SetFilling(a.filling, w.bare)

	w.window.Home = w.Grid
	if a.filling {
		w.window.Home = w.Output.Home()
	}
	w.config.OnArrange(a.running)
	w.body.Refresh()
	w.window.Controls.Refresh()

	focusIsHidden := !a.output && w.window.Canvas().Focused() == w.Output.Home()
	if onScreen && (a.filling || focusIsHidden) {
		w.window.FocusHome()
	}
}

// setFilling gives the picture or the console the whole window, or takes it back.
func (w *Workspace) setFilling(on bool) {
	w.filling = on
	w.showArrangement()
}

// SetBare is for an exported app, whose output fills the window for good. Call it before [Workspace.Build].
func (w *Workspace) SetBare(bare bool) {
	w.bare = bare
	w.filling = bare
}
