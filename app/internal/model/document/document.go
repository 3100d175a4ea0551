// Package document is the program being edited, with its selection and its
// undo history. It needs no window.
//
// A mark is a note or a breakpoint on a cell. Marks travel with their tiles.
// A clip is some tiles with their marks, as copied, cut or moved. It is kept in a
// [gridfile.File], because that is what the clipboard holds.
// An island is a group of tiles that are joined by their sides and touch no others.
package document

import (
	"cmp"
	"maps"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A state shares almost all its memory with its neighbours in the history, so
// undo simply keeps every one. Its maps and slices are never changed in place.
type state struct {
	file      gridfile.File
	selection vm.Grid
	version   int
	slid      mapping // how the edit that made it moved rows or columns; nil if it did not
	laid      bool    // that edit has laid the walks that its names need
}

// Hooks connect a document to the rest of its window. Any of them may be nil.
type Hooks struct {
	// OnReplace is called when another file takes the place of this one.
	OnReplace func()
	// OnEdit is called after an edit, an undo or a redo.
	OnEdit func(before gridfile.File)
	// OnChange follows both of those, and any change of the selection or of what is saved.
	OnChange func()
	// Complete may add to an edit of the tiles, within the same undo step.
	Complete func(before, after gridfile.File) outline.Edit
}

// A Document is a file under edit.
type Document struct {
	hooks Hooks

	now        state
	undo, redo []state
	versions   int     // how many there have been
	saved      int     // the version on disk, or -1 if none is
	slid       mapping // how the latest edit, undo or redo moved tiles
	was        vm.Grid // the grid before it
	typingIn   string  // the field that the latest edit came from

	analysis *flow.Analysis
	analysed int // the version that the analysis is of

	structure *outline.Map
	surveyed  int // the version that the structure is of

	trusted *vm.Grid // of that version; nil until it is asked for
}

// New returns a document with no unsaved changes, and no hooks.
func New(file gridfile.File) *Document { return NewWithHooks(file, Hooks{}) }

// NewWithHooks is [New] for a document that others follow.
func NewWithHooks(file gridfile.File, hooks Hooks) *Document {
	if hooks.OnReplace == nil {
		hooks.OnReplace = func() {}
	}
	if hooks.OnEdit == nil {
		hooks.OnEdit = func(gridfile.File) {}
	}
	if hooks.OnChange == nil {
		hooks.OnChange = func() {}
	}
	if hooks.Complete == nil {
		hooks.Complete = func(_, after gridfile.File) outline.Edit { return outline.Unmoved(after) }
	}
	return &Document{hooks: hooks, now: state{file: outline.Labelled(file)}}
}

// Replace starts on another file, with no history and no unsaved changes.
func (d *Document) Replace(file gridfile.File) {
	version := d.versions + 1
	*d = Document{
		hooks:    d.hooks,
		now:      state{file: outline.Labelled(file), version: version},
		versions: version,
		saved:    version,
	}
	d.hooks.OnReplace()
	d.hooks.OnChange()
}

// File returns the content. It stays as it is whatever is edited later.
func (d *Document) File() gridfile.File { return d.now.file }

// Grid returns the program's cells.
func (d *Document) Grid() vm.Grid { return d.now.file.Program.Grid }

// Version identifies the content: it differs whenever that does.
func (d *Document) Version() int { return d.now.version }

// Dirty reports whether the content differs from what was last saved.
func (d *Document) Dirty() bool { return d.now.version != d.saved }

// MarkSaved notes that the content is now on disk.
func (d *Document) MarkSaved() {
	d.saved = d.now.version
	d.typingIn = ""
	d.hooks.OnChange()
}

// MarkUnsaved notes that no version of the content is on disk.
func (d *Document) MarkUnsaved() {
	d.saved = -1
	d.hooks.OnChange()
}

// Change makes one undoable edit. It must replace maps and slices, not alter them.
func (d *Document) Change(edit func(*gridfile.File)) { d.Type("", edit) }

// Type is Change for a text field: a run of edits from one field is one undo.
func (d *Document) Type(field string, edit func(*gridfile.File)) {
	next := d.now.file
	edit(&next)
	d.commit(field, state{file: next, selection: refreshed(d.now.selection, d.Grid(), next.Program.Grid)})
}

// Amend is Change for an edit that finishes the latest one, so that one undo takes back both.
func (d *Document) Amend(edit func(*gridfile.File)) {
	const field = "amendment"
	d.typingIn = field
	d.Type(field, edit)
	d.typingIn = ""
}

// commit makes a state the present one. If only its selection differs, that is no edit.
func (d *Document) commit(field string, next state) {
	if next.file.Equal(d.now.file) {
		d.now.selection = next.selection
	} else {
		d.record(field, next)
	}
	d.hooks.OnChange()
}

func (d *Document) record(field string, next state) {
	before := d.now.file
	next = d.completed(next)
	if stillTyping := field != "" && field == d.typingIn; !stillTyping {
		d.undo = append(d.undo, d.now)
	}
	d.versions++
	next.version = d.versions
	d.now = next
	d.redo = nil
	d.typingIn = field
	d.slid = next.slid
	d.was = before.Program.Grid
	d.hooks.OnEdit(before)
}

// Displaced returns a test for the cells that the latest change slid or took
// away along with their row or column, or nil if it slid none.
func (d *Document) Displaced() func(vm.Pos) bool {
	to := d.slid
	if to == nil {
		return nil
	}
	// After an undo the mapping runs the other way, but a cell that a tile has moved onto shows it.
	was := d.was
	now := d.Grid()
	return func(cell vm.Pos) bool {
		moved, kept := to(cell)
		return !kept || moved != cell || !was.At(cell).Equal(now.At(cell))
	}
}

// Followed returns where the latest edit slid a cell. After an undo it is only a guess.
func (d *Document) Followed(cell vm.Pos) vm.Pos {
	if d.slid != nil && len(d.redo) == 0 {
		if to, kept := d.slid(cell); kept {
			return to
		}
	}
	return cell
}

// Map returns the structure of this version, which it works out at most once.
func (d *Document) Map() *outline.Map {
	if d.structure == nil || d.surveyed != d.now.version {
		d.structure = samples.Lending().Survey(d.now.file)
		d.surveyed = d.now.version
		d.trusted = nil
	}
	return d.structure
}

// Apply makes an edit of this version's structure, and selects some tiles.
func (d *Document) Apply(e outline.Edit, selection vm.Grid) {
	d.commit("", state{file: e.File, selection: selection, slid: e.To, laid: true})
}

// refreshed returns a selection with the tiles that its cells hold after an edit.
func refreshed(selection, before, after vm.Grid) vm.Grid {
	if before == after {
		return selection
	}
	b := selection.Edit()
	for p := range selection.All() {
		b.Set(p, after.At(p))
	}
	return b.Grid()
}

// CanUndo reports whether there is an edit to undo.
func (d *Document) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether there is an edit to redo.
func (d *Document) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back the latest edit, if there is one.
func (d *Document) Undo() { d.travel(&d.undo, &d.redo) }

// Redo makes again the edit last undone, if there is one.
func (d *Document) Redo() { d.travel(&d.redo, &d.undo) }

// travel takes the top state of one history, and puts the present state on the other.
func (d *Document) travel(from, to *[]state) {
	if len(*from) == 0 {
		return
	}
	last := len(*from) - 1
	leaving, arriving := d.now, (*from)[last]
	*from = (*from)[:last]
	*to = append(*to, leaving)

	// The edit being crossed is the one that made the later of the two states.
	d.slid = leaving.slid
	if arriving.version > leaving.version {
		d.slid = arriving.slid
	}
	d.now = arriving
	d.typingIn = ""
	d.was = leaving.file.Program.Grid
	d.hooks.OnEdit(leaving.file)
	d.hooks.OnChange()
}

// SetNote changes a cell's note in a file that is about to be committed. Empty text removes it.
func SetNote(f *gridfile.File, p vm.Pos, text string) {
	f.Notes = withMark(f.Notes, p, text, text != "")
}

// SetBreakpoint is [SetNote] for a breakpoint, which nil removes.
func SetBreakpoint(f *gridfile.File, p vm.Pos, b *gridfile.Breakpoint) {
	f.Breakpoints = withMark(f.Breakpoints, p, *cmp.Or(b, &gridfile.Breakpoint{}), b != nil)
}

type mark interface{ string | gridfile.Breakpoint }

func withMark[M mark](marks map[vm.Pos]M, p vm.Pos, value M, present bool) map[vm.Pos]M {
	changed := map[vm.Pos]M{}
	maps.Copy(changed, marks)
	changed[p] = value
	if !present {
		delete(changed, p)
	}
	return changed
}
