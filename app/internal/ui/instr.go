package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
)

// Title returns an instruction's mnemonic and name.
func Title(in vm.Instr) string { return in.Brief() + " · " + i18n.Of(in.Info().Name) }

// Describe returns an instruction's title, stack effect and help.
func Describe(in vm.Instr) []*Text {
	effect := i18n.T("Leaves the data stack alone")
	if in.Info().Effect != "" {
		effect = i18n.T("Stack: %s", in.Info().Effect)
	}
	return []*Text{Heading(Title(in)), Caption(effect), NewText(i18n.Of(in.Info().Help))}
}

// InstrItems returns a menu item for each instruction.
func InstrItems(choices []vm.Instr, current vm.Instr, choose func(vm.Instr)) (items []*fyne.MenuItem) {
	for _, in := range choices {
		items = append(items, &fyne.MenuItem{Label: Title(in), Checked: in.Equal(current), Action: func() { choose(in) }})
	}
	return items
}

// PopUpMenu shows a menu at a place in the window that holds an object.
func PopUpMenu(over fyne.CanvasObject, at fyne.Position, items ...*fyne.MenuItem) {
	// Shown during a mouse event, the menu would lose the keyboard as that event ends.
	fyne.Do(func() {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), fyne.CurrentApp().Driver().CanvasForObject(over), at)
	})
}
