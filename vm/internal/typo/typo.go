// Package typo guesses what a misspelled word was meant to be.
package typo

import (
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Nearest returns the candidate that is fewest edits from word, and the first of those
// that tie. It returns "" if every one needs more than maxEdits.
func Nearest(word string, candidates []string, maxEdits int) (best string) {
	const longestTypo = 40
	if len(word) > longestTypo {
		return ""
	}
	for _, candidate := range candidates {
		edits := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate))
		if edits <= maxEdits {
			best = candidate
			maxEdits = edits - 1
		}
	}
	return best
}

// Suggest adds "did you mean" to an error, if there is something to suggest.
func Suggest(cause error, instead string) error {
	if instead == "" {
		return cause
	}
	return phrase.New("%s; did you mean %s?", cause, instead)
}
