// Package values makes, renames and deletes the names that a program gives to its values.
package values

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Editor is the grid that the program is on.
type Editor interface {
	Cursor() vm.Pos
	ApplyInPlace(outline.Edit)
}

// Commands are what the user can do with names.
type Commands struct {
	// Rename and Delete act on the name of the cursor's tile.
	Make, Rename, Delete *command.Command

	doc    *document.Document
	editor Editor
	user   message.User
}

var say = phrase.New

// New returns the commands for a document.
func New(doc *document.Document, editor Editor, user message.User) *Commands {
	c := &Commands{doc: doc, editor: editor, user: user}
	onName := func() bool { return c.labelAtCursor() != "" }
	c.Make = &command.Command{
		Label:   say("Make a Name…"),
		Key:     fyne.KeyD,
		With:    command.CtrlShift,
		Settles: true,
		Enabled: c.allowed,
		Do:      c.AskToMake,
	}
	c.Rename = command.OnGrid(say("Rename This Value…"), "", 0, onName, func() { c.AskToRename(c.labelAtCursor()) })
	c.Delete = command.OnGrid(say("Delete This Value"), "", 0, onName, func() { c.AskToDelete(c.labelAtCursor()) })
	return c
}

// Menu returns all the commands.
func (c *Commands) Menu() *command.Command {
	return command.Menu(say("Values"), c.Make, c.Rename, c.Delete)
}

// ContextMenu returns those for a cell's menu, which apply only if its tile has a name.
func (c *Commands) ContextMenu() *command.Command {
	menu := command.Menu(say("Value"), c.Rename, c.Delete)
	menu.Enabled = c.Rename.IsEnabled
	return menu
}

// allowed is false in a lesson that has a palette of its own, since walks would need other tiles.
func (c *Commands) allowed() bool { return len(c.doc.File().Lesson.Palette) == 0 }

func (c *Commands) labelAtCursor() string { return c.doc.Grid().At(c.editor.Cursor()).Label() }

func (c *Commands) askForName(title, verb phrase.Phrase, field message.Field, use func(name string) error) {
	c.user.Prompt(message.Form{
		Title:  title,
		Verb:   verb,
		Fields: []message.Field{field},
		Use: func(answers []string) error {
			if unchanged := field.Text != "" && answers[0] == field.Text; unchanged {
				return nil
			}
			return use(answers[0])
		},
	})
}

// AskToMake asks for a new name.
func (c *Commands) AskToMake() {
	field := message.Field{Label: say("Name"), Placeholder: "speed"}
	c.askForName(say("Make a name for a value"), say("Make"), field, func(name string) error {
		edit, err := c.doc.Map().MakeName(name)
		if err != nil {
			return err
		}
		c.editor.ApplyInPlace(edit)
		c.user.Say(say("%s is now under My Values. Drag its tiles, or type its name.", name))
		return nil
	})
}

// AskToRename asks for another name in place of a label's.
func (c *Commands) AskToRename(label string) {
	_, old := instr.SplitLabel(label)
	field := message.Field{Label: say("Name"), Text: old}
	c.askForName(say("Rename a value, wherever it is used"), say("Rename"), field, func(name string) error {
		return c.relabel(c.doc.Map().RenameValue(label, name))
	})
}

// AskToNameNode asks for the name of a node of the setup. No name takes away the one that it has.
func (c *Commands) AskToNameNode(index int) {
	old := c.doc.Grid().NodeNames().At(index)
	field := message.Field{Label: say("Name, or nothing for none"), Text: old}
	c.askForName(say("Name node %d", index), say("Keep"), field, func(name string) error {
		switch {
		case old == "" && name == "":
			return nil
		case old == "":
			return c.relabel(c.doc.Map().NameNode(index, name))
		case name == "":
			c.AskToDelete(old)
			return nil
		}
		return c.relabel(c.doc.Map().RenameValue(old, name))
	})
}

func (c *Commands) relabel(f gridfile.File, err error) error {
	if err == nil {
		c.doc.Relabel(f)
	}
	return err
}

// AskToDelete deletes a name, after asking if any tile uses it.
func (c *Commands) AskToDelete(label string) {
	m := c.doc.Map()
	uses := m.Uses(label)
	if len(uses) == 0 {
		c.delete(label)
		return
	}
	outcome := say("Each get will become 0, and each set will throw its value away.")
	if m.KeepsItsTiles(label) {
		outcome = say("They will stay, as plain tiles.")
	}
	c.user.Ask(message.Question{
		Title:   say("Delete %s?", label),
		Text:    say("Tiles that use it: %d, the first at %s. %s", len(uses), uses[0], outcome),
		Answers: []message.Action{{Label: say("Delete"), Destructive: true, Do: func() { c.delete(label) }}},
	})
}

func (c *Commands) delete(label string) {
	edit, err := c.doc.Map().DeleteName(label)
	if !message.Refused(c.user, err) {
		c.editor.ApplyInPlace(edit)
	}
}
