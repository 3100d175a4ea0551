// Package i18n puts the interface into the user's language, through Fyne's lang.
package i18n

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	_ "github.com/grid-programs/gridstudio/app/internal/i18n/clocale" // must run before lang
	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Language is a language of the interface.
type Language string

// The choices.
const (
	System  Language = ""
	English Language = "en"
	Spanish Language = "es"
)

var (
	spanish     atomic.Bool
	known       sync.Map // translations already looked up, since drawing asks every frame
	startLocale = lang.SystemLocale()
)

// Use switches language. Text already on screen does not change.
func Use(language Language) {
	if language == System {
		if language = English; strings.HasPrefix(startLocale.String(), string(Spanish)) {
			language = Spanish
		}
	}
	spanish.Store(language == Spanish)
	// Fyne has no call to choose a language. On Linux this turns its own few
	// words too; elsewhere ours are filed under the system's locale.
	_ = os.Setenv("LANGUAGE", string(language)) // a constant name cannot be refused
	catalogue := []byte("{}")
	if language == Spanish {
		catalogue = assets.Spanish
	}
	for _, locale := range []fyne.Locale{fyne.Locale(English), fyne.Locale(Spanish), lang.SystemLocale()} {
		if err := lang.AddTranslationsForLocale(catalogue, locale); err != nil {
			fyne.LogError("Loading the translations", err)
		}
	}
	known.Clear()
}

// Translate translates one format string, or returns it if there is no translation.
func Translate(english string) string {
	if !spanish.Load() || english == "" || strings.Contains(english, "{{") { // lang would run that as a template
		return english
	}
	if text, ok := known.Load(english); ok {
		return text.(string)
	}
	text := lang.L(english)
	known.Store(english, text)
	return text
}

// T is fmt.Sprintf in the user's language.
func T(format string, args ...any) string { return Of(phrase.New(format, args...)) }

// Of returns a phrase in the user's language.
func Of(text phrase.Translatable) string { return text.In(Translate) }

// Explain gives the cause of an error, without the path that the caller names.
func Explain(err error) string {
	if text, ok := err.(phrase.Translatable); ok {
		return Of(text)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return T("the file or its folder does not exist")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return T("the file or its folder is protected")
	case errors.Is(err, syscall.ENOSPC):
		return T("the disk is full")
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err.Error()
	}
	return err.Error()
}
