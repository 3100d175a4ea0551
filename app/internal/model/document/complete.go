package document

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// mostNamedTiles is the size beyond which following the names would slow every edit.
// The checks still report a tile that has lost its node.
const mostNamedTiles = 200_000

// mostFramedTiles is likewise the size beyond which blocks do not move aside.
const mostFramedTiles = 20_000

// completed adds to an edit the blocks that it calls and the walks that its names need,
// and moves aside the blocks that it has crowded.
func (d *Document) completed(next state) state {
	before := d.now.file
	tilesChanged := next.file.Program.Grid != before.Program.Grid
	if tilesChanged {
		next = next.then(d.hooks.Complete(before, next.file))
	}
	if next.laid {
		return next
	}
	// An edit that slides rows or columns has moved the blocks along with the rest.
	placedFreely := tilesChanged && next.slid == nil
	if isNamed(next.file) {
		next = withWalks(next, tilesChanged)
	}
	if placedFreely && hasFrames(before) {
		next = next.then(d.Map().ClearFrames(next.file))
	}
	return next
}

func hasFrames(f gridfile.File) bool {
	return f.Program.Grid.Len() <= mostFramedTiles && len(f.Program.Grid.Blocks()) > 0
}

func withWalks(next state, tilesChanged bool) state {
	// A grid that was walked by hand is left alone, unless a change of the setup has led it astray.
	if tilesChanged || len(outline.Survey(next.file).NameProblems()) > 0 {
		next = next.then(outline.LayWalks(next.file))
	}
	return next
}

func isNamed(f gridfile.File) bool {
	return f.Program.Grid.Len() <= mostNamedTiles && f.Program.HasNames()
}

// then returns a state after a further edit, which becomes a part of the one that made it.
func (s state) then(e outline.Edit) state {
	if e.File.Program.Grid == s.file.Program.Grid {
		s.file = e.File
		return s
	}
	var selection vm.Builder
	for cell := range s.selection.All() {
		if to, kept := e.To(cell); kept {
			selection.Set(to, e.File.Program.Grid.At(to))
		}
	}
	soFar := outline.Unmoved(s.file)
	if s.slid != nil {
		soFar.To = s.slid
	}
	s.slid = soFar.Then(e).To
	s.file = e.File
	s.selection = selection.Grid()
	return s
}

// Relabel makes an edit that changes only names, and so needs no walks.
func (d *Document) Relabel(f gridfile.File) {
	d.commit("", state{file: f, selection: refreshed(d.now.selection, d.Grid(), f.Program.Grid), laid: true})
}

// Shown returns the content as it should be shown, with only those labels that are sure to be true.
func (d *Document) Shown() gridfile.File {
	f := d.now.file
	if !isNamed(f) {
		return f
	}
	m := d.Map()
	if d.trusted == nil {
		d.trusted = new(m.Trusted())
	}
	f.Program.Grid = *d.trusted
	return f
}
