package gallery

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"golang.org/x/text/unicode/norm"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A card stands for one sample or lesson.
type card struct {
	*ui.Link
	words string          // the folded text that a search looks in, with a space before each word
	group *fyne.Container // the section that it is in
}

// folded returns text without capitals, accents and punctuation, which a search ignores.
func folded(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsPunct(r):
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}

// matches reports whether each word of a query starts some word of the card.
func (c card) matches(query string) bool {
	for word := range strings.FieldsSeq(folded(query)) {
		if !strings.Contains(c.words, " "+word) {
			return false
		}
	}
	return true
}

// A browser is a dialog of cards in groups, with a search field.
type browser struct {
	dialog *ui.Dialog
	canvas fyne.Canvas
	open   func(name string)
	// describe returns the content of a card. The index counts through all the groups.
	describe func(index int, name string, f gridfile.File) []fyne.CanvasObject
	// suggested is the index of the card that Enter opens while nothing is searched for.
	suggested int
	// besideSearch may be nil.
	besideSearch fyne.CanvasObject

	cards   []card
	search  *ui.Field
	column  *fyne.Container
	scroll  *container.Scroll
	noMatch fyne.CanvasObject
}

// show opens the dialog, scrolled to the suggested card.
func (b *browser) show(title string, groups []samples.Group) {
	const cardWidth, widest = 190, 1180
	room := ui.Extent(b.canvas.Size())
	width := float32(min(room.X-40, widest))
	columns := max(int(width/cardWidth), 1)

	b.column = ui.Column(10)
	b.scroll = container.NewVScroll(b.column)
	for _, group := range groups {
		b.addGroup(group, columns)
	}
	b.noMatch = ui.Caption(i18n.T("Nothing matches."))
	b.column.Add(b.noMatch)
	b.noMatch.Hide()

	b.search = ui.NewField(i18n.T("Search"), b.filter)
	b.search.OnKey = b.searchKey

	height := min(float32(room.Y), b.column.MinSize().Height/style.Scale()+160)
	var top fyne.CanvasObject = b.search
	if b.besideSearch != nil {
		top = ui.Frame(nil, nil, nil, ui.Padded(0, 6, b.besideSearch), b.search)
	}
	content := ui.Frame(ui.Padded(3, 0, top), nil, nil, nil, b.scroll)
	b.dialog.Show(title, width, height, content)
	b.canvas.Focus(b.search)
	b.scrollTo(b.cards[b.suggested].Link)
}

func (b *browser) addGroup(group samples.Group, columns int) {
	title := i18n.Of(group.Title)
	grid := container.NewGridWithColumns(columns)
	section := ui.Column(4, ui.Heading(title), grid)
	for _, name := range group.Names {
		c := b.newCard(len(b.cards), name, title)
		c.group = section
		b.cards = append(b.cards, c)
		grid.Add(c.Link)
	}
	b.column.Add(section)
}

// newCard makes the card of a built-in program, and gathers the words by which a search finds it.
func (b *browser) newCard(index int, name, groupTitle string) card {
	f, err := samples.Named(name)
	if err != nil {
		fyne.LogError("Reading a built-in program", err)
	}

	choose := func() {
		b.dialog.Close()
		b.open(name)
	}
	link := ui.NewLink(style.Colors().Route, choose, b.describe(index, name, f)...)
	link.OnFocus = func() { b.scrollTo(link) }
	link.OnKey = func(e *fyne.KeyEvent) { b.moveFocus(link, e.Name) }

	// A lesson is found by the number on its card, which is not the one in its name.
	key := name
	if f.Lesson.Goal != "" {
		key = fmt.Sprint(index + 1)
	}
	words := []string{key, groupTitle, i18n.Translate(f.Title), i18n.Translate(f.About), i18n.Translate(f.Lesson.Goal)}
	return card{Link: link, words: " " + folded(strings.Join(words, " "))}
}

// searchKey lets Down in the search field go to the first card that matches, and Enter open it.
func (b *browser) searchKey(e *fyne.KeyEvent) (used bool) {
	isEnter := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter
	if !isEnter && e.Name != fyne.KeyDown {
		return false
	}
	i := b.suggested
	if b.search.Text != "" {
		i = slices.IndexFunc(b.cards, card.Visible)
	}
	if i < 0 {
		return false
	}

	b.canvas.Focus(b.cards[i].Link)
	if isEnter {
		b.cards[i].TypedKey(e)
	}
	return true
}

// filter shows only the cards that match a query, and the groups that have any.
func (b *browser) filter(query string) {
	hasMatch := map[*fyne.Container]bool{}
	for _, c := range b.cards {
		matches := c.matches(query)
		ui.Reveal(c.Link, matches)
		hasMatch[c.group] = hasMatch[c.group] || matches
	}
	for group, shown := range hasMatch {
		ui.Reveal(group, shown)
	}

	ui.Reveal(b.noMatch, !slices.ContainsFunc(b.cards, card.Visible))
	b.scroll.ScrollToTop()
	b.scroll.Refresh()
}

// scrollTo scrolls as little as brings a card into view, with room above it for a heading.
func (b *browser) scrollTo(link *ui.Link) {
	const headingRoom = 30
	top := ui.Origin(link).Y - ui.Origin(b.column).Y
	bottom := top + link.Size().Height

	offset := max(b.scroll.Offset.Y, bottom-b.scroll.Size().Height)
	offset = min(offset, top-headingRoom)
	b.scroll.ScrollToOffset(fyne.NewPos(0, max(offset, 0)))
}

// moveFocus takes the focus to the next card, the previous, or the nearest in the row above or below.
func (b *browser) moveFocus(from *ui.Link, key fyne.KeyName) {
	var step int
	switch key {
	case fyne.KeyLeft, fyne.KeyUp:
		step = -1
	case fyne.KeyRight, fyne.KeyDown:
		step = 1
	default:
		return
	}
	sideways := key == fyne.KeyLeft || key == fyne.KeyRight
	distance := func(l *ui.Link) float64 { return math.Abs(float64(l.Position().X - from.Position().X)) }

	shown := slices.DeleteFunc(slices.Clone(b.cards), func(c card) bool { return !c.Visible() })
	start := slices.IndexFunc(shown, func(c card) bool { return c.Link == from })
	var best *ui.Link
	for i := start + step; i >= 0 && i < len(shown); i += step {
		here := shown[i].Link
		if sideways {
			best = here
			break
		}
		sameRow := shown[i].group == shown[start].group && here.Position().Y == from.Position().Y
		if sameRow {
			continue
		}
		// Along the next row the cards come nearer to our column, and then go away again.
		if best != nil && distance(here) >= distance(best) {
			break
		}
		best = here
	}
	if best != nil {
		b.canvas.Focus(best)
	}
}
