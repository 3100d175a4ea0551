package edit

import (
	"io"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// Read reads an outline and lays it out.
func Read(r io.Reader, library Library) (gridfile.File, error) {
	content, err := gridfile.ReadText(r)
	if err != nil {
		return gridfile.File{}, err
	}
	source, err := text.Parse(content, library.Context(vm.Program{}))
	if err != nil {
		return source.File, err
	}

	f := source.File
	if source.GivesTiles() {
		f.Comments = text.WithoutGenerated(paths.Survey(f), f.Comments)
		return f, nil
	}
	routines, err := withLaidTiles(source, f, nil)
	if err != nil {
		return gridfile.File{}, &gridfile.Error{Cause: err}
	}
	result := layOut(f, nil, routines)
	result.File = text.Annotate(paths.Survey(result.File), source)
	if len(source.Borrowed) == 0 {
		return Adopt(result.File), nil
	}
	result, err = lendAndLay(result, library, source.Borrowed)
	if err != nil {
		return gridfile.File{}, err
	}
	result, err = Tidy(paths.Survey(result.File))
	return result.File, err
}

func lendAndLay(result Result, library Library, blocks []string) (Result, error) {
	result, err := library.Lend(result, blocks)
	if err == nil {
		result, err = LayWalks(result)
	}
	if err != nil {
		return Result{}, &gridfile.Error{Cause: err}
	}
	return result, nil
}

// Check returns the error that [Rewrite] would find in an outline.
func Check(outline string, context text.Context) error {
	_, err := text.ParseWithoutKeys(outline, context)
	return err
}

// Rewrite makes a program say what an edited outline does.
func Rewrite(m *paths.Map, outline string, library Library) (Result, error) {
	outline, err := gridfile.ReadText(strings.NewReader(outline))
	if err != nil {
		return Result{}, err
	}
	wanted, err := text.ParseWithoutKeys(outline, library.Context(m.File.Program))
	if err != nil {
		return Result{}, err
	}
	if wanted.GivesTiles() {
		return takeTiles(m, wanted.File), nil
	}

	// Renaming first keeps the tiles and the cases of a block, which would otherwise be deleted and added.
	if renames := guessRenames(m, wanted.Routines); len(renames) > 0 {
		m = paths.Survey(Rename(m.File, renames))
	}

	routines, err := withLaidTiles(wanted, m.File, m.Tree().Routines)
	if err != nil {
		return Result{}, &gridfile.Error{Cause: err}
	}
	result := conform(m, routines)
	after := paths.Survey(result.File)
	result.File = text.Annotate(after, wanted)
	result.File.Breakpoints = rescueBreakpoints(m, after, result)
	if len(wanted.Borrowed) > 0 {
		return lendAndLay(result, library, wanted.Borrowed)
	}
	result.File = Adopt(result.File)
	return result, nil
}

// takeTiles replaces the tiles, notes and comments of a file with those of a text that gives tiles.
func takeTiles(m *paths.Map, typed gridfile.File) Result {
	f := m.File
	f.Program.Grid = typed.Program.Grid.WithNodeNames(m.Grid.NodeNames())
	f.Notes = typed.Notes
	f.Comments = text.WithoutGenerated(m, typed.Comments)

	// The text of a regular program does not show the file's own comments, so the user has not deleted them.
	if _, irregular := text.Lines(m); irregular == nil {
		f.Comments = slices.Concat(m.File.Comments, f.Comments)
	}
	return Unchanged(f)
}

// conform makes a program have some routines. It patches the grid if it can, and otherwise lays all out afresh.
func conform(m *paths.Map, wanted []paths.Routine) Result {
	if result, _, ok := patch(m, wanted); ok {
		return result
	}
	return layOutAfresh(m, wanted)
}

func layOutAfresh(m *paths.Map, wanted []paths.Routine) Result {
	old := m.Tree()
	if old.Irregular != nil {
		// The tree does not have all the tiles that were in use, and the others must not be kept as strays.
		return layOut(text.WithoutCells(m.File), nil, wanted)
	}

	for i, r := range wanted {
		if predecessor, found := predecessorOf(r, i, old.Routines); found {
			inheritMarks(r.Path, predecessor.Path)
		}
	}
	return layOut(m.File, old.Routines, wanted)
}

// predecessorOf returns the old routine that a wanted one replaces.
// A block is known by its name, and any other routine by its index.
func predecessorOf(wanted paths.Routine, index int, old []paths.Routine) (paths.Routine, bool) {
	if wanted.IsBlock() {
		index = paths.IndexOfBlock(old, wanted.Name)
	}
	if index < 0 || index >= len(old) || old[index].Name != wanted.Name {
		return paths.Routine{}, false
	}
	return old[index], true
}

// inheritMarks makes new nodes stand for the old ones that have the same tiles, so that they get their marks.
// Each takes the first such node that is not far ahead and has not been taken.
func inheritMarks(fresh, old paths.Path) {
	const furthest = 30

	untaken := old.Flat()
	for _, n := range fresh.Flat() {
		i := slices.IndexFunc(untaken[:min(len(untaken), furthest)], n.SameTile)
		if i < 0 || n.IsOpenEnd() {
			continue
		}
		n.OnGrid = true
		n.At = untaken[i].At
		n.Lead = untaken[i].Lead
		untaken = slices.Delete(untaken, i, i+1)
	}
}
