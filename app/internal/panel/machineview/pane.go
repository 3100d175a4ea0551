package machineview

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// A pane is a stack, the ring or the list of IPs, whose entries answer the pointer.
type pane struct {
	ui.Drawing
	view    *View
	targets []stateview.Target
	scroll  func(entries int)
	wheel   float64 // scrolled, but not yet a whole entry
}

// A drawFunc draws a pane, and returns the parts of it that answer the pointer.
type drawFunc func(paint.Surface, paint.Box) []stateview.Target

func newPane(v *View, width, height float32, draw drawFunc, scroll func(entries int)) *pane {
	p := &pane{view: v, scroll: scroll}
	p.Least = fyne.NewSize(width, height)
	p.Draw = func(b *paint.Bitmap) {
		if v.snapshot != nil {
			p.targets = draw(b, b.Bounds())
		}
	}
	p.ExtendBaseWidget(p)
	return p
}

func (p *pane) Resize(size fyne.Size) {
	if size != p.Size() {
		p.Drawing.Resize(size)
		p.view.OnWants()
	}
}

func (p *pane) targetAt(at fyne.Position) *stateview.Target {
	for i := range p.targets {
		if p.targets[i].Box.Contains(ui.Point(at)) {
			return &p.targets[i]
		}
	}
	return nil
}

func (p *pane) Tapped(e *fyne.PointEvent) {
	p.view.layer.Clear()
	t := p.targetAt(e.Position)
	if t == nil {
		return
	}
	switch {
	case t.Chip != nil:
		p.view.OnTrace(t.Chip.Slot)
	case t.IP != nil:
		p.view.OnChoose(t.IP.ID)
	case t.LostUpdates:
		p.view.OnFindLoss()
	default:
		p.view.OnReveal(t.Frame.Pose.Pos)
	}
}

func (p *pane) TappedSecondary(e *fyne.PointEvent) {
	p.view.layer.Clear()
	t := p.targetAt(e.Position)
	if t == nil || t.Chip == nil {
		return
	}
	chip := *t.Chip
	ui.PopUpMenu(p, e.AbsolutePosition,
		fyne.NewMenuItem(i18n.T("Copy the whole value"), func() { p.view.OnCopy(chip.Value) }),
		fyne.NewMenuItem(i18n.T("Go to the step that put it here"), func() { p.view.OnTrace(chip.Slot) }))
}

func (p *pane) Scrolled(e *fyne.ScrollEvent) {
	const perEntry = 20
	p.wheel -= float64(e.Scrolled.DX+e.Scrolled.DY) / perEntry
	whole := math.Trunc(p.wheel)
	if whole == 0 || p.view.snapshot == nil {
		return
	}
	p.wheel -= whole
	p.scroll(int(whole))
	p.view.OnWants()
}

func (p *pane) MouseIn(e *desktop.MouseEvent) { p.MouseMoved(e) }
func (p *pane) MouseOut()                     { p.view.layer.Clear() }

func (p *pane) MouseMoved(e *desktop.MouseEvent) {
	t := p.targetAt(e.Position)
	if t == nil {
		p.view.layer.Clear()
		return
	}
	p.view.layer.Tip(fmt.Sprint(t.Box), e.AbsolutePosition.AddXY(0, 16), func() []*ui.Text { return tipFor(t) })
}

func tipFor(t *stateview.Target) []*ui.Text {
	var tip string
	switch {
	case t.IP != nil:
		tip = i18n.T("Click to follow IP %d and see its stacks. The arrow shows whose turn is next.", t.IP.ID)
	case t.LostUpdates:
		tip = i18n.T(
			"An IP wrote to a node that another had changed since the first one read it. Click to go back to that step.")
	case t.Chip != nil:
		return tipForValue(t.Chip)
	default:
		pose := t.Frame.Pose
		tip = i18n.T("Saved by %s: %s, heading %s. Click to see the cell.", t.Frame.By.Letter(), pose.Pos, pose.Heading)
		if t.Call != "" { // The frame may have had room for only a part of it.
			return []*ui.Text{ui.Heading(t.Call), ui.NewText(tip)}
		}
	}
	return []*ui.Text{ui.NewText(tip)}
}

func tipForValue(chip *stateview.Chip) []*ui.Text {
	text, size := abridge(chip.Value, 48)
	advice := i18n.T("Click to go to the step that put it here. Right-click to copy.")
	if chip.Label != "" {
		text = chip.Label + " = " + text
		advice = i18n.T("Node %d. Click to go back to when %s was last set. Right-click to copy.",
			chip.Index, chip.Label)
	}
	return []*ui.Text{ui.Heading(text), ui.Caption(size), ui.Caption(advice)}
}

// abridge returns a value's spelling and, if that is cut short, its full size in words.
func abridge(v vm.Value, width int) (text, size string) {
	text, full := v.Abridged(width)
	switch {
	case full == 0:
		return text, ""
	case v.Kind() == vm.String:
		return text, i18n.T("%s characters", paint.Count(full))
	}
	return text, i18n.T("%s digits", paint.Count(full))
}
