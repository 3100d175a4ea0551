package outline

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// A Region is where the body of a loop, or an arm of a branch, lies.
type Region struct {
	Bounds vm.Rect
	Loop   bool
	Text   []string // its heading, and the first of the lines under it
}

// Regions returns the regions of an outline, each before those within it.
func Regions(lines []Line) (regions []Region) {
	const mostLines = 8
	type open struct {
		index, indent int
		placed        bool
	}
	var around []open
	for _, l := range lines {
		text := strings.TrimSpace(l.Text)
		if strings.HasPrefix(text, "#") {
			continue
		}
		indent := indentOf(l.Text)
		for len(around) > 0 && around[len(around)-1].indent >= indent {
			around = around[:len(around)-1]
		}
		for i := range around {
			r := &regions[around[i].index]
			for _, cell := range l.Cells {
				if !around[i].placed {
					r.Bounds = vm.Span(cell, cell)
					around[i].placed = true
				}
				r.Bounds = r.Bounds.Union(vm.Span(cell, cell))
			}
			if len(r.Text) < mostLines {
				r.Text = append(r.Text, l.Text[around[i].indent:])
			}
		}
		switch first, _, _ := strings.Cut(text, " "); first {
		case "while", "repeat", "if", "else", "fork":
			around = append(around, open{index: len(regions), indent: indent})
			regions = append(regions, Region{Loop: first == "while" || first == "repeat", Text: []string{text}})
		}
	}
	return slices.DeleteFunc(regions, func(r Region) bool { return len(r.Text) == 1 })
}
