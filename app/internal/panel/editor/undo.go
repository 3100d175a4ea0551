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

func (e *Editor) undo() {
	what := e.retrace(e.doc.Undo)
	e.user.Say(phrase.New("Undone: %s.", what))
}

func (e *Editor) redo() {
	what := e.retrace(e.doc.Redo)
	e.user.Say(phrase.New("Redone: %s.", what))
}

// retrace takes a step of undo or redo, and returns what it changed. It brings the
// change into view, and puts the cursor back so that typing goes on where it left off.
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
