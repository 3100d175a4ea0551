// Package inspector has the panels for a program's setup and for one tile.
package inspector

import (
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

// longestShown keeps a huge list out of a text field, which would crawl.
const longestShown = 2000

// A valuesField edits the list or the stack.
type valuesField struct {
	*ui.Field
	complaint *ui.Text
	unshown   []vm.Value // too long to show; they stand while the field is blank
	empty     string
}

func (f *valuesField) show(values []vm.Value) {
	f.unshown = nil
	f.PlaceHolder = f.empty
	text := ""
	for _, v := range values {
		if _, full := v.Abridged(48); len(text)+full > longestShown {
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

func (f *valuesField) read() ([]vm.Value, bool) {
	values, err := gridfile.ParseValues(f.Text)
	f.complaint.Set("")
	if err != nil {
		f.complaint.Set(i18n.Explain(err))
	} else if len(values) == 0 {
		values = f.unshown
	}
	return values, err == nil
}

// Setup is the panel for the input of a run.
type Setup struct {
	View *fyne.Container

	onChange          func(field string, setup vm.Setup)
	list, stack       valuesField
	ring              *ring
	pointers          [3]*ui.Field // shown only for a list that the ring has no room for
	listPart, numbers *fyne.Container
	complaint         *ui.Text // about the pointers
	shown             vm.Setup
	valid             bool
}

// NewSetup returns a panel that calls onChange whenever its fields make a good setup.
func NewSetup(onChange func(field string, setup vm.Setup)) *Setup {
	s := &Setup{onChange: onChange, complaint: ui.Complaint()}
	field := func(name string) *ui.Field { return ui.NewField("", func(string) { s.edited(name) }) }
	s.list = valuesField{Field: field("list"), complaint: ui.Complaint(), empty: "0"}
	s.stack = valuesField{Field: field("stack"), complaint: ui.Complaint(), empty: i18n.T("empty")}
	s.numbers, s.ring = container.NewGridWithColumns(3), newRing(func(p vm.Pointer, node int) {
		s.pointers[p].Put(strconv.Itoa(node))
		s.edited(p.String())
	})
	for _, p := range vm.Pointers() {
		s.pointers[p] = field(p.String())
		s.numbers.Add(ui.Labelled(i18n.T("%s at node", p), s.pointers[p]))
	}
	split := ui.NewButton(i18n.T("Split"), nil, s.split)
	s.listPart = ui.Column(3,
		ui.Labelled(i18n.T("List"), ui.Frame(nil, nil, nil, split, container.New(layout.NewCustomPaddedLayout(0, 0, 0, 4), s.list.Field)), s.list.complaint),
		s.ring, s.numbers, s.complaint)
	s.View = ui.Column(3, s.listPart, ui.Labelled(i18n.T("Data stack, bottom first"), s.stack.Field, s.stack.complaint))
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

func (s *Setup) read() (setup vm.Setup, valid bool) {
	var listOK, stackOK bool
	setup.List, listOK = s.list.read()
	setup.Stack, stackOK = s.stack.read()
	s.complaint.Set("")
	if listOK {
		ui.Reveal(s.numbers, len(setup.List) > mostSeats)
	}
	for _, p := range vm.Pointers() {
		var err error
		if text := s.pointers[p].Text; strings.TrimSpace(text) != "" {
			setup.Pointers[p], err = gridfile.ParseIndex(text)
		}
		if !s.numbers.Visible() { // its field keeps the place, in case the list grows again
			setup.Pointers[p] = min(setup.Pointers[p], max(len(setup.List)-1, 0))
			err = nil
		} else if err == nil && listOK {
			err = setup.CheckPointer(p)
		}
		if err != nil {
			s.complaint.Set(i18n.Explain(err))
			return setup, false
		}
	}
	if listOK {
		s.ring.show(setup)
	}
	return setup, listOK && stackOK
}

func (s *Setup) edited(field string) {
	var setup vm.Setup
	setup, s.valid = s.read()
	if s.valid {
		s.shown = setup
		s.onChange(field, setup)
	}
	s.View.Refresh()
}

// split gives each character of the list's strings a node. Text that is not
// values at all is taken as one string.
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
