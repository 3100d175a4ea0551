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
	Selected int
	Note     string
	ui.Reference
}

// Tile is the panel that explains the chosen tile and changes its operands.
type Tile struct {
	View *fyne.Container
	// OnChange replaces the tile; typed says that it comes from the value field.
	OnChange func(in vm.Instr, typed bool)
	// Variants gives what a tile may be changed to, and Actions what else can be done to it.
	Variants func(vm.Instr) []vm.Instr
	Actions  func(vm.Instr) []ui.Action
	subject  Subject
}

// NewTile returns an empty panel.
func NewTile() *Tile {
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
		t.View.Objects = []fyne.CanvasObject{ui.Caption(i18n.T("Drag a tile from the palette, or click a cell and type. Click a tile to read about it here."))}
	default:
		t.View.Objects = t.describe(subject.Instr)
	}
	t.View.Refresh()
}

func (t *Tile) describe(in vm.Instr) []fyne.CanvasObject {
	picture := ui.NewDrawing(44, 44, func(b *paint.Bitmap) { paint.Tile(b, style.Colors(), t.subject.Instr, b.Bounds().Inset(1)) })
	lines := t.subject.Describe(in)
	objects := []fyne.CanvasObject{
		ui.Frame(nil, nil, ui.Centered(picture), nil, ui.Centered(ui.Padded(0, 8, ui.Column(0, lines[0], lines[1])))), lines[2],
	}
	if t.subject.Note != "" {
		objects = append(objects, ui.NewCard(style.Colors().Warning.Fill, ui.Padded(4, 7, ui.NewText(i18n.Translate(t.subject.Note)))).Container)
	}
	objects = append(objects, t.pointerPickers(in)...)
	buttons := container.NewStack(t.buttons(in))
	if in.Op() == vm.Push {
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

func (t *Tile) buttons(in vm.Instr) fyne.CanvasObject {
	buttons := container.NewGridWithColumns(2)
	if variants := t.Variants(in); len(variants) > 1 {
		change := ui.NewButton(i18n.T("Change"), theme.MenuDropDownIcon(), nil)
		change.IconPlacement = widget.ButtonIconTrailingText
		change.OnTapped = func() {
			ui.PopUpMenu(change, ui.Below(change), ui.InstrItems(variants, t.subject.Instr, func(to vm.Instr) { t.OnChange(to, false) })...)
		}
		buttons.Add(change)
	}
	for _, action := range t.Actions(in) {
		buttons.Add(action.Button())
	}
	return buttons
}

func (t *Tile) pointerPickers(in vm.Instr) (pickers []fyne.CanvasObject) {
	for i, p := range in.Pointers() {
		pickers = append(pickers, container.NewHBox(ui.NewPointerPicker(p, func(picked vm.Pointer) {
			wanted := in.Pointers()
			wanted[i] = picked
			for _, other := range vm.Instructions() {
				if other.Op() == in.Op() && other.Amount() == in.Amount() && slices.Equal(other.Pointers(), wanted) {
					t.OnChange(other, false)
				}
			}
		})))
	}
	return pickers
}

func (t *Tile) valueField(changed func()) fyne.CanvasObject {
	complaint := ui.Complaint()
	field := ui.NewField(i18n.T("value"), func(text string) {
		in, err := gridfile.ParseInstr("P" + strings.TrimSpace(text))
		complaint.Set("")
		if err == nil {
			t.subject.Instr = in // so that the panel is not rebuilt under the typing
			t.OnChange(in, true)
			changed()
		} else if _, err := gridfile.ParseValues(text); err != nil {
			complaint.Set(i18n.Explain(err))
		}
		t.View.Refresh()
	})
	if _, full := t.subject.Instr.Value().Abridged(48); full <= longestShown {
		field.Put(t.subject.Instr.String()[1:])
	}
	return ui.Labelled(i18n.T("Value to push"), field, complaint)
}
