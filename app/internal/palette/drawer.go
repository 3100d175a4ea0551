package palette

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// A Drawer holds the palette, and can fold it to a strip.
type Drawer struct {
	View *fyne.Container

	content fyne.CanvasObject
	strip   *fyne.Container
	handle  *ui.Button
	resized func()
}

// NewDrawer returns an open drawer that calls resized when the user opens or closes it.
func NewDrawer(p *Palette, in fyne.Canvas, layer *ui.Layer, resized func()) *Drawer {
	d := &Drawer{content: ui.Side(in, width, 0.2, p.View), resized: resized}
	d.handle = ui.NewButton("", theme.NavigateNextIcon(), func() {
		d.show(!d.content.Visible())
		resized()
	}).Flat().WithTip(layer, i18n.T("Show or hide the palette"))
	d.strip = ui.Column(0, d.handle)
	d.strip.Hide()
	d.View = ui.Frame(nil, nil, nil, widget.NewSeparator(), ui.Frame(nil, nil, nil, d.strip, d.content))
	return d
}

func (d *Drawer) show(open bool) {
	ui.Reveal(d.content, open)
	d.handle.SetIcon(map[bool]fyne.Resource{false: theme.NavigateNextIcon(), true: theme.NavigateBackIcon()}[open])
}

// SetFolding folds the drawer and gives it a handle, or opens it for good.
func (d *Drawer) SetFolding(folding bool) {
	if folding != d.strip.Visible() {
		ui.Reveal(d.strip, folding)
		d.show(!folding)
	}
}

// Open unfolds it.
func (d *Drawer) Open() {
	d.show(true)
	d.resized()
}
