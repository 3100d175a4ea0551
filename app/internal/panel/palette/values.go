package palette

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// mostNames is how many names get a row at once. Searching finds the rest.
const mostNames = 30

// ShowNames offers tiles for the program's names, given by their labels.
// The shared names come first, in the order given, and then each block's own.
func (p *Palette) ShowNames(labels []string) {
	labels = slices.Clone(labels)
	slices.SortStableFunc(labels, func(a, b string) int { return cmp.Compare(ownerOf(a), ownerOf(b)) })
	if slices.Equal(labels, p.labels) {
		return
	}

	isFirst := len(p.labels) == 0
	p.labels = labels
	p.valueRows.Objects, p.valueTiles = p.newValueRows(labels)
	p.orderSections()
	// The first name moves the section to the top, and the user should see where it went.
	if isFirst || p.Search.Text != "" {
		p.show()
	}
	p.scroll.Refresh()
}

// ownerOf returns the block whose own name a label is, or "" if the name is shared.
func ownerOf(label string) string {
	block, _ := instr.SplitLabel(label)
	return block
}

func nameOf(label string) string {
	_, name := instr.SplitLabel(label)
	return name
}

func getter(label string) vm.Instr { return vm.MustParse("Lter").Labelled(label) }
func setter(label string) vm.Instr { return vm.MustParse("Ster").Labelled(label) }

// newValueGroup returns the section My Values around its rows.
func (p *Palette) newValueGroup(rows fyne.CanvasObject) *fyne.Container {
	button := ui.NewButton(i18n.T("Make a Name"), theme.ContentAddIcon(), func() {
		if p.OnMakeName != nil {
			p.OnMakeName()
		}
	})
	button.WithTip(p.layer, i18n.T("Keep a value under a name, such as score, to get and set it anywhere."))
	return group(caption(i18n.T("My Values")), rows, ui.Padded(2, 2, button))
}

// newValueRows returns a row for each name, with a caption before each block's own, and the tiles in those rows.
func (p *Palette) newValueRows(labels []string) (rows []fyne.CanvasObject, tiles []*tile) {
	owner := ""
	for _, label := range labels[:min(len(labels), mostNames)] {
		if ownerOf(label) != owner {
			owner = ownerOf(label)
			rows = append(rows, caption(i18n.T("Only in %s", owner)))
		}
		get := p.makeTile([]vm.Instr{getter(label)}, tileSide)
		set := p.makeTile([]vm.Instr{setter(label)}, tileSide)
		change := p.newChangeTile(label)
		for _, t := range []*tile{get, set, change} {
			t.label = label
			tiles = append(tiles, t)
		}
		pair := ui.Frame(nil, nil, get, nil, set)
		menu := ui.Centered(p.newMenuButton(label))
		rows = append(rows, ui.Frame(nil, nil, pair, menu, change))
	}
	if len(labels) > mostNames {
		rows = append(rows, ui.Caption(i18n.T("Search to find the other names.")))
	}
	return rows, tiles
}

func (p *Palette) newChangeTile(label string) *tile {
	t := p.makeTile(nil, tileSide)
	t.shape = &shape{
		name:    i18n.T("change %s by 1", nameOf(label)),
		help:    i18n.T("Adds 1 to %s. Once the tiles are placed, the 1 can be any amount.", nameOf(label)),
		cells:   column(getter(label), vm.MustParse("P1"), vm.MustParse("A+"), setter(label)),
		holding: Change,
	}
	return t
}

func (p *Palette) newMenuButton(label string) *ui.Button {
	button := ui.NewButton("", theme.MoreVerticalIcon(), nil).Flat()
	button.OnTapped = func() { p.showNameMenu(label, button) }
	return button.WithTip(p.layer, i18n.T("Rename or delete %s", label))
}

func (p *Palette) showNameMenu(label string, under fyne.CanvasObject) {
	p.layer.Clear()
	ui.PopUpMenu(under, ui.Below(under), p.nameMenu(label)...)
}

func (p *Palette) nameMenu(label string) []*fyne.MenuItem {
	item := func(text string, do func(label string)) *fyne.MenuItem {
		return &fyne.MenuItem{Label: text, Disabled: do == nil, Action: func() { do(label) }}
	}
	return []*fyne.MenuItem{item(i18n.T("Rename…"), p.OnRenameName), item(i18n.T("Delete"), p.OnDeleteName)}
}

// searchValues returns as much of My Values as a query finds, or nil.
func (p *Palette) searchValues(query string) fyne.CanvasObject {
	if p.only != nil {
		return nil
	}
	labels := p.labels
	if !meansValues(query) {
		labels = p.searchNames(query)
		if len(labels) == 0 {
			return nil
		}
	}
	rows, tiles := p.newValueRows(labels)
	p.tiles = append(p.tiles, tiles...)
	return p.newValueGroup(ui.Column(0, rows...))
}

// searchNames returns the labels whose name contains a query. A single letter must be the whole name.
func (p *Palette) searchNames(query string) (found []string) {
	query = strings.ToLower(query)
	isLong := utf8.RuneCountInString(query) > 1
	for _, label := range p.labels {
		name := strings.ToLower(nameOf(label))
		if name == query || isLong && strings.Contains(name, query) {
			found = append(found, label)
		}
	}
	return found
}

// meansValues reports whether a query starts one of the words that people know the section by.
func meansValues(query string) bool {
	const shortest = 3
	if len(query) < shortest {
		return false
	}
	words := strings.Fields("variables names values " + i18n.T("variables names values"))
	words = append(words, i18n.T("My Values"), i18n.T("Make a Name"))
	return slices.ContainsFunc(words, func(word string) bool {
		return strings.HasPrefix(strings.ToLower(word), strings.ToLower(query))
	})
}

// submit picks up what a search has found first. A name never hides a mnemonic.
func (p *Palette) submit(query string) {
	query = strings.TrimSpace(query)
	if query == "" {
		return
	}
	_, err := instr.Parse(query)
	isMnemonic := err == nil
	named := slices.IndexFunc(p.labels, func(label string) bool { return nameOf(label) == query })
	if named >= 0 && p.only == nil && !isMnemonic {
		p.pick(getter(p.labels[named]))
		return
	}
	if found := p.grid.Search(query); len(found) > 0 {
		p.pick(found[0])
	}
}
