// Package export is the dialogs that turn a program into a figure, a table or an app.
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

// Topic is that of the notice that says where an export went.
const Topic message.Topic = "export"

// A Host is the window that the dialogs open in.
type Host interface {
	message.User
	Dialog() *ui.Dialog
	Later(func())
}

// A Namer suggests where an export goes.
type Namer interface {
	Folder() string
	BaseName() string
}

type exporter struct {
	doc   *document.Document
	user  Host
	names Namer
}

// Commands returns the ways to export a document.
func Commands(doc *document.Document, user Host, names Namer) (figure, app *command.Command) {
	x := exporter{doc, user, names}
	hasTiles := func() bool { return doc.Grid().Len() > 0 }
	return &command.Command{Label: phrase.New("Export…"), Key: fyne.KeyE, With: command.Ctrl, Do: x.askForFigure, Enabled: hasTiles, Settles: true},
		&command.Command{Label: phrase.New("Export as App…"), Key: fyne.KeyE, With: command.CtrlShift, Do: func() { x.askForApp(nil) }, Enabled: hasTiles, Settles: true}
}

func (x exporter) choosePath(title phrase.Phrase, name string, extensions []string, then func(path string)) {
	x.user.ChoosePath(message.PathRequest{
		Title: title, Verb: phrase.New("Export"), Dir: x.names.Folder(), Name: name, Extensions: extensions, Creating: extensions != nil, Then: then,
	})
}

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
