// Package appearance applies the theme, the text size and the language, and has the menus that choose them.
package appearance

import (
	"fmt"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/settings"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Appearance keeps the app looking as the settings say.
type Appearance struct {
	settings *settings.Current
	rebuild  func()
	colors   *paint.Theme // that the windows were built with
}

// New applies the settings to the current app. It calls rebuild whenever the windows must be made afresh.
func New(current *settings.Current, rebuild func()) *Appearance {
	a := &Appearance{settings: current, rebuild: rebuild}
	a.apply()
	fyne.CurrentApp().Settings().AddListener(func(fyne.Settings) { a.followSystem() })
	return a
}

func (a *Appearance) apply() {
	chosen := a.settings.Get()
	i18n.Use(i18n.Language(chosen.Language))
	if chosen.PaperNotation {
		style.ApplyPaper(style.Shade(chosen.Theme), chosen.TextSize)
	} else {
		style.Apply(style.Shade(chosen.Theme), chosen.TextSize)
	}
	a.colors = style.Colors()
}

// followSystem is for when the desktop may have gone light or dark.
func (a *Appearance) followSystem() {
	if a.colors != style.Colors() {
		a.colors = style.Colors()
		a.rebuild()
	}
}

// Menus returns the choices of theme, text size and language.
func (a *Appearance) Menus() []*command.Command {
	say := phrase.New
	system := say("As the System")
	return []*command.Command{
		command.Menu(say("Theme"),
			a.shade(system, style.System),
			a.shade(say("Light"), style.Light),
			a.shade(say("Dark"), style.Dark)),
		command.Menu(say("Text Size"), a.textSize(1), a.textSize(1.25), a.textSize(1.5), a.textSize(1.75)),
		command.Menu(say("Language"),
			a.language(system, i18n.System),
			a.language(say("%s", "English"), i18n.English),
			a.language(say("%s", "Español"), i18n.Spanish)),
	}
}

func (a *Appearance) shade(label phrase.Phrase, shade style.Shade) *command.Command {
	return a.choice(label, a.settings.Get().Theme == string(shade), func(s *store.Settings) { s.Theme = string(shade) })
}

func (a *Appearance) textSize(size float32) *command.Command {
	label := phrase.New("%s", fmt.Sprintf("%.0f%%", 100*size))
	return a.choice(label, a.settings.Get().TextSize == size, func(s *store.Settings) { s.TextSize = size })
}

func (a *Appearance) language(label phrase.Phrase, language i18n.Language) *command.Command {
	chosen := a.settings.Get().Language == string(language)
	return a.choice(label, chosen, func(s *store.Settings) { s.Language = string(language) })
}

// choice can take chosen as a fixed value, because every choice has the menus made afresh.
func (a *Appearance) choice(label phrase.Phrase, chosen bool, choose func(*store.Settings)) *command.Command {
	return &command.Command{
		Label:   label,
		Checked: func() bool { return chosen },
		Do: func() {
			a.settings.Keep(choose)
			a.apply()
			a.rebuild()
		},
	}
}

// NotationToggle returns the command that shows the paper's letters on the tiles, or their meanings again.
func (a *Appearance) NotationToggle() *command.Command {
	isOn := a.settings.Get().PaperNotation
	return a.choice(phrase.New("Paper Notation"), isOn, func(s *store.Settings) { s.PaperNotation = !isOn })
}

// RouteToggle returns the command that shows or hides the route and the problems.
func (a *Appearance) RouteToggle() *command.Command {
	return a.toggle(phrase.New("Route and Problems"), func(s *store.Settings) *bool { return &s.Route })
}

// MinimapToggle returns the command that shows or hides the minimap.
func (a *Appearance) MinimapToggle() *command.Command {
	return a.toggle(phrase.New("Minimap"), func(s *store.Settings) *bool { return &s.Minimap })
}

// MotionToggle returns the command that turns animations off and on.
func (a *Appearance) MotionToggle() *command.Command {
	return a.toggle(phrase.New("Reduce Motion"), func(s *store.Settings) *bool { return &s.ReduceMotion })
}

func (a *Appearance) toggle(label phrase.Phrase, field func(*store.Settings) *bool) *command.Command {
	isOn := func() bool {
		current := a.settings.Get()
		return *field(&current)
	}
	flip := func() {
		wanted := !isOn()
		a.settings.Change(func(s *store.Settings) { *field(s) = wanted })
	}
	return &command.Command{Label: label, Checked: isOn, Do: flip}
}
