package vm

import (
	"embed"
	"io/fs"
)

//go:embed *.go console/*.go grid/*.go gridfile/*.go instr/*.go phrase/*.go plane/*.go value/*.go
//go:embed internal/arith/*.go internal/charset/*.go internal/engine/*.go internal/machine/*.go internal/word/*.go
var source embed.FS

// Source returns the Go source of the machine, from which package compile takes what a compiled program needs.
func Source() fs.FS { return source }
