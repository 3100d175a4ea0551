package edit

import (
	"sync"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Library is files that each have a ready-made block, named by the file's title.
// If several have one title, the first that suits a program is used.
type Library []gridfile.File

// Context returns what the text of a program may refer to.
func (l Library) Context(program vm.Program) text.Context {
	return text.Context{
		SetupNames: program.Grid.NodeNames(),
		UntilPops:  program.UntilPops,
		Library:    sync.OnceValue(l.effects),
	}
}

// Site returns the place in a program for a line that goes on a cell.
func (l Library) Site(m *paths.Map, cell vm.Pos) text.Site {
	return text.Site{Context: l.Context(m.File.Program), Routines: m.Tree().Routines, Cell: cell}
}

func (l Library) effects() map[string]paths.Effect {
	effects := map[string]paths.Effect{}
	for _, f := range l {
		effects[f.Title] = paths.Survey(f).Effects()[f.Title]
	}
	return effects
}

// Bundle returns a block for a program. It passes over one that has names if those could upset the program.
func (l Library) Bundle(name string, target *paths.Map) (b Bundle, found bool) {
	t := target.Tree()
	takesNames := t.Irregular == nil && names.Welcomes(t.Routines)
	for _, f := range l {
		if f.Title == name && (takesNames || !f.Program.HasNames()) {
			b, err := NewBundle(paths.Survey(f), "", []string{name})
			return b, err == nil
		}
	}
	return Bundle{}, false
}

// Lend continues an edit by copying in some blocks.
func (l Library) Lend(r Result, blocks []string) (Result, error) {
	for _, name := range blocks {
		m := paths.Survey(r.File)
		bundle, found := l.Bundle(name, m)
		if !found {
			return Result{}, phrase.New("there is no block called %s", vm.Text(name))
		}
		// A new block goes on free cells, so the rest of the edit stands.
		imported, _, err := Import(m, bundle, Keep)
		if err != nil {
			return Result{}, err
		}
		r.File = imported.File
	}
	return r, nil
}
