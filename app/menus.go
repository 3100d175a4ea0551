package app

import (
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/gallery"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
)

func (s *studio) buildMenus() {
	c := s.controls
	c.listed = nil
	clear(c.items)
	s.window.SetMainMenu(fyne.NewMainMenu(
		fyne.NewMenu(i18n.T("File"), s.fileMenu()...),
		fyne.NewMenu(i18n.T("Edit"), s.editMenu()...),
		fyne.NewMenu(i18n.T("View"), s.viewMenu()...),
		fyne.NewMenu(i18n.T("Run"), s.runMenu()...),
		fyne.NewMenu(i18n.T("Samples"), s.samplesMenu()...),
		fyne.NewMenu(i18n.T("Help"), c.menu(
			&command{label: i18n.T("Instructions"), do: s.showReference},
			&command{label: i18n.T("Keyboard and Pointer"), key: fyne.KeyF1, do: s.showShortcuts},
			&command{label: i18n.T("About"), do: s.showAbout})...)))
}

func (s *studio) fileMenu() []*fyne.MenuItem {
	c, e := s.controls, &s.edit
	var recent []*command
	for _, path := range s.app.settings.Recent {
		label := fmt.Sprintf("%s  (%s)", filepath.Base(path), filepath.Base(filepath.Dir(path)))
		recent = append(recent, &command{label: label, do: func() { s.afterKeepingWork(func() { s.openOrComplain(path) }) }})
	}
	hasTiles := func() bool { return s.doc.Grid().Len() > 0 }
	items := slices.Concat(
		c.menu(e.newFile, &command{label: i18n.T("New Window"), key: fyne.KeyN, with: ctrlShift, do: func() { s.app.newStudio() }}, e.open),
		submenu(i18n.T("Open Recent"), c.menu(recent...)),
		c.menu(nil, e.save,
			&command{label: i18n.T("Save As…"), key: fyne.KeyS, with: ctrlShift, do: func() { s.saveAs(func() {}) }},
			&command{label: i18n.T("Title and Description…"), do: s.editDescription}, nil,
			&command{label: i18n.T("Export…"), key: fyne.KeyE, with: ctrl, do: s.export, enabled: hasTiles},
			&command{label: i18n.T("Export as App…"), do: s.exportApp, enabled: hasTiles}, nil,
			&command{label: i18n.T("Close Window"), key: fyne.KeyW, with: ctrl, do: func() { s.afterKeepingWork(s.close) }},
			&command{label: i18n.T("Quit"), key: fyne.KeyQ, with: ctrl, do: s.app.quit}))
	items[len(items)-1].IsQuit = true
	return items
}

func (s *studio) editMenu() []*fyne.MenuItem {
	c, e := s.controls, &s.edit
	return slices.Concat(
		c.menu(e.undo, e.redo, nil, e.cut, e.copy, e.paste, e.duplicate, e.remove, nil, e.selectAll, e.selectIsland, e.rotateRight, e.rotateLeft, nil),
		submenu(i18n.T("Rows and Columns"), c.menu(e.lines...)),
		submenu(i18n.T("This Cell"), c.menu(e.note, e.aim, e.expand, e.makeOrigin, e.menu)),
		submenu(i18n.T("Tool"), c.menu(e.pointer, e.marquee, e.wire)))
}

func (s *studio) viewMenu() []*fyne.MenuItem {
	toggle := func(label string, setting func(*store.Settings) *bool) *command {
		on := func() bool { return *setting(&s.app.settings) }
		return &command{label: label, checked: on, do: func() {
			want := !on()
			s.app.remember(func(settings *store.Settings) { *setting(settings) = want })
			s.showScene()
		}}
	}
	return slices.Concat(
		s.controls.menu(s.viewCommands()...),
		s.controls.menu(
			&command{label: i18n.T("Go to Cell…"), key: fyne.KeyG, with: ctrl, do: s.askForCell},
			&command{label: i18n.T("Find Instruction…"), key: fyne.KeyF, with: ctrl, do: s.askToFind},
			&command{label: i18n.T("Find Next"), key: fyne.KeyF3, do: func() { s.report(s.find(s.lastFound)) }, enabled: func() bool { return s.lastFound != "" }},
			&command{label: i18n.T("Next Pane"), key: fyne.KeyF6, do: s.focusNextPane}, nil,
			toggle(i18n.T("Route and Problems"), func(settings *store.Settings) *bool { return &settings.Route }),
			toggle(i18n.T("Minimap"), func(settings *store.Settings) *bool { return &settings.Minimap })),
		s.styleMenus())
}

