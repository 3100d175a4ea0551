package inspector

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Subject is the tile that the panel is about.
type Subject struct {
	Cell     vm.Pos
	Instr    vm.Instr // empty unless exactly one tile is selected
	Selected int      // how many tiles are selected
	Note     string
	ui.Reference
}

// Tile is the panel that explains the chosen tile and changes its operands.
type Tile struct {
	View *fyne.Container
	// OnChange replaces the tile. If the change was typed in the value field, typed is true.
	OnChange func(in vm.Instr, typed bool)
	// Variants returns what a tile may be changed to.
	Variants func(vm.Instr) []vm.Instr
	// Actions returns what else can be done to a tile.
	Actions func(vm.Instr) []ui.Action
	subject Subject
}

// NewTile returns an empty panel.
func NewTile() *Tile {
	// No real subject has a negative count, so the first Show always builds the view.
	return &Tile{View: ui.Column(6), subject: Subject{Selected: -1}}
}

// Show changes the subject.
func (t *Tile) Show(subject Subject) {
	if subject == t.subject {
		return
	}
	t.subject = subject
	switch {
	case subject.Selected > 1:
		t.View.Objects = []fyne.CanvasObject{
			ui.Heading(i18n.T("%s tiles selected", paint.Count(subject.Selected))),
			ui.Caption(i18n.T("Drag them to move them, or right-click for more.")),
		}
	case subject.Instr.IsEmpty():
		advice := i18n.T("Drag a tile from the palette, or click a cell and type. Click a tile to read about it here.")
		t.View.Objects = []fyne.CanvasObject{ui.Caption(advice)}
	default:
		t.View.Objects = t.describe(subject.Instr)
	}
	t.View.Refresh()
}

// describe returns the panel's content for one tile.
func (t *Tile) describe(in vm.Instr) []fyne.CanvasObject {
	picture := ui.NewDrawing(44, 44, func(b *paint.Bitmap) {
		paint.Tile(b, style.Colors(), t.subject.Instr, b.Bounds().Inset(1))
	})
	lines := t.subject.Describe(in)
	title := lines[0]
	effect := lines[1]
	help := lines[2]
	words := ui.Padded(0, 8, ui.Column(0, title, effect))
	header := ui.Frame(nil, nil, ui.Centered(picture), nil, ui.Centered(words))
	objects := []fyne.CanvasObject{header, help}

	if t.subject.Note != "" {
		note := ui.Padded(4, 7, ui.NewText(i18n.Translate(t.subject.Note)))
		objects = append(objects, ui.NewCard(style.Colors().Warning.Fill, note).Container)
	}
	objects = append(objects, t.pointerPickers(in)...)

	buttons := container.NewStack(t.buttons(in))
	if in.Op() == vm.Push {
		// Typing a value updates the other parts in place, so that the field keeps the focus.
		objects = append(objects, t.valueField(func() {
			for i, line := range t.subject.Describe(t.subject.Instr) {
				lines[i].Set(line.String())
			}
			buttons.Objects[0] = t.buttons(t.subject.Instr)
			picture.Refresh()
		}))
	}
	return append(objects, buttons)
}

// buttons returns the tile's actions, after a Change menu if it has variants.
func (t *Tile) buttons(in vm.Instr) fyne.CanvasObject {
	buttons := container.NewGridWithColumns(2)
	if variants := t.Variants(in); len(variants) > 1 {
		change := ui.NewButton(i18n.T("Change"), theme.MenuDropDownIcon(), nil)
		change.IconPlacement = widget.ButtonIconTrailingText
		change.OnTapped = func() {
			items := ui.InstrItems(variants, t.subject.Instr, func(to vm.Instr) { t.OnChange(to, false) })
			ui.PopUpMenu(change, ui.Below(change), items...)
		}
		buttons.Add(change)
	}
	for _, action := range t.Actions(in) {
		buttons.Add(action.Button())
	}
	return buttons
}

// pointerPickers returns a picker for each pointer that an instruction names.
// A tile with a label has none, because another pointer would not be at its node.
func (t *Tile) pointerPickers(in vm.Instr) (pickers []fyne.CanvasObject) {
	if in.Label() != "" {
		return nil
	}
	for i, p := range in.Pointers() {
		picker := ui.NewPointerPicker(p, func(picked vm.Pointer) { t.changePointer(in, i, picked) })
		pickers = append(pickers, container.NewHBox(picker))
	}
	return pickers
}

// changePointer replaces the tile by the instruction that differs only in one of its pointers.
func (t *Tile) changePointer(in vm.Instr, index int, to vm.Pointer) {
	wanted := in.Pointers()
	wanted[index] = to
	for _, other := range vm.Instructions() {
		sameAction := other.Op() == in.Op() && other.Amount() == in.Amount()
		if sameAction && slices.Equal(other.Pointers(), wanted) {
			t.OnChange(other, false)
		}
	}
}

// valueField returns the field that edits a P tile's value. It calls changed after each valid edit.
func (t *Tile) valueField(changed func()) fyne.CanvasObject {
	complaint := ui.Complaint()
	field := ui.NewField(i18n.T("value"), func(text string) {
		in, err := gridfile.ParseInstr("P" + strings.TrimSpace(text))
		complaint.Set("")
		if err == nil {
			t.subject.Instr = in // so that Show sees no change, and does not rebuild the field being typed in
			t.OnChange(in, true)
			changed()
		} else if _, err := gridfile.ParseValues(text); err != nil {
			complaint.Set(i18n.Explain(err))
		}
		t.View.Refresh()
	})

	_, length := t.subject.Instr.Value().Abridged(48)
	if length <= longestShown {
		field.Put(t.subject.Instr.String()[1:]) // without the P
	}
	return ui.Labelled(i18n.T("Value to push"), field, complaint)
}
