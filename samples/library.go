package samples

import (
	"bytes"
	"sync"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Library returns the ready-made blocks, a file each. A file's title is the name of its block. Do not change them.
func Library() []gridfile.File { return library() }

var library = sync.OnceValue(func() (all []gridfile.File) {
	entries, _ := files.ReadDir("library") // it is embedded, and a test reads every file
	for _, entry := range entries {
		data, _ := files.ReadFile("library/" + entry.Name())
		f, _ := gridfile.Read(bytes.NewReader(data))
		all = append(all, f)
	}
	return all
})