// styleMenus returns the choices of theme, text size and language.
func (s *stage) styleMenus() []*fyne.MenuItem {
	a := s.app
	choice := func(label string, chosen bool, choose func(*store.Settings)) *command {
		return &command{label: label, checked: func() bool { return chosen }, do: func() { a.restyle(choose) }}
	}
	shade := func(label string, shade look.Shade) *command {
		return choice(label, a.settings.Theme == string(shade), func(to *store.Settings) { to.Theme = string(shade) })
	}
	language := func(label string, language i18n.Language) *command {
		return choice(label, a.settings.Language == string(language), func(to *store.Settings) { to.Language = string(language) })
	}
	var sizes []*command
	for _, size := range []float32{1, 1.25, 1.5, 1.75} {
		sizes = append(sizes, choice(fmt.Sprintf("%.0f%%", 100*size), a.settings.TextSize == size, func(to *store.Settings) { to.TextSize = size }))
	}
	c, system := s.controls, i18n.T("As the System")
	return slices.Concat(c.menu(nil),
		submenu(i18n.T("Theme"), c.menu(shade(system, look.System), shade(i18n.T("Light"), look.Light), shade(i18n.T("Dark"), look.Dark))),
		submenu(i18n.T("Text Size"), c.menu(sizes...)),
		submenu(i18n.T("Language"), c.menu(language(system, i18n.System), language("English", i18n.English), language("Español", i18n.Spanish))))
}

func (s *studio) runMenu() []*fyne.MenuItem {
	c, t, e := s.controls, &s.transport, &s.edit
	inConstruct := func() bool { return s.snapshot != nil && !s.ended() && (s.moving() || s.snapshot.State.Depth > 0) }
	hasBreakpoints := func() bool { return len(s.doc.File().Breakpoints) > 0 }
	return slices.Concat(
		c.menu(t.play, t.finish, t.reset, e.buildMode, nil, t.step,
			&command{label: i18n.T("Step Over"), key: fyne.KeyF10, do: s.whenLoaded(s.runner.StepOver), enabled: t.step.enabled},
			&command{label: i18n.T("Step Out"), key: fyne.KeyF10, with: ctrl, do: s.runner.StepOut, enabled: inConstruct},
			e.runTo, nil, t.back, t.reverse,
			&command{label: i18n.T("Go to Step…"), key: fyne.KeyG, with: ctrlShift, do: s.askForStep}, nil),
		submenu(i18n.T("Breakpoints"), c.menu(e.breakpoint, e.condition,
			&command{label: i18n.T("Back to the Previous Breakpoint"), key: fyne.KeyF9, with: ctrlShift, do: s.runner.Rewind, enabled: func() bool { return s.begun() && hasBreakpoints() }},
			&command{label: i18n.T("Remove All Breakpoints"), do: s.removeBreakpoints, enabled: hasBreakpoints})),
		submenu(i18n.T("Watching"), c.menu(t.faster, t.slower,
			&command{label: i18n.T("Follow the IP"), do: func() { s.follow = !s.follow }, checked: func() bool { return s.follow }},
			&command{label: i18n.T("Heat Map"), do: s.whenLoaded(func() { s.view.SetHeat(!s.view.Heat()) }), checked: func() bool { return s.view.Heat() }})),
		c.menu(&command{label: i18n.T("Keep This Run as a Case…"), do: s.keepAsCase}))
}

func (s *studio) samplesMenu() []*fyne.MenuItem {
	return s.controls.menu(
		&command{label: i18n.T("Gallery…"), key: fyne.KeyO, with: ctrlShift, do: s.showGallery},
		&command{label: i18n.T("Lessons…"), key: fyne.KeyL, with: ctrl, do: s.showLessons}, nil,
		&command{label: i18n.T("Compile a Two-Counter Machine…"), do: s.askForCounterMachine},
		&command{label: i18n.T("Nest Loops to a Depth…"), do: s.askForNesting},
		&command{label: i18n.T("The Paper's Four Levels"), do: func() { s.chooseSample("four-levels") }})
}

func (s *studio) showGallery() { gallery.ShowSamples(s.dialog(), s.window.Canvas(), s.chooseSample) }

func (s *studio) showLessons() {
	s.keepAttempt()
	gallery.ShowLessons(s.dialog(), s.window.Canvas(), s.app.store, s.chooseSample)
}

// showContextMenu leaves out what does not apply to the cell.
func (s *studio) showContextMenu(_ vm.Pos, at fyne.Position) {
	c, e := s.controls, &s.edit
	applicable := func(commands ...*command) (items []*fyne.MenuItem) {
		for _, cmd := range commands {
			if cmd == nil && len(items) > 0 || cmd != nil && cmd.isEnabled() {
				items = append(items, c.item(cmd))
			}
		}
		return items
	}
	items := applicable(e.aim, e.expand, nil)
	if in := s.selectedInstr(); !in.IsEmpty() && len(s.variants(in)) > 1 {
		items = append(submenu(i18n.T("Change"), s.variantItems(in)), items...)
	}
	s.layer.Clear()
	ui.PopUpMenu(s.grid, at, slices.Concat(items,
		applicable(e.cut, e.copy, e.paste, e.duplicate, e.remove, e.rotateRight, e.rotateLeft, e.selectIsland, nil),
		submenu(i18n.T("Rows and Columns"), applicable(e.lines...)),
		applicable(e.makeOrigin, e.note, nil, e.breakpoint, e.condition, e.runTo))...)
}

// focusNextPane goes round the grid, the notices, the palette and the setup.
func (s *studio) focusNextPane() {
	switch c := s.window.Canvas(); {
	case c.Focused() == s.grid && s.notices.First != nil:
		c.Focus(s.notices.First)
	case c.Focused() == s.grid || c.Focused() == s.notices.First:
		c.Focus(s.palette.Search)
	case c.Focused() == s.palette.Search && !s.running:
		s.setup.Focus(c)
	default:
		s.grid.Focus()
	}
}
