package palette

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/vm"
)

// A flyout shows the rest of a family under its tile, so that any of them takes a single drag.
type flyout struct {
	widget.BaseWidget
	layer   *ui.Layer
	content fyne.CanvasObject
	title   *ui.Text // names the tile under the pointer
	help    *ui.Text
}

// relatives returns the tiles of the flyout. A list instruction has them on every pointer.
func (t *tile) relatives() []vm.Instr {
	if t.shape != nil || t.flyout != nil || t.label != "" {
		return nil
	}
	isWholePalette := t.palette.only == nil
	if isWholePalette && t.instr().Info().Category == vm.List {
		return Variants(t.instr())
	}
	return t.members
}

func (t *tile) newFlyout() fyne.CanvasObject {
	const helpLines = 3
	p := t.palette
	f := &flyout{layer: p.layer, title: ui.Heading("").Fixed(1), help: ui.Caption("").Fixed(helpLines)}
	f.ExtendBaseWidget(f)
	f.describe(p.reference, t.instr())

	tiles := ui.Wrap()
	for _, in := range t.relatives() {
		member := p.makeTile([]vm.Instr{in}, tileSide)
		member.flyout = f
		tiles.Add(member)
	}
	body := ui.Column(3, tiles, ui.Padded(0, 4, ui.Column(0, f.title, f.help)))
	f.content = ui.NewCard(style.Colors().Accent.Fill, ui.Padded(4, 4, body)).Container

	// The width is set first, because it decides how the tiles wrap.
	across := width * style.Scale()
	f.content.Resize(fyne.NewSize(across, 0))
	f.Resize(fyne.NewSize(across, f.content.MinSize().Height))
	return f
}

func (f *flyout) describe(reference ui.Reference, in vm.Instr) {
	lines := reference.Describe(in)
	f.title.Set(lines[0].String())
	f.help.Set(lines[2].String())
}

func (f *flyout) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(f.content) }

func (f *flyout) MouseIn(*desktop.MouseEvent)    { f.layer.Stay() }
func (f *flyout) MouseMoved(*desktop.MouseEvent) {}
func (f *flyout) MouseOut()                      { f.layer.ClearSoon() }

// Tapped closes the flyout. It and Dragged keep the pointer from the tiles that the flyout covers.
func (f *flyout) Tapped(*fyne.PointEvent) { f.layer.Clear() }
func (f *flyout) Dragged(*fyne.DragEvent) {}
func (f *flyout) DragEnd()                {}

// Scrolled closes the flyout, which would otherwise stay while its tile moved away.
func (f *flyout) Scrolled(*fyne.ScrollEvent) { f.layer.Clear() }
