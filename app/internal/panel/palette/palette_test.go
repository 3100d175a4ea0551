package palette

import (
	"testing"

	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func newPalette(t *testing.T) *Palette {
	test.NewTempApp(t)
	style.Apply(style.Light, 1)
	return New(canvas.New(style.Colors(), phrase.English), ui.NewLayer())
}

func offered(tiles []*tile) (all []vm.Instr) {
	for _, t := range tiles {
		all = append(all, t.members...)
	}
	return all
}

func TestEveryInstructionIsOnATile(t *testing.T) {
	p := newPalette(t)
	all := offered(p.tiles)
	for _, members := range append(listFamilies(vm.Sec), listFamilies(vm.Ter)...) {
		all = append(all, members...)
	}
	assert.Subset(t, all, instr.All())
	assert.Less(t, len(p.tiles), 69)
}

func TestSearchFindsNamesMnemonicsAndValues(t *testing.T) {
	p := newPalette(t)
	for query, want := range map[string]string{"multiply": "A*", "mSecT": "Msecter", "-2.5": "P-2.5", "sqrt": "Asqrt", "+": "A+"} {
		p.Search.SetText(query)
		assert.Equal(t, want, offered(p.tiles[p.grouped:])[0].String(), query)
	}
	p.Offer(gridfile.Lesson{Palette: []vm.Instr{vm.MustParse("H")}}, ui.Reference{})
	assert.Equal(t, []vm.Instr{vm.MustParse("H")}, offered(p.tiles[p.grouped:]))
}

func TestAFlyoutHasTheFamilyOrTheOtherPointers(t *testing.T) {
	_, s := showPalette(t)
	for tileName, relative := range map[string]string{"Aidiv": "Aabs", "Lprim": "Lter"} {
		assert.Contains(t, s.Control(tileName).(*tile).relatives(), vm.MustParse(relative))
	}
	assert.Len(t, s.Control("H").(*tile).relatives(), 1)
}
