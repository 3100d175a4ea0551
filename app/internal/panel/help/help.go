// Package help has the Help menus of Grid Studio and of an exported app, with their
// dialogs: the instruction reference, the list of shortcuts, About and the licences.
package help

import (
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Menu returns the Help menu of a window.
func Menu(w *shell.Window) *command.Command {
	return command.Menu(phrase.New("Help"),
		&command.Command{Label: phrase.New("Instructions"), Do: func() { showReference(w) }},
		&command.Command{Label: phrase.New("Keyboard and Pointer"), Key: fyne.KeyF1, Do: func() { showShortcuts(w) }},
		&command.Command{Label: phrase.New("About"), Do: func() { showAbout(w) }})
}

// showReference lists the instructions by category, after a short account of the machine.
func showReference(w *shell.Window) {
	machine := i18n.T("The instruction pointer (IP) starts at (0,0) heading up, and runs each tile that it comes to. Values live on the data stack and in a circular list with three pointers. The address stack remembers where loops, branches and calls go back to.")
	notation := i18n.T("The pointers are called prim, sec and ter: first, second and third. Every value is true but 0, false and the empty string. A stack effect such as a b → c shows what a tile takes and leaves, with the top on the right.")
	rows := ui.Column(6, ui.NewText(machine), ui.NewText(notation))

	category := vm.List
	for _, in := range append(instr.All(), vm.Literal(vm.Int(42))) {
		if !standsForFamily(in) {
			continue
		}
		if in.Info().Category != category {
			category = in.Info().Category
			rows.Add(ui.Column(3, widget.NewSeparator(), ui.Caption(i18n.Of(category.Name()))))
		}
		rows.Add(referenceRow(in))
	}
	w.Dialog().Show(i18n.T("Instructions"), 720, 760, container.NewVScroll(ui.Padded(0, 6, rows)))
}

// standsForFamily picks one of the instructions that differ only in their pointers: the one on prim, then sec.
func standsForFamily(in vm.Instr) bool {
	pointers := in.Pointers()
	switch len(pointers) {
	case 0:
		return true
	case 1:
		return pointers[0] == vm.Prim
	}
	return pointers[0] == vm.Prim && pointers[1] == vm.Sec
}

func referenceRow(in vm.Instr) fyne.CanvasObject {
	picture := ui.NewDrawing(40, 40, func(b *paint.Bitmap) {
		paint.Tile(b, style.Colors(), in, b.Bounds().Inset(1))
	})
	title := ui.Heading(ui.Title(in) + "    " + in.Info().Effect)
	words := ui.Column(0, title, ui.NewText(i18n.Of(in.Info().Help)))
	return ui.Frame(nil, nil, ui.Column(0, picture), nil, ui.Padded(2, 10, words))
}

// A shortcut is one row of the Keyboard and Pointer dialog.
type shortcut struct{ keys, action string }

// gridShortcuts returns the keys and gestures that the grid handles itself, and that no menu shows.
func gridShortcuts() []shortcut {
	control := command.CtrlName() + "+"
	shift := i18n.T("Shift") + "+"
	arrows := i18n.T("arrows")
	drag := i18n.T("drag")
	click := i18n.T("click")
	return []shortcut{
		{i18n.T("type, Enter"), i18n.T("Place a tile and move on")},
		{i18n.T("= and a formula"), i18n.T("Lay the formula's tiles")},
		{"Tab", i18n.T("Complete what is typed")},
		{arrows, i18n.T("Move the cursor")},
		{control + arrows, i18n.T("Turn the cursor")},
		{shift + arrows, i18n.T("Select a box")},
		{"Alt+" + arrows, i18n.T("Move the selection")},
		{i18n.T("Enter, double click"), i18n.T("Change a tile's operands")},
		{i18n.T("Backspace"), i18n.T("Delete the tile behind")},
		{"Esc", i18n.T("Cancel")},
		{i18n.T("Page Up, Page Down"), i18n.T("Zoom")},
		{control + i18n.T("scroll"), i18n.T("Zoom around the pointer")},
		{i18n.T("scroll, middle drag"), i18n.T("Pan")},
		{shift + drag, i18n.T("Add a box to the selection")},
		{control + click, i18n.T("Add or remove one tile")},
		{control + drag, i18n.T("Drag a copy of the selection")},
		{"Alt", i18n.T("Open the menus")},
	}
}

func shortcutTable(title string, shortcuts []shortcut) fyne.CanvasObject {
	rows := ui.Column(3, ui.Caption(title))
	for _, s := range shortcuts {
		keys := ui.Sized(150, 0, ui.Heading(s.keys).Fixed(1))
		rows.Add(ui.Frame(nil, nil, keys, nil, ui.NewText(s.action)))
	}
	return rows
}

func showShortcuts(w *shell.Window) {
	var inMenus []shortcut
	for _, cmd := range w.Controls.Listed() {
		inMenus = append(inMenus, shortcut{keys: cmd.Keys(), action: cmd.Name()})
	}
	tables := container.NewGridWithColumns(2,
		shortcutTable(i18n.T("On the grid"), gridShortcuts()),
		shortcutTable(i18n.T("In the menus"), inMenus),
	)
	w.Dialog().Show(i18n.T("Keyboard and Pointer"), 800, 760, container.NewVScroll(tables))
}

func showAbout(w *shell.Window) {
	details := fyne.CurrentApp().Metadata()
	description := i18n.T("An environment for Grid Programs, the two-dimensional model of computation defined by Ezequiel López-Rubio.")
	about(w, assets.Icon, ui.Heading(details.Name+" "+details.Version), ui.NewText(description))
}

// about shows an About dialog: an icon, some lines beside it, and a button for the licences.
func about(w *shell.Window, picture []byte, lines ...fyne.CanvasObject) {
	icon := fynecanvas.NewImageFromResource(fyne.NewStaticResource("icon.png", picture))
	icon.FillMode = fynecanvas.ImageFillContain
	licences := ui.NewButton(i18n.T("Third-party licences"), nil, func() { showNotices(w) })
	words := ui.Column(6, append(lines, container.NewHBox(licences))...)
	content := ui.Frame(nil, nil, ui.Sized(80, 80, icon), nil, ui.Padded(0, 14, words))
	w.Dialog().Show(i18n.T("About"), 460, 0, content)
}

// showNotices shows the licences in a list, because they are too long to lay out as one text.
func showNotices(w *shell.Window) {
	lines := strings.Split(string(assets.Notices), "\n")
	list := ui.NewList(func() int { return len(lines) },
		func() *ui.Text { return ui.Caption("").Fixed(1) },
		func(i int, row *ui.Text) { row.Set(lines[i]) })
	w.Dialog().Show(i18n.T("Third-party licences"), 720, 760, list)
}
