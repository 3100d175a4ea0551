package blocks

import (
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm"
)

const backTopic message.Topic = "back"

// mostOffered limits the length of a menu of blocks or of callers.
const mostOffered = 200

// Open goes to a block, and reports whether there is one of that name.
func (c *Commands) Open(name string) bool {
	entry, known := c.doc.Grid().Entry(name)
	if !known {
		return false
	}
	c.visit(entry.Pos)
	c.user.Post(message.Notice{
		Topic:   backTopic,
		Text:    say("This is the block %s.", vm.Text(name)),
		Actions: []message.Action{{Label: c.Back.Label, Do: c.goBack}},
	})
	return true
}

func (c *Commands) visit(cell vm.Pos) {
	c.visits = append(c.visits, c.editor.Cursor())
	c.editor.GoTo(cell)
}

func (c *Commands) goBack() {
	if len(c.visits) == 0 {
		return
	}
	last := len(c.visits) - 1
	c.user.Dismiss(backTopic)
	c.editor.GoTo(c.visits[last])
	c.visits = c.visits[:last]
}

func (c *Commands) offerBlocks() {
	var choices []*command.Command
	known := c.known()
	for _, b := range known[:min(len(known), mostOffered)] {
		choices = append(choices, &command.Command{Label: say("%s", b.Name), Do: func() { c.Open(b.Name) }})
	}
	c.editor.Offer(choices...)
}

func (c *Commands) offerCallers() {
	b := c.block(c.current())
	if len(b.Callers) == 0 {
		c.user.Say(say("Nothing calls %s.", vm.Text(b.Name)))
		return
	}
	var choices []*command.Command
	for _, cell := range b.Callers[:min(len(b.Callers), mostOffered)] {
		label := say("%s in the main path", cell)
		if name := holder(c.known(), cell); name != "" {
			label = say("%s in %s", cell, name)
		}
		choices = append(choices, &command.Command{Label: label, Do: func() { c.visit(cell) }})
	}
	c.editor.Offer(choices...)
}
