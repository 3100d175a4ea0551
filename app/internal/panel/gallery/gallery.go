// Package gallery is the dialog for choosing a sample or a lesson.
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
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// ShowSamples offers the samples, and calls open with the name of the one chosen.
func ShowSamples(d *ui.Dialog, c fyne.Canvas, later func(func()), open func(name string)) {
	show(d, c, i18n.T("Gallery"), samples.Groups(), 0, open, func(_ int, _ string, f gridfile.File) []fyne.CanvasObject {
		return []fyne.CanvasObject{thumbnail(f, later), ui.Heading(i18n.Translate(f.Title)).Fixed(1), ui.Caption(i18n.Translate(f.About)).Fixed(4)}
	})
}

// ShowLessons offers the lessons, with the user's progress on each.
func ShowLessons(d *ui.Dialog, c fyne.Canvas, kept store.Store, open func(name string)) {
	next := slices.IndexFunc(samples.LessonNames(), func(name string) bool { return !kept.Progress(name).Solved })
	show(d, c, i18n.T("Lessons"), samples.Chapters(), max(next, 0), open, func(i int, name string, f gridfile.File) []fyne.CanvasObject {
		state := i18n.T("Not started")
		if progress := kept.Progress(name); progress.Solved {
			state = i18n.T("Solved %s", lesson.Stars(progress.Stars))
		} else if progress.Attempt != "" {
			state = i18n.T("In progress")
		}
		title := fmt.Sprintf("%d. %s", i+1, i18n.Translate(f.Title))
		return []fyne.CanvasObject{ui.Heading(title).Fixed(1), ui.Caption(i18n.Translate(f.Lesson.Goal)).Fixed(3), ui.NewText(state)}
	})
}

type card struct {
	*ui.Link
	words string // what a search looks in
	group *fyne.Container
}

// folded lets a search ignore capitals, accents and punctuation.
func folded(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		} else if unicode.IsPunct(r) {
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}

// A shelf is the cards of a dialog, in their groups.
type shelf struct {
	canvas fyne.Canvas
	cards  []card
	column *fyne.Container
	scroll *container.Scroll
	none   fyne.CanvasObject
}

// show starts at the card with the index first, which Enter opens until something is searched for.
func show(d *ui.Dialog, c fyne.Canvas, title string, groups []samples.Group, first int, open func(string), describe func(int, string, gridfile.File) []fyne.CanvasObject) {
	const cardWidth, widest = 190, 1180
	room := ui.Extent(c.Size())
	width := float32(min(room.X-40, widest))
	s := &shelf{canvas: c, column: ui.Column(10), none: ui.Caption(i18n.T("Nothing matches."))}
	s.scroll = container.NewVScroll(s.column)
	for _, group := range groups {
		heading := ui.Heading(i18n.Of(group.Title))
		grid := container.NewGridWithColumns(max(int(width/cardWidth), 1))
		section := ui.Column(4, heading, grid)
		for _, name := range group.Names {
			f, err := samples.Named(name)
			if err != nil {
				fyne.LogError("Reading a built-in program", err)
			}
			link := ui.NewLink(style.Colors().Route, d.Then("", func() { open(name) }).Do, describe(len(s.cards), name, f)...)
			link.OnFocus, link.OnKey = func() { s.reveal(link) }, func(e *fyne.KeyEvent) { s.move(link, e.Name) }
			key := name
			if f.Lesson.Goal != "" { // the name has a number that is not the one shown
				key = fmt.Sprint(len(s.cards) + 1)
			}
			words := []string{key, i18n.Of(group.Title), i18n.Translate(f.Title), i18n.Translate(f.About), i18n.Translate(f.Lesson.Goal)}
			s.cards = append(s.cards, card{link, " " + folded(strings.Join(words, " ")), section})
			grid.Add(link)
		}
		s.column.Add(section)
	}
	s.column.Add(s.none)
	s.none.Hide()
	search := ui.NewField(i18n.T("Search"), s.filter)
	search.OnKey = func(e *fyne.KeyEvent) bool {
		i := slices.IndexFunc(s.cards, card.Visible)
		if search.Text == "" {
			i = first
		}
		if entering := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter; i < 0 || !entering && e.Name != fyne.KeyDown {
			return false
		} else if c.Focus(s.cards[i].Link); entering {
			s.cards[i].TypedKey(e)
		}
		return true
	}
	d.Show(title, width, min(float32(room.Y), s.column.MinSize().Height/style.Scale()+160), ui.Frame(ui.Padded(3, 0, search), nil, nil, nil, s.scroll))
	c.Focus(search)
	s.reveal(s.cards[first].Link)
}

func (s *shelf) filter(query string) {
	matched := map[*fyne.Container]bool{}
	for _, c := range s.cards {
		matches := !slices.ContainsFunc(strings.Fields(folded(query)), func(word string) bool { return !strings.Contains(c.words, " "+word) })
		ui.Reveal(c.Link, matches)
		matched[c.group] = matched[c.group] || matches
	}
	for group, shown := range matched {
		ui.Reveal(group, shown)
	}
	ui.Reveal(s.none, !slices.ContainsFunc(s.cards, card.Visible))
	s.scroll.ScrollToTop()
	s.scroll.Refresh()
}

func (s *shelf) reveal(link *ui.Link) {
	top := ui.Origin(link).Y - ui.Origin(s.column).Y
	s.scroll.ScrollToOffset(fyne.NewPos(0, max(min(max(s.scroll.Offset.Y, top+link.Size().Height-s.scroll.Size().Height), top-30), 0)))
}

// move takes the focus to the next card, the previous, or the nearest in the row above or below.
func (s *shelf) move(from *ui.Link, key fyne.KeyName) {
	way, isArrow := map[fyne.KeyName]int{fyne.KeyLeft: -1, fyne.KeyUp: -1, fyne.KeyRight: 1, fyne.KeyDown: 1}[key]
	shown := slices.DeleteFunc(slices.Clone(s.cards), func(c card) bool { return !c.Visible() })
	start := slices.IndexFunc(shown, func(c card) bool { return c.Link == from })
	var best *ui.Link
	for i := start + way; isArrow && i >= 0 && i < len(shown); i += way {
		here := shown[i].Link
		sideways := key == fyne.KeyLeft || key == fyne.KeyRight
		if !sideways && shown[i].group == shown[start].group && here.Position().Y == from.Position().Y {
			continue
		}
		away := func(l *ui.Link) float64 { return math.Abs(float64(l.Position().X - from.Position().X)) }
		if best != nil && (sideways || away(here) >= away(best)) {
			break
		}
		best = here
	}
	if best != nil {
		s.canvas.Focus(best)
	}
}
