// Package clocale makes English the language under the C locale, for which
// Fyne's lang would log an error as it starts. Go initialises packages in order
// of readiness and then of path, so with only these imports this one runs first.
package clocale

import (
	"cmp"
	"os"
	"strings"
)

func init() {
	if strings.HasPrefix(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")), "C.") && os.Getenv("LANGUAGE") == "" {
		_ = os.Setenv("LANGUAGE", "en") // a constant name cannot be refused
	}
}
