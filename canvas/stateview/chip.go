package stateview

import (
	"strconv"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Chip is one value, ready to draw.
type Chip struct {
	Value vm.Value
	Slot  vm.Slot
	Index int    // in DS or in the list
	Label string // of a node that has one

	text  string // the value, abridged if it is long
	short string // abridged further, for a narrow box
}

func newChip(v vm.Value, slot vm.Slot, index int) Chip {
	const longText, shortText = 20, 9
	text, _ := v.Abridged(longText)
	short, _ := v.Abridged(shortText)
	if v.Kind() == vm.Real && len(short) > shortText {
		short = "≈" + strconv.FormatFloat(v.Float64(), 'g', 5, 64)
	}
	return Chip{Value: v, Slot: slot, Index: index, text: text, short: short}
}

// draw writes as much of the value as can be read in a width. It first shrinks
// the font, then takes the shorter text, and at last cuts that.
func (c *Chip) draw(s paint.Surface, at paint.Point, font paint.Font, width float64) {
	smallest := font.Size * 0.66
	text := c.text
	if font.Within(text, width).Size < smallest {
		text = c.short
	}
	font.Size = max(font.Within(text, width).Size, smallest)

	const slack = 0.5 // so that rounding does not cut a text that was shrunk to fit exactly
	s.Text(font.Clip(text, width+slack), at, font)
}

// swatchOf returns the colours and the name of a value's type.
func (scene *Scene) swatchOf(v vm.Value) (paint.Swatch, phrase.Phrase) {
	switch v.Kind() {
	case vm.Real:
		return scene.Theme.While, phrase.New("real")
	case vm.Boolean:
		return scene.Theme.List, phrase.New("bool")
	case vm.String:
		return scene.Theme.Control, phrase.New("text")
	}
	return scene.Theme.Data, phrase.New("int")
}
