package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/vm"
)

// InstrItems returns a menu item for each instruction.
func InstrItems(choices []vm.Instr, current vm.Instr, choose func(vm.Instr)) (items []*fyne.MenuItem) {
	for _, in := range choices {
		items = append(items, &fyne.MenuItem{
			Label:   Title(in),
			Checked: in.Equal(current),
			Action:  func() { choose(in) },
		})
	}
	return items
}

// PopUpMenu shows a menu at a place in the window that holds an object.
func PopUpMenu(over fyne.CanvasObject, at fyne.Position, items ...*fyne.MenuItem) {
	// Shown during a mouse event, the menu would lose the keyboard as that event ends.
	fyne.Do(func() {
		c := fyne.CurrentApp().Driver().CanvasForObject(over)
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), c, at)
	})
}
