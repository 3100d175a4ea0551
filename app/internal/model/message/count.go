package message

import (
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Count reads an answer that is a whole number, which may be written as the app shows it, in groups of three.
func Count(text string) (int64, error) {
	digits := strings.Join(strings.Fields(text), "")
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n < 0 {
		return 0, phrase.New("%q is not a count: use digits only", text)
	}
	return n, nil
}

// OptionalCount is like [Count], but reads a blank answer as 0.
func OptionalCount(text string) (int64, error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil
	}
	return Count(text)
}
