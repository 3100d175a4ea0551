package editor

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// copy puts a clip on the clipboard with the blocks that it calls, and reports whether it could.
func (e *Editor) copy(clip gridfile.File) bool {
	text, err := gridfile.FormatCells(clip)
	if e.refused(err) {
		return false
	}
	e.user.Clipboard().SetContent(text + e.config.Blocks.Pack(clip))
	e.user.Say(phrase.New("Copied."))
	return true
}

func (e *Editor) cut() {
	if e.copy(e.doc.Uprooted()) {
		e.doc.Cut()
	}
}

func (e *Editor) paste() {
	clip, err := gridfile.ParseCells(e.user.Clipboard().Content())
	if err == nil && clip.Program.Grid.Len() == 0 {
		err = phrase.New("the clipboard holds no tiles")
	}
	if err != nil {
		message.ShowError(e.user, phrase.New("Could not paste: %s", i18n.Cause(err)))
		return
	}
	e.config.Blocks.Unpack(clip, e.hold)
}

// hold takes a clip in hand, so that the user can choose where it goes.
func (e *Editor) hold(clip gridfile.File) {
	clip, err := document.Gripped(clip)
	if e.refused(err) {
		return
	}
	e.inHand = inHand{clip: clip}
	e.grid.Hold(clip.Program.Grid, func(at vm.Pos) { e.placeClip(clip, at) })
}
