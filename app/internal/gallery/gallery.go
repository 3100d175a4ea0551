// Package gallery is the dialog for choosing a sample or a lesson.
package gallery

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/lesson"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// ShowSamples offers the samples, and calls open with the name of the one chosen.
func ShowSamples(d *ui.Dialog, c fyne.Canvas, open func(name string)) {
	show(d, c, i18n.T("Gallery"), samples.Names(), open, func(_ int, _ string, f gridfile.File) []fyne.CanvasObject {
		return []fyne.CanvasObject{thumbnail(f.Program.Grid), ui.Heading(i18n.Translate(f.Title)).Fixed(1), ui.Caption(i18n.Translate(f.About)).Fixed(5)}
	})
}

// ShowLessons offers the lessons, with the user's progress on each.
func ShowLessons(d *ui.Dialog, c fyne.Canvas, kept store.Store, open func(name string)) {
	show(d, c, i18n.T("Lessons"), samples.LessonNames(), open, func(i int, name string, f gridfile.File) []fyne.CanvasObject {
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

func show(d *ui.Dialog, c fyne.Canvas, title string, names []string, open func(string), describe func(int, string, gridfile.File) []fyne.CanvasObject) {
	const cardWidth, widest = 225, 1180
	room := ui.Extent(c.Size())
	width := float32(min(room.X-40, widest))
	columns := max(int(width/cardWidth), 1)
	cards := container.NewGridWithColumns(columns)
	scroll := container.NewVScroll(ui.Column(0, cards))
	for i, name := range names {
		f, err := samples.Named(name)
		if err != nil {
			fyne.LogError("Reading a built-in program", err)
		}
		card := ui.NewLink(look.Colors().Route, d.Then("", func() { open(name) }).Do, describe(i, name, f)...)
		card.OnFocus = func() {
			top := card.Position().Y
			scroll.ScrollToOffset(fyne.NewPos(0, min(max(scroll.Offset.Y, top+card.Size().Height-scroll.Size().Height), top)))
		}
		card.OnKey = func(e *fyne.KeyEvent) {
			arrow := slices.Index([]fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown}, e.Name)
			if arrow < 0 {
				return
			}
			if next := i + [...]int{-1, 1, -columns, columns}[arrow]; next >= 0 && next < len(names) {
				c.Focus(cards.Objects[next].(*ui.Link))
			}
		}
		cards.Add(card)
	}
	d.Show(title, width, min(float32(room.Y), cards.MinSize().Height/look.Scale()+120), scroll)
	c.Focus(cards.Objects[0].(*ui.Link))
}

func thumbnail(grid vm.Grid) fyne.CanvasObject {
	return ui.NewDrawing(150, 104, func(b *paint.Bitmap) {
		scene := paint.Scene{Theme: look.Colors(), Grid: grid, View: paint.View{Area: b.Bounds()}.Fitted(grid.Bounds(), 0.5, 26)}
		b.Clear(scene.Theme.Canvas)
		scene.Draw(b)
	})
}
