package machineview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
)

// result is the card that says how the run stands.
type result struct {
	card           ui.Card
	caption, value *ui.Text
	copy           *ui.Button
}

func newResult(v *View) *result {
	r := &result{caption: ui.Caption("").Fixed(1), value: ui.Heading("")}
	r.copy = ui.NewButton("", theme.ContentCopyIcon(), v.OnCopyResult).Flat().
		WithTip(v.layer, i18n.T("Copy the whole result"))
	r.copy.Hide()
	words := ui.Sized(0, 50, ui.Column(0, r.caption, r.value))
	content := ui.Frame(nil, nil, nil, ui.Column(0, r.copy), words)
	r.card = ui.NewCard(style.Colors().Muted, ui.Padded(5, 9, content))
	return r
}

func (r *result) show(s *playback.Snapshot) {
	colors := style.Colors()
	tint := colors.Muted
	caption := i18n.T("Running")
	value := i18n.T("Step %s", paint.Count(s.Steps))
	switch {
	case s.Status == vm.Faulted:
		tint = colors.Bad.Fill
		caption = i18n.T("Stopped by a fault")
		value = i18n.Of(s.Fault)
	case s.Status == vm.Halted && s.OfList:
		tint = colors.Good.Fill
		caption = i18n.T("Result: the final list")
		value = cases.Brief(s.Result...)
	case s.Status == vm.Halted:
		var size string
		tint = colors.Good.Fill
		caption = i18n.T("Result")
		value, size = abridge(s.Result[0], 40)
		if size != "" {
			caption += " · " + size
		}
	case s.Stuck:
		tint = colors.Warning.Fill
		caption = i18n.T("Stuck")
		value = i18n.T("Every IP waits for ever")
	case s.Starved:
		caption = i18n.T("Waiting for input")
	case s.Motion == playback.Searching:
		caption = i18n.T("Searching…")
	case s.Motion == playback.Still && s.Steps == 0:
		caption = i18n.T("Ready")
	case s.Motion == playback.Still:
		caption = i18n.T("Paused")
	}
	r.value.SizeName = sizeFor(value)
	r.value.Bold = s.Status != vm.Faulted
	r.caption.Set(caption)
	r.value.Set(value)
	r.card.Tint(tint)
	halted := s.Status == vm.Halted
	if halted != r.copy.Visible() {
		ui.Reveal(r.copy, halted)
		r.card.Refresh()
	}
}

// sizeFor returns the largest type in which a text fits the card.
func sizeFor(text string) fyne.ThemeSizeName {
	switch n := len([]rune(text)); {
	case n <= 11:
		return theme.SizeNameHeadingText
	case n <= 20:
		return theme.SizeNameSubHeadingText
	}
	return theme.SizeNameText
}
