package samples

import (
	"bytes"
	"io/fs"
	"slices"
	"sync"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// Library returns the ready-made blocks, one in each file. A file's title is the name of
// its block. All callers share the result, and must not change it.
func Library() []gridfile.File { return library() }

// Lending is the [Library], and then a second version of each of its blocks that has names. That one
// uses only DS, for a program that walks the ring itself or has no pointer to spare.
func Lending() outline.Library { return lending() }

var (
	library = sync.OnceValue(func() []gridfile.File { return readFolder("library") })
	lending = sync.OnceValue(func() outline.Library { return slices.Concat(library(), readFolder("library/stack")) })
)

func readFolder(folder string) (all []gridfile.File) {
	// Nothing here can fail: the files are embedded, and a test reads every one.
	paths, _ := fs.Glob(files, folder+"/*.grid")
	for _, path := range paths {
		data, _ := files.ReadFile(path)
		f, _ := gridfile.Read(bytes.NewReader(data))
		all = append(all, f)
	}
	return all
}
