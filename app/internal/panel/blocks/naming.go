package blocks

import (
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// askForName asks for a name that no block has, and calls use with it. Keeping the old name does nothing.
func (c *Commands) askForName(title, verb phrase.Phrase, was string, use func(name string)) {
	c.user.Prompt(message.Form{
		Title:  title,
		Verb:   verb,
		Fields: []message.Field{{Label: say("Name"), Text: was}},
		Use: func(answers []string) error {
			if was != "" && answers[0] == was {
				return nil
			}
			if err := outline.CheckNewName(c.doc.Grid(), answers[0]); err != nil {
				return err
			}
			use(answers[0])
			return nil
		},
	})
}

func (c *Commands) askToMake() {
	selection := c.doc.Selection()
	c.askForName(say("Make a block of the selection"), say("Make"), "", func(name string) {
		makeBlock := func(m *outline.Map) (outline.Edit, error) { return m.MakeBlock(selection, name) }
		c.editor.Rearrange(makeBlock, func(outline.Edit) { c.goToFirstCaller(name) })
	})
}

func (c *Commands) goToFirstCaller(name string) {
	if callers := c.block(name).Callers; len(callers) > 0 {
		c.editor.GoTo(callers[0])
	}
}

func (c *Commands) askForNew() {
	c.askForName(say("Start a block"), say("Make"), "", func(name string) {
		c.visits = append(c.visits, c.editor.Cursor())
		newBlock := func(m *outline.Map) (outline.Edit, error) { return m.NewBlock(name) }
		c.editor.Rearrange(newBlock, func(edit outline.Edit) { c.editor.GoOnAt(edit.First) })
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
	title := say("Name the island that starts at %s", entry.Pos)
	c.askForName(title, say("Name It"), "", func(name string) { c.nameIsland(vm.Block{Name: name, Entry: entry}) })
}

// nameIsland makes an island a block, and offers to turn the K calls that lead there into calls by name.
func (c *Commands) nameIsland(block vm.Block) {
	c.doc.Change(func(f *gridfile.File) {
		f.Program.Grid = f.Program.Grid.WithBlocks(append(f.Program.Grid.Blocks(), block))
	})
	calls := c.doc.Map().LiteralCalls(block.Entry)
	if calls == 0 {
		return
	}
	c.user.Post(message.Notice{
		Topic:   message.ErrorTopic,
		Text:    say("Calls that three literals aim at this island: %d.", calls),
		Actions: []message.Action{{Label: say("Call It by Name"), Do: func() { c.callByName(block.Name) }}},
	})
}

func (c *Commands) callByName(name string) {
	rewrite := func(m *outline.Map) (outline.Edit, error) { return m.CallByName(name) }
	c.editor.Rearrange(rewrite, func(outline.Edit) {})
}

func (c *Commands) askToRename() {
	was := c.current()
	c.askForName(say("Rename a block, and its calls"), say("Rename"), was, func(name string) {
		c.doc.Change(func(f *gridfile.File) { *f = outline.Rename(*f, map[string]string{was: name}) })
	})
}
