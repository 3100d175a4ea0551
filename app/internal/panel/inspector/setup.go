// Package inspector has the panels that edit what a run starts from, and the panel that explains one tile.
//
// The setup is the list, its three pointers and the data stack; the ring is the
// picture of that list. The script is what a run would otherwise get from outside:
// lines of input, key presses and a random seed.
package inspector

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// longestShown is the most bytes put in a text field. Fyne's fields become very slow with more.
const longestShown = 2000

// A valuesField edits the list or the stack.
type valuesField struct {
	*ui.Field
	complaint *ui.Text
	unshown   []vm.Value // values too long to show, which stay in force while the field is blank
	empty     string     // the placeholder when there are no values
}

// show puts values in the field, or only their number if they are too long.
func (f *valuesField) show(values []vm.Value) {
	f.unshown = nil
	f.PlaceHolder = f.empty
	text := ""
	for _, v := range values {
		_, length := v.Abridged(48)
		if len(text)+length > longestShown {
			text = ""
			f.unshown = values
			f.PlaceHolder = i18n.Plural(len(values),
				"%s value; type to replace", "%s values; type to replace", paint.Count(len(values)))
			break
		}
		text += ", " + v.String() // a space alone makes 1 5 look like 15
	}
	f.Put(strings.TrimPrefix(text, ", "))
	f.Refresh()
}

// read parses the field. If that fails, it says why beside the field and returns false.
func (f *valuesField) read() ([]vm.Value, bool) {
	values, err := gridfile.ParseValues(f.Text)
	f.complaint.Set("")
	if err != nil {
		f.complaint.Set(i18n.Explain(err))
		return values, false
	}
	if len(values) == 0 {
		return f.unshown, true
	}
	return values, true
}

// Setup is the panel for the list, the pointers and the stack that a run starts with.
type Setup struct {
	View *fyne.Container
	// OnName is called when the user wants to give a node a name, change it or take it away.
	OnName func(index int)

	onChange    func(field string, setup vm.Setup)
	list, stack valuesField
	ring        *ring
	pointers    [3]*ui.Field
	pointerRow  *fyne.Container // holds pointers; shown only for a list that the ring has no room for
	listPart    *fyne.Container // all but the stack
	complaint   *ui.Text        // about the pointers
	shown       vm.Setup        // the setup last shown or reported
	valid       bool
}

// NewSetup returns a panel that calls onChange whenever an edit leaves a valid setup in its fields.
func NewSetup(onChange func(field string, setup vm.Setup)) *Setup {
	s := &Setup{onChange: onChange, complaint: ui.Complaint()}
	field := func(name string) *ui.Field { return ui.NewField("", func(string) { s.edited(name) }) }
	s.list = valuesField{Field: field("list"), complaint: ui.Complaint(), empty: "0"}
	s.stack = valuesField{Field: field("stack"), complaint: ui.Complaint(), empty: i18n.T("empty")}

	s.pointerRow = container.NewGridWithColumns(3)
	s.ring = newRing(&s.OnName, func(p vm.Pointer, node int) {
		s.pointers[p].Put(strconv.Itoa(node))
		s.edited(p.String())
	})
	for _, p := range vm.Pointers() {
		s.pointers[p] = field(p.String())
		s.pointerRow.Add(ui.Labelled(i18n.T("%s at node", p), s.pointers[p]))
	}

	split := ui.NewButton(i18n.T("Split"), nil, s.split)
	listField := container.New(layout.NewCustomPaddedLayout(0, 0, 0, 4), s.list.Field)
	list := ui.Labelled(i18n.T("List"), ui.Frame(nil, nil, nil, split, listField), s.list.complaint)
	stack := ui.Labelled(i18n.T("Data stack, bottom first"), s.stack.Field, s.stack.complaint)
	s.listPart = ui.Column(3, list, s.ring, s.pointerRow, s.complaint)
	s.View = ui.Column(3, s.listPart, stack)
	s.Reset(vm.Setup{})
	return s
}

