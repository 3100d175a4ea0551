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

// mostChips bounds the widgets; search and typing find the rest.
const mostChips = 60

var library = sync.OnceValue(func() (all []outline.Block) {
	for _, f := range samples.Library() {
		blocks := outline.Survey(f).Blocks()
		all = append(all, blocks[slices.IndexFunc(blocks, func(b outline.Block) bool { return b.Name == f.Title })])
	}
	return all
})

// ShowBlocks offers a program's own blocks, and the library's that it lacks.
func (p *Palette) ShowBlocks(own []outline.Block) {
	if p.blocks != nil && slices.EqualFunc(own, p.blocks[:p.own], func(a, b outline.Block) bool { return a.Name == b.Name && a.Help == b.Help && a.Effect == b.Effect }) {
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
	p.mine.Objects, p.ready.Objects = p.newChips(p.grid.Calls[:min(p.own, mostChips)]), p.newChips(p.grid.Calls[p.own:])
	ui.Reveal(p.mineGroup, p.own > 0)
	p.scroll.Refresh()
	if p.only != nil {
		p.show()
	}
}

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

func (p *Palette) blockOf(call vm.Instr) (outline.Block, bool) {
	i := slices.IndexFunc(p.blocks, func(b outline.Block) bool { return b.Name == call.Callee() })
	if i < 0 {
		return outline.Block{}, false
	}
	return p.blocks[i], true
}

func (p *Palette) blockGroups() (mine, ready fyne.CanvasObject) {
	p.mine = ui.Wrap()
	p.ready = ui.Wrap()
	p.mineGroup = ui.Column(0, caption(i18n.T("My Blocks")), p.mine)
	return p.mineGroup, ui.Column(0, caption(i18n.T("Library")), p.ready)
}
