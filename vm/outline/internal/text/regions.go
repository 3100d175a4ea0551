package text

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// mostRegionLines bounds the text of a region.
const mostRegionLines = 8

// A Region is where the body of a loop, a fork or an arm of a branch lies on the grid.
type Region struct {
	Bounds vm.Rect
	Loop   bool
	Text   []string // the line that opens it, and the first few lines of its body
}

// An openRegion is a region whose body has not ended yet.
type openRegion struct {
	index    int // among the regions
	indent   int // of the line that opens it
	hasCells bool
}

// Regions returns the regions of an outline, each before those within it. An empty body has none.
func Regions(lines []Line) (regions []Region) {
	var open []openRegion // from the outermost
	for _, l := range lines {
		statement := strings.TrimSpace(l.Text)
		if strings.HasPrefix(statement, "#") {
			continue
		}

		indent := indentOf(l.Text)
		for len(open) > 0 && open[len(open)-1].indent >= indent {
			open = open[:len(open)-1]
		}
		for i := range open {
			open[i].addLine(&regions[open[i].index], l)
		}

		keyword, _, _ := strings.Cut(statement, " ")
		isLoop := keyword == "while" || keyword == "repeat" || keyword == "forever"
		if isLoop || keyword == "if" || keyword == "else" || keyword == "fork" {
			open = append(open, openRegion{index: len(regions), indent: indent})
			regions = append(regions, Region{Loop: isLoop, Text: []string{statement}})
		}
	}
	return slices.DeleteFunc(regions, func(r Region) bool { return len(r.Text) == 1 })
}

func (o *openRegion) addLine(r *Region, l Line) {
	for _, cell := range l.Cells {
		if !o.hasCells {
			r.Bounds = paths.CellRect(cell)
			o.hasCells = true
		}
		r.Bounds = r.Bounds.Union(paths.CellRect(cell))
	}
	if len(r.Text) < mostRegionLines {
		r.Text = append(r.Text, l.Text[o.indent:])
	}
}