// Valid reports whether the fields hold what was last shown or reported.
func (s *Setup) Valid() bool { return s.valid }

// Focus gives the keyboard to the first field.
func (s *Setup) Focus(c fyne.Canvas) {
	if s.listPart.Visible() {
		c.Focus(s.list.Field)
	} else {
		c.Focus(s.stack.Field)
	}
}

// ShowList shows or hides the list and its pointers.
func (s *Setup) ShowList(shown bool) {
	if shown != s.listPart.Visible() {
		ui.Reveal(s.listPart, shown)
		s.View.Refresh()
	}
}

// ShowNames writes the names of the setup's nodes on the ring. The labels in made
// are those of the nodes that the program makes after the setup's last.
func (s *Setup) ShowNames(names vm.NodeNames, made []string) {
	if names == s.ring.names && slices.Equal(made, s.ring.made) {
		return
	}
	s.ring.names = names
	s.ring.made = slices.Clone(made)
	s.ring.Refresh()
}

// Show puts a setup in the fields, unless that is where it came from.
func (s *Setup) Show(setup vm.Setup) {
	if !setup.Equal(s.shown) {
		s.Reset(setup)
	}
}

// Reset puts a setup in the fields, over whatever was being typed.
func (s *Setup) Reset(setup vm.Setup) {
	s.list.show(setup.List)
	s.stack.show(setup.Stack)
	for p, field := range s.pointers {
		field.Put(strconv.Itoa(setup.Pointers[p]))
	}
	s.shown = setup
	_, s.valid = s.read()
}

// read parses all the fields, shows any errors, and updates the ring.
func (s *Setup) read() (setup vm.Setup, valid bool) {
	var listOK, stackOK bool
	setup.List, listOK = s.list.read()
	setup.Stack, stackOK = s.stack.read()
	s.complaint.Set("")
	if listOK {
		ui.Reveal(s.pointerRow, len(setup.List) > mostSlots)
	}

	for _, p := range vm.Pointers() {
		if err := s.readPointer(&setup, p, listOK); err != nil {
			s.complaint.Set(i18n.Explain(err))
			return setup, false
		}
	}

	if listOK {
		s.ring.show(setup)
	}
	return setup, listOK && stackOK
}

// readPointer sets one pointer of a setup from its field, and checks it against the list if that is valid.
func (s *Setup) readPointer(setup *vm.Setup, p vm.Pointer, listOK bool) error {
	var err error
	if text := s.pointers[p].Text; strings.TrimSpace(text) != "" {
		setup.Pointers[p], err = gridfile.ParseIndex(text)
	}

	// A hidden field cannot be corrected, so the pointer stops at the last node.
	// The field keeps its number, in case the list grows again.
	if !s.pointerRow.Visible() {
		setup.Pointers[p] = min(setup.Pointers[p], max(len(setup.List)-1, 0))
		return nil
	}
	if err != nil || !listOK {
		return err
	}
	return setup.CheckPointer(p)
}

// edited reports the setup after a change to the named field, if it is valid.
func (s *Setup) edited(field string) {
	var setup vm.Setup
	setup, s.valid = s.read()
	if s.valid {
		s.shown = setup
		s.onChange(field, setup)
	}
	s.View.Refresh()
}

// split gives each character of the list's strings a node of its own.
// Text that does not parse as values is taken as one string.
func (s *Setup) split() {
	values, ok := s.list.read()
	if !ok {
		values = []vm.Value{vm.Text(s.list.Text)}
	}

	var nodes []vm.Value
	found := false
	for _, v := range values {
		if v.Kind() != vm.String {
			nodes = append(nodes, v)
			continue
		}
		for _, r := range v.Content() {
			nodes = append(nodes, vm.Text(string(r)))
			found = true
		}
	}

	if !found {
		s.list.complaint.Set(i18n.T("Type some text, such as hello, and Split gives each character a node."))
		s.View.Refresh()
		return
	}
	s.list.show(nodes)
	s.edited("")
}
