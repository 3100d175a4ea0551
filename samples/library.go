package samples

import (
	"bytes"
	"sync"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Library returns the ready-made blocks, one in each file. A file's title is the name of
// its block. All callers share the result, and must not change it.
func Library() []gridfile.File { return library() }

var library = sync.OnceValue(func() (all []gridfile.File) {
	// Nothing here can fail: the files are embedded, and a test reads every one.
	entries, _ := files.ReadDir("library")
	for _, entry := range entries {
		data, _ := files.ReadFile("library/" + entry.Name())
		f, _ := gridfile.Read(bytes.NewReader(data))
		all = append(all, f)
	}
	return all
})
