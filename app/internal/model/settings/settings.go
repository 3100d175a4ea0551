// Package settings owns the settings that all windows share.
package settings

import (
	"fmt"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Prefs are the settings in force.
type Prefs struct {
	// OnRestyle is called when the theme, the language or the text size changes, and OnChange for the rest.
	OnRestyle, OnChange func()

	store    store.Store
	settings store.Settings
	colors   *paint.Theme // that the windows were built with
}

// Load reads the settings and applies them to the current app.
func Load(kept store.Store) *Prefs {
	p := &Prefs{store: kept, settings: kept.Settings(), OnRestyle: func() {}, OnChange: func() {}}
	p.apply()
	fyne.CurrentApp().Settings().AddListener(func(fyne.Settings) {
		if p.colors != style.Colors() { // the system went light or dark
			p.colors = style.Colors()
			p.OnRestyle()
		}
	})
	return p
}

func (p *Prefs) apply() {
	i18n.Use(i18n.Language(p.settings.Language))
	style.Apply(style.Shade(p.settings.Theme), p.settings.TextSize)
	p.colors = style.Colors()
}

// Get returns the settings.
func (p *Prefs) Get() store.Settings { return p.settings }

// Keep changes a setting that nothing on screen shows, for the next start.
func (p *Prefs) Keep(change func(*store.Settings)) {
	change(&p.settings)
	if err := p.store.Update(change); err != nil {
		fyne.LogError("Saving the settings", err)
	}
}

// Recent returns the files last opened or saved, newest first.
func (p *Prefs) Recent() []string { return p.settings.Recent }

// Remember puts a path at the head of the recent files.
func (p *Prefs) Remember(path string) {
	p.Keep(func(s *store.Settings) { s.Remember(path) })
	p.OnChange()
}

// Toggle returns a command that turns a setting on and off.
func (p *Prefs) Toggle(label phrase.Phrase, setting func(*store.Settings) *bool) *command.Command {
	on := func() bool { return *setting(&p.settings) }
	return &command.Command{Label: label, Checked: on, Do: func() {
		want := !on()
		p.Keep(func(s *store.Settings) { *setting(s) = want })
		p.OnChange()
	}}
}

// StyleMenus returns the choices of theme, text size and language.
func (p *Prefs) StyleMenus() []*command.Command {
	choice := func(label phrase.Phrase, chosen bool, choose func(*store.Settings)) *command.Command {
		return &command.Command{Label: label, Checked: func() bool { return chosen }, Do: func() {
			p.Keep(choose)
			p.apply()
			p.OnRestyle()
		}}
	}
	shade := func(label phrase.Phrase, shade style.Shade) *command.Command {
		return choice(label, p.settings.Theme == string(shade), func(to *store.Settings) { to.Theme = string(shade) })
	}
	language := func(label phrase.Phrase, language i18n.Language) *command.Command {
		return choice(label, p.settings.Language == string(language), func(to *store.Settings) { to.Language = string(language) })
	}
	var sizes []*command.Command
	for _, size := range []float32{1, 1.25, 1.5, 1.75} {
		label := phrase.New("%s", fmt.Sprintf("%.0f%%", 100*size))
		sizes = append(sizes, choice(label, p.settings.TextSize == size, func(to *store.Settings) { to.TextSize = size }))
	}
	say := phrase.New
	system := say("As the System")
	return []*command.Command{
		command.Menu(say("Theme"), shade(system, style.System), shade(say("Light"), style.Light), shade(say("Dark"), style.Dark)),
		command.Menu(say("Text Size"), sizes...),
		command.Menu(say("Language"), language(system, i18n.System), language(say("%s", "English"), i18n.English), language(say("%s", "Español"), i18n.Spanish)),
	}
}

// MotionToggle returns the command that turns animations off.
func (p *Prefs) MotionToggle() *command.Command {
	return p.Toggle(phrase.New("Reduce Motion"), func(settings *store.Settings) *bool { return &settings.ReduceMotion })
}
