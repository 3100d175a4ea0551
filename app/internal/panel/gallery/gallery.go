// Package gallery has the ways to start from a ready-made program: the dialogs that offer
// the samples and the lessons as cards, and the commands that generate the paper's constructions.
package gallery

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// ShowSamples offers the samples, and calls open with the name of the one chosen.
// A button beside the search calls animate, to show one that moves.
// Thumbnails are made in the background, and later must run its argument on the UI goroutine.
func ShowSamples(d *ui.Dialog, c fyne.Canvas, later func(func()), open func(name string), animate func()) {
	describe := func(_ int, _ string, f gridfile.File) []fyne.CanvasObject {
		return []fyne.CanvasObject{
			thumbnail(f, later),
			ui.Heading(i18n.Translate(f.Title)).Fixed(1),
			ui.Caption(i18n.Translate(f.About)).Fixed(4),
		}
	}
	b := &browser{dialog: d, canvas: c, open: open, describe: describe}
	b.besideSearch = ui.NewButton(i18n.T("Play an Animation"), theme.MediaPlayIcon(), func() {
		d.Close()
		animate()
	})
	b.show(i18n.T("Gallery"), samples.Groups())
}

// ShowLessons offers the lessons, with the user's progress on each.
func ShowLessons(d *ui.Dialog, c fyne.Canvas, kept store.Store, open func(name string)) {
	describe := func(i int, name string, f gridfile.File) []fyne.CanvasObject {
		title := fmt.Sprintf("%d. %s", i+1, i18n.Translate(f.Title))
		return []fyne.CanvasObject{
			ui.Heading(title).Fixed(1),
			ui.Caption(i18n.Translate(f.Lesson.Goal)).Fixed(3),
			ui.NewText(progressText(kept.Progress(name))),
		}
	}
	unsolved := slices.IndexFunc(samples.LessonNames(), func(name string) bool {
		return !kept.Progress(name).Solved
	})
	b := &browser{dialog: d, canvas: c, open: open, describe: describe, suggested: max(unsolved, 0)}
	b.show(i18n.T("Lessons"), samples.Chapters())
}

func progressText(progress store.Progress) string {
	switch {
	case progress.Solved:
		return i18n.T("Solved %s", lesson.Stars(progress.Stars))
	case progress.Attempt != "":
		return i18n.T("In progress")
	}
	return i18n.T("Not started")
}
