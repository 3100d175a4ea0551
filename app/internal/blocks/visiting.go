package blocks

import (
	"github.com/grid-programs/gridstudio/app/internal/command"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm"
)

const backTopic talk.Topic = "back"

const mostOffered = 200

// Open goes to a block, and reports whether there is one of that name.
func (k *Keeper) Open(name string) bool {
	entry, known := k.doc.Grid().Entry(name)
	if known {
		k.visit(entry.Pos)
		k.user.Post(talk.Notice{Topic: backTopic, Text: say("This is the block %s.", vm.Text(name)), Actions: []talk.Action{{Label: k.Back.Label, Do: k.goBack}}})
	}
	return known
}

func (k *Keeper) visit(cell vm.Pos) {
	k.visits = append(k.visits, k.editor.Cursor())
	k.editor.GoTo(cell)
}

func (k *Keeper) goBack() {
	if last := len(k.visits) - 1; last >= 0 {
		k.user.Dismiss(backTopic)
		k.editor.GoTo(k.visits[last])
		k.visits = k.visits[:last]
	}
}

func (k *Keeper) offerBlocks() {
	var choices []*command.Command
	for _, b := range k.Known()[:min(len(k.Known()), mostOffered)] {
		choices = append(choices, &command.Command{Label: say("%s", b.Name), Do: func() { k.Open(b.Name) }})
	}
	k.editor.Offer(choices...)
}

func (k *Keeper) offerCallers() {
	b := k.block(k.current())
	if len(b.Callers) == 0 {
		k.user.Say(say("Nothing calls %s.", vm.Text(b.Name)))
		return
	}
	var choices []*command.Command
	for _, cell := range b.Callers[:min(len(b.Callers), mostOffered)] {
		label := say("%s in the main path", cell)
		if name := holder(k.Known(), cell); name != "" {
			label = say("%s in %s", cell, name)
		}
		choices = append(choices, &command.Command{Label: label, Do: func() { k.visit(cell) }})
	}
	k.editor.Offer(choices...)
}
