// Package export has the dialogs that turn a program into something to share.
//
// The Export dialog writes a figure, which is a picture, an animation or a table
// of a run, or else compiles the program with Go. The Export as App dialog makes
// a standalone app. Both write their files in the background.
package export

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Topic is the topic of the notice that says where an export went.
const Topic message.Topic = "export"

// A Host is the window that the dialogs open in.
type Host interface {
	message.User
	Dialog() *ui.Dialog
	// Later runs a function on the UI goroutine.
	Later(func())
}

// A Namer suggests where an export goes.
type Namer interface {
	Folder() string
	BaseName() string
}

// An exporter runs the export dialogs for one document.
type exporter struct {
	doc   *document.Document
	user  Host
	names Namer
}

// Commands returns the ways to export a document.
func Commands(doc *document.Document, user Host, names Namer) (figure, app *command.Command) {
	x := exporter{doc: doc, user: user, names: names}
	hasTiles := func() bool { return doc.Grid().Len() > 0 }
	figure = &command.Command{
		Label:   phrase.New("Export…"),
		Key:     fyne.KeyE,
		With:    command.Ctrl,
		Do:      x.askForFigure,
		Enabled: hasTiles,
		Settles: true,
	}
	app = &command.Command{
		Label:   phrase.New("Export as App…"),
		Key:     fyne.KeyE,
		With:    command.CtrlShift,
		Do:      func() { x.askForApp(nil) },
		Enabled: hasTiles,
		Settles: true,
	}
	return figure, app
}

// choosePath asks where to write an export. The first extension is added to a name that has none of them.
func (x exporter) choosePath(title phrase.Phrase, name string, extensions []string, then func(path string)) {
	x.user.ChoosePath(message.PathRequest{
		Title:      title,
		Verb:       phrase.New("Export"),
		Dir:        x.names.Folder(),
		Name:       name,
		Extensions: extensions,
		Creating:   extensions != nil,
		Then:       then,
	})
}

// report tells the user how an export ended.
func (x exporter) report(path string, err error) {
	switch {
	case errors.Is(err, context.Canceled):
		x.user.Say(phrase.New("The export was cancelled."))
	case err != nil:
		message.ShowError(x.user, phrase.New("Could not export: %s.", i18n.Cause(err)))
	default:
		x.user.Dismiss(message.ErrorTopic)
		x.user.Post(message.Notice{Topic: Topic, Text: phrase.New("Exported %s", path)})
	}
}
