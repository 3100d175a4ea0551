package palette

import (
	"slices"
	"sync"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// mostChips is how many of a program's own blocks get a chip. Searching and typing find the rest.
const mostChips = 60

// library returns the blocks that come with the app. Each is the one that its file is named after.
var library = sync.OnceValue(func() (all []outline.Block) {
	for _, f := range samples.Library() {
		blocks := outline.Survey(f).Blocks()
		i := slices.IndexFunc(blocks, func(b outline.Block) bool { return b.Name == f.Title })
		all = append(all, blocks[i])
	}
	return all
})

// ShowBlocks offers a program's own blocks, and the library's that it lacks.
func (p *Palette) ShowBlocks(own []outline.Block) {
	if p.blocks != nil && slices.EqualFunc(own, p.blocks[:p.own], sameDescription) {
		return
	}

	p.blocks = slices.Clone(own)
	p.own = len(own)
	for _, b := range library() {
		if !slices.ContainsFunc(own, func(mine outline.Block) bool { return mine.Name == b.Name }) {
			p.blocks = append(p.blocks, b)
		}
	}

	p.grid.Calls = nil
	for _, b := range p.blocks {
		p.grid.Calls = append(p.grid.Calls, vm.CallOf(b.Name))
	}

	p.chips = nil
	p.ownChips.Objects = p.newChips(p.grid.Calls[:min(p.own, mostChips)])
	p.libraryChips.Objects = p.newChips(p.grid.Calls[p.own:])
	ui.Reveal(p.ownGroup, p.own > 0)
	p.orderSections()
	p.scroll.Refresh()
	if p.only != nil {
		p.show()
	}
}

// sameDescription reports whether two blocks look the same in the palette.
func sameDescription(a, b outline.Block) bool {
	return a.Title() == b.Title() && a.Help == b.Help && a.Effect == b.Effect
}

// newChips returns a chip for each call, as wide as the block's name but no wider than the palette.
func (p *Palette) newChips(calls []vm.Instr) (chips []fyne.CanvasObject) {
	for _, call := range calls {
		t := p.makeTile([]vm.Instr{call}, 27)
		t.chip = true
		t.Least.Width = float32(min(chipFont.Width(call.Callee())+18, columns*tileSide))
		chips = append(chips, t)
		p.chips = append(p.chips, t)
	}
	return chips
}

var chipFont = paint.Font{Size: 12, Bold: true, Anchor: paint.Middle}

// blockOf returns the block that an instruction calls, or false if it calls none that the palette knows.
func (p *Palette) blockOf(call vm.Instr) (outline.Block, bool) {
	i := slices.IndexFunc(p.blocks, func(b outline.Block) bool { return b.Name == call.Callee() })
	if i < 0 {
		return outline.Block{}, false
	}
	return p.blocks[i], true
}

// blockGroups makes the two groups of chips, which ShowBlocks fills.
func (p *Palette) blockGroups() (ownGroup, libraryGroup fyne.CanvasObject) {
	p.ownChips = ui.Wrap()
	p.libraryChips = ui.Wrap()
	p.ownGroup = group(caption(i18n.T("My Blocks")), p.ownChips)
	return p.ownGroup, group(caption(i18n.T("Library")), p.libraryChips)
}
