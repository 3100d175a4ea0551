// Package gridstudio gives both programs the name, ID and version in
// FyneApp.toml. It sits beside that file because go:embed cannot reach upward.
package gridstudio

import (
	_ "embed"

	"github.com/BurntSushi/toml"
)

//go:embed FyneApp.toml
var manifest string

// Details identifies the product.
type Details struct {
	Name, ID, Version string
	Build             int
}

// Metadata returns the details that this binary was built with.
func Metadata() Details {
	var parsed struct{ Details Details }
	if _, err := toml.Decode(manifest, &parsed); err != nil {
		panic(err) // the file is compiled in, and every test of --version reads it
	}
	return parsed.Details
}
