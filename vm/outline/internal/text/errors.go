package text

import "github.com/grid-programs/gridstudio/vm/phrase"

// These errors are each reported from more than one place.
var (
	errTooDeep     = phrase.New("it is nested more than %d deep", MaxNesting)
	errMisaligned  = phrase.New("this line is not indented like any before it")
	errUnreachable = phrase.New("this line can never run: the path has ended before it")
)
