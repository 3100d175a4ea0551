package blocks

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// askForName calls use with a free name, once the form has gone.
func (c *Commands) askForName(title, verb phrase.Phrase, was string, use func(name string)) {
	c.user.Prompt(message.Form{
		Title: title, Verb: verb, Fields: []message.Field{{Label: say("Name"), Text: was}},
		Use: func(answers []string) error {
			if was != "" && answers[0] == was {
				return nil
			}
			err := outline.CheckNewName(c.doc.Grid(), answers[0])
			if err == nil {
				use(answers[0])
			}
			return err
		},
	})
}

func (c *Commands) askToMake() {
	selection := c.doc.Selection()
	c.askForName(say("Make a block of the selection"), say("Make"), "", func(name string) {
		c.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.MakeBlock(selection, name) }, func(outline.Edit) {
			if callers := c.block(name).Callers; len(callers) > 0 {
				c.editor.GoTo(callers[0])
			}
		})
	})
}

func (c *Commands) askForNew() {
	c.askForName(say("Start a block"), say("Make"), "", func(name string) {
		c.visits = append(c.visits, c.editor.Cursor())
		c.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.NewBlock(name) }, func(edit outline.Edit) { c.editor.GoOnAt(edit.First) })
	})
}

func (c *Commands) askToName() {
	cell := c.editor.Cursor()
	c.doc.SelectIsland(cell)
	entry, isIsland := c.doc.Map().IslandEntry(cell, c.doc.Selection())
	if !isIsland {
		message.Refused(c.user, say("these tiles are on the main path; select some and choose Make a Block"))
		return
	}
	c.askForName(say("Name the island that starts at %s", entry.Pos), say("Name It"), "", func(name string) {
		c.doc.Change(func(f *gridfile.File) {
			f.Program.Grid = f.Program.Grid.WithBlocks(append(f.Program.Grid.Blocks(), vm.Block{Name: name, Entry: entry}))
		})
		if calls := c.doc.Map().LiteralCalls(entry); calls > 0 {
			c.user.Post(message.Notice{
				Topic: message.ErrorTopic, Text: say("Calls that three literals aim at this island: %d.", calls),
				Actions: []message.Action{{Label: say("Call It by Name"), Do: func() {
					c.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.CallByName(name) }, func(outline.Edit) {})
				}}},
			})
		}
	})
}

func (c *Commands) askToRename(was string) {
	c.askForName(say("Rename a block, and its calls"), say("Rename"), was, func(name string) {
		c.doc.Change(func(f *gridfile.File) { *f = outline.Rename(*f, map[string]string{was: name}) })
	})
}

func (c *Commands) delete() {
	b := c.block(c.current())
	c.confirmLoss([]outline.Block{b}, func(cell vm.Pos) bool { return slices.Contains(b.Cells, cell) }, func() {
		c.doc.Apply(c.doc.Map().DeleteBlock(b.Name), vm.Grid{})
	})
}

// ConfirmDeleting calls then, after asking if the selection has a whole block that other tiles call.
func (c *Commands) ConfirmDeleting(then func()) {
	var leaving []outline.Block
	if whole := c.doc.WholeBlocks(); len(whole) > 0 && c.doc.Selection().Len() < c.doc.Grid().Len() {
		leaving = slices.DeleteFunc(c.doc.Map().Blocks(), func(b outline.Block) bool { return !slices.Contains(whole, b.Block) })
	}
	c.confirmLoss(leaving, c.doc.Selection().Has, then)
}

func (c *Commands) confirmLoss(leaving []outline.Block, goesToo func(vm.Pos) bool, then func()) {
	for _, b := range leaving {
		if stranded := slices.DeleteFunc(b.Callers, goesToo); len(stranded) > 0 {
			c.user.Ask(message.Question{
				Title: say("Delete %s?", vm.Text(b.Name)), Text: say("It is in use. Calls that would have nowhere to go: %d, the first at %s.", len(stranded), stranded[0]),
				Answers: []message.Action{{Label: say("Delete"), Do: then, Destructive: true}},
			})
			return
		}
	}
	then()
}
