// Package help is the dialogs of the Help menu.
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

func showReference(w *shell.Window) {
	rows := ui.Column(6, ui.NewText(i18n.T("The instruction pointer (IP) starts at (0,0) heading up, and runs each tile that it comes to. Values live on the data stack and in a circular list with three pointers. The address stack remembers where loops, branches and calls go back to.")),
		ui.NewText(i18n.T("The pointers are called prim, sec and ter: first, second and third. Every value is true but 0, false and the empty string. A stack effect such as a b → c shows what a tile takes and leaves, with the top on the right.")))
	category := vm.List
	for _, in := range append(instr.All(), vm.Literal(vm.Int(42))) {
		if pointers := in.Pointers(); len(pointers) > 0 && (pointers[0] != vm.Prim || len(pointers) > 1 && pointers[1] != vm.Sec) {
			continue // one of each family is enough
		}
		if in.Info().Category != category {
			category = in.Info().Category
			rows.Add(ui.Column(3, widget.NewSeparator(), ui.Caption(i18n.Of(category.Name()))))
		}
		picture := ui.NewDrawing(40, 40, func(b *paint.Bitmap) { paint.Tile(b, style.Colors(), in, b.Bounds().Inset(1)) })
		words := ui.Column(0, ui.Heading(ui.Title(in)+"    "+in.Info().Effect), ui.NewText(i18n.Of(in.Info().Help)))
		rows.Add(ui.Frame(nil, nil, ui.Column(0, picture), nil, ui.Padded(2, 10, words)))
	}
	w.Dialog().Show(i18n.T("Instructions"), 720, 760, container.NewVScroll(ui.Padded(0, 6, rows)))
}

func showShortcuts(w *shell.Window) {
	control := command.CtrlName() + "+"
	shift := i18n.T("Shift") + "+"
	arrows := i18n.T("arrows")
	drag := i18n.T("drag")
	click := i18n.T("click")
	onGrid := [][2]string{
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
	var inMenus [][2]string
	for _, cmd := range w.Controls.Listed() {
		inMenus = append(inMenus, [2]string{cmd.Keys(), cmd.Name()})
	}
	table := func(title string, entries [][2]string) fyne.CanvasObject {
		rows := ui.Column(3, ui.Caption(title))
		for _, entry := range entries {
			rows.Add(ui.Frame(nil, nil, ui.Sized(150, 0, ui.Heading(entry[0]).Fixed(1)), nil, ui.NewText(entry[1])))
		}
		return rows
	}
	tables := container.NewGridWithColumns(2, table(i18n.T("On the grid"), onGrid), table(i18n.T("In the menus"), inMenus))
	w.Dialog().Show(i18n.T("Keyboard and Pointer"), 800, 760, container.NewVScroll(tables))
}

func showAbout(w *shell.Window) {
	details := fyne.CurrentApp().Metadata()
	about(w, assets.Icon, ui.Heading(details.Name+" "+details.Version),
		ui.NewText(i18n.T("An environment for Grid Programs, the two-dimensional model of computation defined by Ezequiel López-Rubio.")))
}

func about(w *shell.Window, picture []byte, lines ...fyne.CanvasObject) {
	icon := fynecanvas.NewImageFromResource(fyne.NewStaticResource("icon.png", picture))
	icon.FillMode = fynecanvas.ImageFillContain
	words := ui.Column(6, append(lines, container.NewHBox(ui.NewButton(i18n.T("Third-party licences"), nil, func() { showNotices(w) })))...)
	w.Dialog().Show(i18n.T("About"), 460, 0, ui.Frame(nil, nil, ui.Sized(80, 80, icon), nil, ui.Padded(0, 14, words)))
}

func showNotices(w *shell.Window) {
	lines := strings.Split(string(assets.Notices), "\n")
	list := ui.NewList(func() int { return len(lines) },
		func() *ui.Text { return ui.Caption("").Fixed(1) },
		func(i int, row *ui.Text) { row.Set(lines[i]) })
	w.Dialog().Show(i18n.T("Third-party licences"), 720, 760, list)
}
