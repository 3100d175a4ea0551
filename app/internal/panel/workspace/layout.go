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
type arrangement struct{ running, output, list, filling bool }

type panes struct {
	body, gridPart, building, watching *fyne.Container
	arranged                           *arrangement
}

// Arrange returns the window's body. The side shows building, which may be nil, while there is no run.
func (s *Stage) Arrange(left, aboveGrid, building fyne.CanvasObject) fyne.CanvasObject {
	s.panes = panes{building: container.NewStack()}
	if building != nil {
		s.building.Add(building)
	}
	s.gridPart = ui.Frame(nil, nil, left, nil, ui.Frame(aboveGrid, s.View.Ring, nil, nil, s.Grid))
	s.watching = s.division(true, func(total float32) (*float32, float32) { return &s.dividers.Stacks, total * 0.42 }).Of(s.Output.View, s.View.Side)
	sides := s.division(false, func(total float32) (*float32, float32) {
		if a := s.arrangement(); a.output {
			return &s.dividers.Output, total * 0.42
		} else if a.running && s.View.OnStacks() {
			return &s.dividers.Side, min(max(190*style.Scale(), total*0.17), total*0.33)
		}
		return &s.dividers.Side, min(256*style.Scale(), total*0.33)
	})
	s.body = ui.Frame(nil, s.View.Timeline, nil, nil, sides.Of(s.gridPart, container.NewStack(s.building, s.watching)))
	s.showArrangement()
	return container.NewStack(s.body, s.sky.layer)
}

// division takes the size that the user has chosen, in units that grow with the text, and the size to use without one.
func (s *Stage) division(below bool, sizes func(total float32) (chosen *float32, usual float32)) ui.Division {
	return ui.Division{
		Below: below,
		Side: func(total float32) float32 {
			chosen, usual := sizes(total)
			return cmp.Or(*chosen*style.Scale(), usual)
		},
		OnDrag: func(side float32, done bool) {
			chosen, _ := sizes(0)
			*chosen = side / style.Scale()
			if done {
				s.prefs.Keep(func(settings *store.Settings) { settings.Dividers = s.dividers })
			}
		},
	}
}

// arrangement stays as it was while a run that has just started has no snapshot.
func (s *Stage) arrangement() (a arrangement) {
	run := s.run.Snapshot()
	switch {
	case run != nil:
		a = arrangement{running: true, output: output.Needed(run.Uses), list: run.Uses.List || run.State.ListLen > 1}
		a.filling = a.output && s.filling
	case s.run.Loaded() && s.arranged != nil:
		a = *s.arranged
	case s.bare:
		a = arrangement{running: true, output: true, filling: true}
	}
	return a
}

func (s *Stage) showArrangement() {
	a := s.arrangement()
	if s.arranged != nil && a == *s.arranged {
		return
	}
	onScreen := s.arranged != nil
	s.arranged = &a
	ui.Reveal(s.building, !a.running)
	ui.Reveal(s.watching, a.running)
	ui.Reveal(s.Output.View, a.output)
	ui.Reveal(s.gridPart, !a.filling)
	ui.Reveal(s.View.Side, !a.filling)
	ui.Reveal(s.View.Ring, a.list)
	ui.Reveal(s.View.Timeline, a.running && !s.bare)
	s.View.SetCompact(a.output)
	s.Output.SetFilling(a.filling, s.bare)
	s.window.Home = s.Grid
	if a.filling {
		s.window.Home = s.Output.Home()
	}
	s.OnArrange(a.running)
	s.body.Refresh()
	s.window.Controls.Refresh()
	if onScreen && (a.filling || !a.output && s.window.Canvas().Focused() == s.Output.Home()) {
		s.window.FocusHome()
	}
}

// SetFilling gives the picture or the console the whole window, or takes it back.
func (s *Stage) SetFilling(on bool) {
	s.filling = on
	s.showArrangement()
}

// SetBare is for an exported app: its output fills the window for good, with no timeline. Call it before [Stage.Build].
func (s *Stage) SetBare(bare bool) {
	s.bare = bare
	s.filling = bare
}

// Filling reports whether it has.
func (s *Stage) Filling() bool { return s.arrangement().filling }
