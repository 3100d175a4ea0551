// Package message lets the model inform and question the user without depending on
// a window. Its texts are phrases, so they can be shown again in another language.
//
// A status message is one passing line. A notice is a banner that stays until it
// is dealt with. Questions, forms and path requests are dialogs.
package message

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Text is anything that can be put into the user's language.
type Text = phrase.Translatable

// A Notifier shows messages that need no answer.
type Notifier interface {
	// Say shows text on the status line until something else happens.
	Say(Text)
	// Post shows a notice, in place of any other on the same topic.
	Post(Notice)
	// Dismiss removes the notice on a topic, if there is one.
	Dismiss(Topic)
}

// A Prompter asks questions. Each call returns at once; the answer comes by callback, unless the user cancels.
type Prompter interface {
	Ask(Question)
	Prompt(Form)
	ChoosePath(PathRequest)
}

// A User is the person at the window, who can be both notified and prompted.
type User interface {
	Notifier
	Prompter
}

// An Action is a button.
type Action struct {
	Label Text
	Do    func()
	// Destructive keeps the button from being the default, and makes it
	// ignore the second half of a double click that made it appear.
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

// A Form is a dialog of text fields. It stays open while Use returns an error, and shows that error.
type Form struct {
	// Verb is the label of the button that confirms the form.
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
	Dir, Name   string   // the folder and file name to start with
	Extensions  []string // of the files to list; nil for all
	// Creating asks before replacing a file, and adds the first extension to a
	// name that has none of them.
	Creating bool
	Use      func(path string) error // may be nil; its error is shown
	Then     func(path string)       // may be nil; called once Use has worked and the dialog has gone
}

// ShowError posts a notice that something failed.
func ShowError(t Notifier, text Text) {
	t.Post(Notice{Topic: ErrorTopic, Tone: Alarming, Text: text})
}

// Refused reports whether err is an error, and if so tells the user why the action could not be done.
func Refused(t Notifier, err error) bool {
	if err == nil {
		return false
	}
	ShowError(t, phrase.New("That cannot be done: %s.", i18n.Cause(err)))
	return true
}
