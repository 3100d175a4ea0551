// Package i18n puts the interface into the user's language, through Fyne's lang.
package i18n

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"strings"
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
	systemIsSpanish = strings.HasPrefix(lang.SystemLocale().String(), string(Spanish))
	// translations holds lang's answers, because drawing asks every frame. It is nil for English.
	translations atomic.Pointer[map[string]string]
)

// Use switches language. Text already on screen does not change.
func Use(language Language) {
	if language != Spanish && (language != System || !systemIsSpanish) {
		_ = os.Setenv("LANGUAGE", string(English)) // a constant name cannot be refused
		translations.Store(nil)
		register(map[string]string{})
		return
	}
	_ = os.Setenv("LANGUAGE", string(Spanish))
	var catalogue map[string]string
	if err := json.Unmarshal(assets.Spanish, &catalogue); err != nil {
		fyne.LogError("Reading the translations", err)
	}
	register(catalogue)
	for english := range catalogue {
		catalogue[english] = lang.X(keyPrefix+english, english)
	}
	translations.Store(&catalogue)
}

// keyPrefix keeps our keys apart from Fyne's own, and from words that its catalogues reserve.
const keyPrefix = "grid:"

// register hands a catalogue to lang, which has no call to choose a language.
// On Linux it follows LANGUAGE; elsewhere it follows the system, so the
// catalogue is filed under every locale that it might settle on.
func register(catalogue map[string]string) {
	keyed := map[string]string{}
	for english, translated := range catalogue {
		keyed[keyPrefix+english] = translated
	}
	data, _ := json.Marshal(keyed) // strings always encode
	for _, locale := range []fyne.Locale{fyne.Locale(English), fyne.Locale(Spanish), lang.SystemLocale()} {
		if err := lang.AddTranslationsForLocale(data, locale); err != nil {
			fyne.LogError("Loading the translations", err)
		}
	}
}

// Translate translates one format string, or returns it if there is no translation.
func Translate(english string) string {
	if known := translations.Load(); known != nil {
		return cmp.Or((*known)[english], english)
	}
	return english
}

// T is fmt.Sprintf in the user's language.
func T(format string, args ...any) string { return Of(phrase.New(format, args...)) }

// Of returns a phrase in the user's language.
func Of(text phrase.Translatable) string { return text.In(Translate) }

// Prose returns text of a file, which is translated if it is a built-in sample's.
func Prose(text string) phrase.Translatable { return prose(text) }

type prose string

func (p prose) In(translate func(string) string) string { return translate(string(p)) }

// Explain is [Cause] in the user's language.
func Explain(err error) string { return Of(Cause(err)) }

// Cause gives the cause of an error, without the path that the caller names.
func Cause(err error) phrase.Translatable {
	if text, ok := err.(phrase.Translatable); ok {
		return text
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return phrase.New("the file or its folder does not exist")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return phrase.New("the file or its folder is protected")
	case errors.Is(err, syscall.ENOSPC):
		return phrase.New("the disk is full")
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return phrase.New("%s", err.Error())
}
