package palette

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func showPalette(t *testing.T, labels ...string) (p *Palette, s uitest.Screen) {
	s = uitest.Show(t, func() fyne.CanvasObject {
		p = New(canvas.New(style.Colors(), phrase.English), ui.NewLayer())
		p.ShowNames(labels)
		return p.View
	})
	return p, s
}

func TestMyValuesComesFirstOnlyOnceThereAreNames(t *testing.T) {
	p, s := showPalette(t)
	assert.Greater(t, slices.Index(p.groups.Objects, p.sections.values), 6)
	p.OnMakeName = func() { p.ShowNames([]string{"fib.n", "x"}) }
	s.Press("Make a Name")
	assert.Regexp(t, "^My Values\nOnly in fib\n", s.Reads())
	assert.Equal(t, []string{"x", "fib.n"}, p.labels)
}

func TestEachTileSaysWhatItHolds(t *testing.T) {
	p, s := showPalette(t, "fib.n")
	var cells vm.Grid
	var held Holding
	p.OnHold = func(c vm.Grid, what Holding) { cells, held = c, what }
	for name, want := range map[string]struct {
		held   Holding
		column []string
	}{
		`Ster"fib.n"`:   {Tiles, []string{`Ster"fib.n"`}},
		"change n by 1": {Change, []string{`Lter"fib.n"`, "P1", "A+", `Ster"fib.n"`}},
		"gold":          {Color, []string{`P"gold"`}},
		"number":        {Value, []string{"P2"}},
		"if/else":       {If, []string{"F"}},
		"repeat N":      {RepeatTimes, []string{"P10", "Adup", "P1", "A>=", "W", "X"}},
		"forever":       {Forever, []string{"P1", "W"}},
	} {
		s.Control(name).(*tile).hold()
		assert.Equal(t, want.held, held, name)
		for y, spelling := range want.column {
			assert.Equal(t, spelling, cells.At(vm.Pos{Y: y}).String(), name)
		}
	}
}

func TestANamesMenuReportsItsLabel(t *testing.T) {
	p, _ := showPalette(t, "fib.n")
	var asked []string
	p.OnRenameName = func(label string) { asked = append(asked, "rename "+label) }
	p.OnDeleteName = func(label string) { asked = append(asked, "delete "+label) }
	for _, item := range p.nameMenu("fib.n") {
		item.Action()
	}
	assert.Equal(t, []string{"rename fib.n", "delete fib.n"}, asked)
}

func TestSearchFindsMyValuesButNotInALesson(t *testing.T) {
	p, s := showPalette(t, "x", "speed")
	p.Search.SetText("spe")
	assert.NotNil(t, uitest.Find(s.Canvas, `Lter"speed"`))
	assert.Nil(t, uitest.Find(s.Canvas, `Lter"x"`))

	i18n.Use(i18n.Spanish)
	defer i18n.Use(i18n.English)
	for _, query := range []string{"variable", "Name", "value", "nombre", "valor"} {
		p.Search.SetText(query)
		assert.NotNil(t, uitest.Find(s.Canvas, "Crear un nombre"), query)
	}

	p.Offer(gridfile.Lesson{Palette: []vm.Instr{vm.MustParse("H")}}, ui.Reference{})
	for _, query := range []string{"", "variable", "speed"} {
		p.Search.SetText(query)
		assert.Nil(t, uitest.Find(s.Canvas, `Lter"speed"`), query)
	}
}

func TestALabelledTileOnlyChangesBetweenGetAndSet(t *testing.T) {
	var titles []string
	for _, in := range Variants(vm.MustParse("Ssec").Labelled("fib.n")) {
		assert.Equal(t, "fib.n", in.Label())
		titles = append(titles, ui.Title(in))
	}
	assert.Equal(t, []string{"Lsec · Get n", "Ssec · Set n"}, titles)
	assert.Empty(t, Variants(vm.MustParse("Nter+").Labelled("x")))
	assert.Empty(t, Variants(vm.MustParse("Lter").Keeping("fib.n")))
}

func TestASearchFindsShapesExceptInALesson(t *testing.T) {
	p, s := showPalette(t)
	p.Search.SetText("times")
	assert.NotNil(t, uitest.Find(s.Canvas, "repeat N"))
	assert.Nil(t, uitest.Find(s.Canvas, "if/else"))
	assert.Contains(t, s.Reads(), "\nMultiply\n")

	p.Offer(gridfile.Lesson{Palette: []vm.Instr{vm.MustParse("A*")}}, ui.Reference{})
	p.Search.SetText("times")
	assert.Nil(t, uitest.Find(s.Canvas, "repeat N"))
	assert.Contains(t, s.Reads(), "A* · Multiply")
}
