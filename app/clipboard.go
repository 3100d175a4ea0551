package app

import (
	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (s *studio) copy() bool {
	text, err := gridfile.FormatCells(s.doc.Selected())
	if s.report(err); err == nil {
		s.app.fyne.Clipboard().SetContent(text)
		s.status.Set(i18n.T("Copied."))
	}
	return err == nil
}

func (s *studio) cut() {
	if s.copy() {
		s.doc.Delete()
	}
}

func (s *studio) paste() {
	clip, err := gridfile.ParseCells(s.app.fyne.Clipboard().Content())
	if err == nil && clip.Program.Grid.Len() == 0 {
		err = phrase.New("the clipboard holds no tiles")
	}
	if err != nil {
		s.complain(func() string { return i18n.T("Could not paste: %s", i18n.Explain(err)) })
		return
	}
	s.hold(clip)
}

func (s *studio) hold(clip gridfile.File) {
	clip, err := document.Gripped(clip)
	if s.report(err); err == nil {
		s.grid.Hold(clip.Program.Grid, func(at vm.Pos) { s.report(s.doc.Place(clip, at)) })
	}
}
