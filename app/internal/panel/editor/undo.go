package editor

import (
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// DocumentReplaced starts on a new program.
func (e *Editor) DocumentReplaced() {
	clear(e.cursors)
	e.version = e.doc.Version()
}

// DocumentEdited remembers where the user was in the version that has just been left.
func (e *Editor) DocumentEdited() {
	e.cursors[e.version] = e.grid.CursorPose()
	e.version = e.doc.Version()
}

func (e *Editor) undo() { e.user.Say(phrase.New("Undone: %s.", e.retrace(e.doc.Undo))) }
func (e *Editor) redo() { e.user.Say(phrase.New("Redone: %s.", e.retrace(e.doc.Redo))) }

// retrace brings what changed into view, and puts the cursor back so that typing goes on where it left off.
func (e *Editor) retrace(step func()) phrase.Phrase {
	was := e.doc.File()
	step()
	difference := document.Compare(was, e.doc.File())
	if e.doc.Grid() != was.Program.Grid {
		e.grid.SetCursorPose(e.cursors[e.doc.Version()])
	}
	if difference.Part == document.Cells {
		e.grid.Reveal(difference.Cell)
	} else {
		e.config.OnRetrace(difference.Part)
	}
	return difference.What
}
