package workspace

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (w *Workspace) copyResult() {
	snapshot := w.run.Snapshot()
	if snapshot == nil {
		return
	}
	if snapshot.OfList {
		w.run.List(w.copyValues)
	} else {
		w.copyValues(snapshot.Result)
	}
}

// copyValues spells them in the background, because a huge integer takes a second.
func (w *Workspace) copyValues(values []vm.Value) {
	go func() {
		text := gridfile.FormatValues(values)
		w.window.Later(func() { w.copyText(text) })
	}()
}

func (w *Workspace) copyText(text string) {
	w.window.Clipboard().SetContent(text)
	w.window.Say(phrase.New("Copied."))
}
