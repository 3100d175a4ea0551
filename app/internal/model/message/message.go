// Package message is how the owners of state speak to the user without knowing of
// a window. Its texts are phrases, so they can be shown again in another language.
package message

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Text is anything that can be put into the user's language.
type Text = phrase.Translatable

// A Notifier shows messages that need no answer.
type Notifier interface {
	Say(Text) // on the status line, until something else happens
	Post(Notice)
	Dismiss(Topic)
}

// An Prompter puts questions. Each call returns at once; the answer comes by callback, or never.
type Prompter interface {
	Ask(Question)
	Prompt(Form)
	ChoosePath(PathRequest)
}

// A User can be told and asked.
type User interface {
	Notifier
	Prompter
}

// An Action is a button.
type Action struct {
	Label Text
	Do    func()
	// Destructive keeps it from being the default, and from being pressed by the gesture that showed it.
	Destructive bool
}

// A Topic names a notice. A new one replaces the one on the same topic.
type Topic string

// ErrorTopic is the topic of whatever was last refused. The next edit dismisses it.
const ErrorTopic Topic = "complaint"

// Tone is how much a notice matters.
type Tone uint8

// The tones.
const (
	Informing Tone = iota
	Warning
	Alarming
)

// A Notice stays, without blocking anything, until it is dealt with.
type Notice struct {
	Topic   Topic
	Tone    Tone
	Text    Text
	Actions []Action // each also dismisses it
	OnClose func()   // may be nil; called when the user closes it without an action
}

// A Question has buttons for answers, besides Cancel.
type Question struct {
	Title, Text Text
	Answers     []Action
}

// A Field is one entry of a form.
type Field struct {
	Label             Text
	Text, Placeholder string
	Lines             int // 0 for one
}

// A Form stays open while Use finds fault with the answers.
type Form struct {
	Title, Verb Text
	Fields      []Field
	Use         func(answers []string) error
	// OnType, if set, makes the form a draft: it gets the answers after every
	// keystroke and nil when the form closes, and saving or closing confirms the form.
	OnType func(answers []string)
}

// A PathRequest says what kind of path is wanted.
type PathRequest struct {
	Title, Verb Text
	Dir, Name   string   // to start with
	Extensions  []string // of the files to list; nil for all
	// Creating asks before replacing a file, and adds the first extension to a
	// name that has none of them.
	Creating bool
	Use      func(path string) error // may be nil; its error is shown
	Then     func(path string)       // may be nil; called once Use has worked and the dialog has gone
}

// ShowError says that something failed.
func ShowError(t Notifier, text Text) { t.Post(Notice{Topic: ErrorTopic, Tone: Alarming, Text: text}) }

// Refused says why something could not be done, and reports whether there was an error.
func Refused(t Notifier, err error) bool {
	if err != nil {
		ShowError(t, phrase.New("That cannot be done: %s.", i18n.Cause(err)))
	}
	return err != nil
}
