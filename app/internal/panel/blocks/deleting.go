package blocks

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func (c *Commands) delete() {
	b := c.block(c.current())
	inBlock := func(cell vm.Pos) bool { return slices.Contains(b.Cells, cell) }
	c.confirmLoss([]outline.Block{b}, inBlock, func() {
		c.doc.Apply(c.doc.Map().DeleteBlock(b.Name), vm.Grid{})
	})
}

// ConfirmDeleting calls then, but asks first if the selection has a whole block that other tiles call.
func (c *Commands) ConfirmDeleting(then func()) {
	whole := c.doc.WholeBlocks()
	allSelected := c.doc.Selection().Len() == c.doc.Grid().Len()
	if len(whole) == 0 || allSelected {
		then()
		return
	}
	stays := func(b outline.Block) bool { return !slices.Contains(whole, b.Block) }
	leaving := slices.DeleteFunc(c.doc.Map().Blocks(), stays)
	c.confirmLoss(leaving, c.doc.Selection().Has, then)
}

// confirmLoss calls then, but asks first if a block that is leaving has a caller that is not.
func (c *Commands) confirmLoss(leaving []outline.Block, goesToo func(vm.Pos) bool, then func()) {
	for _, b := range leaving {
		stranded := slices.DeleteFunc(b.Callers, goesToo)
		if len(stranded) == 0 {
			continue
		}
		text := say("It is in use. Calls that would have nowhere to go: %d, the first at %s.",
			len(stranded), stranded[0])
		c.user.Ask(message.Question{
			Title:   say("Delete %s?", vm.Text(b.Name)),
			Text:    text,
			Answers: []message.Action{{Label: say("Delete"), Do: then, Destructive: true}},
		})
		return
	}
	then()
}
