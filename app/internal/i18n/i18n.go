// Package i18n puts the interface into the user's language.
//
// A catalogue holds the translations of every message into one language.
// A message's ID is its English format string, so English needs no catalogue. The
// catalogues are in assets/translations, and go-i18n chooses among a message's plural forms.
package i18n

import (
	"cmp"
	"encoding/json"
	"sync"
	"sync/atomic"

	locale "github.com/jeandeaual/go-locale"
	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/language"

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

// localizer is nil for English. It is atomic because exports translate on other goroutines.
var localizer atomic.Pointer[goi18n.Localizer]

// Use switches language. Text already on screen does not change.
func Use(choice Language) {
	if choice == System {
		name, _ := locale.GetLanguage() // an unknown language gets English
		choice = Language(name)
	}
	if choice == Spanish {
		localizer.Store(spanish())
	} else {
		localizer.Store(nil)
	}
}

var spanish = sync.OnceValue(func() *goi18n.Localizer {
	messages, err := readCatalogue(assets.Spanish, assets.SpanishPlurals)
	if err != nil {
		panic(err) // they are embedded, and a test reads them
	}
	bundle := goi18n.NewBundle(language.Spanish)
	bundle.MustAddMessages(language.Spanish, messages...)
	return goi18n.NewLocalizer(bundle, string(Spanish))
})

// readCatalogue parses a language's two files. It does not use go-i18n's own
// reader, which reserves words such as "description" that are also our IDs.
func readCatalogue(plainJSON, pluralJSON []byte) (messages []*goi18n.Message, err error) {
	var plain map[string]string
	if err := json.Unmarshal(plainJSON, &plain); err != nil {
		return nil, err
	}
	var plural map[string]*goi18n.Message
	if err := json.Unmarshal(pluralJSON, &plural); err != nil {
		return nil, err
	}
	for id, text := range plain {
		messages = append(messages, &goi18n.Message{ID: id, Other: text})
	}
	for id, forms := range plural {
		forms.ID = id
		messages = append(messages, forms)
	}
	return messages, nil
}

// Translate is the app's translator, in the sense of package phrase. It returns what it does not know unchanged.
func Translate(english string) string {
	current := localizer.Load()
	if current == nil {
		return english
	}
	// Messages are formats for fmt, and never Go templates.
	request := &goi18n.LocalizeConfig{MessageID: english, TemplateParser: template.IdentityParser{}}
	if plural, count, isPlural := phrase.CutCount(english); isPlural {
		request.MessageID = plural
		request.PluralCount = count
	}
	translated, _ := current.Localize(request) // a user's own text is not in the catalogue
	return cmp.Or(translated, english)
}

// T is fmt.Sprintf in the user's language.
func T(format string, args ...any) string { return Of(phrase.New(format, args...)) }

// Plural is [T] for a text whose wording depends on a count, as in [phrase.Plural].
func Plural(count int, singular, plural string, args ...any) string {
	return Of(phrase.Plural(count, singular, plural, args...))
}

// Of returns a phrase in the user's language.
func Of(text phrase.Translatable) string { return text.In(Translate) }

// Prose returns text of a file, which is translated if it is a built-in sample's.
func Prose(text string) phrase.Translatable { return prose(text) }

type prose string

func (p prose) In(translate func(string) string) string { return translate(string(p)) }
