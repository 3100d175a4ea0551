package scene

import (
	"unique"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A look is all that decides how a cell is drawn. Cells with equal looks share a sprite.
type look struct {
	instr       vm.Instr
	in, out     [4]flow.Exit // the route into and out of the cell, by heading
	dimmed      bool         // the IP never reaches the cell
	transparent bool         // the tile is drawn with no background
	compact     bool         // the tile fills the cell, and is pointed in place of the route's arrows
	way         tiles.Way
	tint        tint

	// placeholder says what belongs on the cell, and is zero for an ordinary tile.
	// It is a handle because a string would slow every comparison.
	placeholder unique.Handle[string]
}

func (sc *Scene) lookOf(at vm.Pos, in vm.Instr) look {
	l := look{instr: in, compact: sc.isCompact()}
	if in.Op() == vm.Blank && len(sc.Notes) > 0 {
		l.placeholder = handleOf(sc.placeholderAt(at, sc.Grid))
	}
	if sc.Flow == nil {
		return l
	}

	cell := sc.Flow.At(at)
	if cell == nil {
		l.dimmed = sc.Flow.IsUnreachable(at)
		return l
	}
	if sc.Theme.Meanings {
		l.way = wayOut(cell)
		l.tint = tintOf(cell)
	}
	if sc.View.Zoom < minRouteZoom {
		return l
	}

	l.out = cell.Exits
	for h, entered := range cell.Entered {
		if !entered {
			continue
		}
		previous := sc.Flow.At(at.Sub(vm.Heading(h).Delta()))
		if previous != nil {
			l.in[h] = previous.Exits[h]
		}
	}
	if l.compact {
		l.in = onlyBranches(l.in)
		l.out = onlyBranches(l.out)
	}
	return l
}

func (sc *Scene) isCompact() bool { return sc.Theme.Meanings && sc.View.Zoom < minRoomyZoom }

// wayOut returns the heading with which the IP walks out of a cell, if there is just one.
func wayOut(cell *flow.Cell) (way tiles.Way) {
	for h, exit := range cell.Exits {
		if exit == flow.None {
			continue
		}
		if way.Known {
			return tiles.Way{}
		}
		way = tiles.Way{Heading: vm.Heading(h), Known: true}
	}
	return way
}

// onlyBranches leaves out the plain arrows, and keeps the signs that say when an arm is taken.
func onlyBranches(exits [4]flow.Exit) [4]flow.Exit {
	for h, exit := range exits {
		if exit == flow.Plain {
			exits[h] = flow.None
		}
	}
	return exits
}

// placeholderAt returns what a cell's note says belongs there, or "" if the cell is no placeholder.
func (sc *Scene) placeholderAt(at vm.Pos, grid vm.Grid) string {
	if sc.Notes[at] == "" {
		return ""
	}
	file := gridfile.File{Program: vm.Program{Grid: grid}, Notes: sc.Notes}
	what := outline.Place(file, at)
	if what == "" {
		return ""
	}
	return sc.translate(what)
}

// handleOf interns a text. The empty text has the zero handle.
func handleOf(text string) unique.Handle[string] {
	if text == "" {
		return unique.Handle[string]{}
	}
	return unique.Make(text)
}

func (l look) drawTile(s surface.Surface, theme *style.Theme, cell geom.Box) {
	box := cell.Inset(cell.W * margin)
	switch {
	case l.placeholder != handleOf(""):
		tiles.Placeholder(s, theme, l.placeholder.Value(), box)
	case l.instr.IsEmpty():
	case l.compact:
		tiles.DrawCompact(s, theme, l.instr, cell, l.way, l.dimmed)
	case theme.Meanings:
		tiles.DrawMeaning(s, theme, l.instr, box, l.way, l.dimmed)
	default:
		tiles.Draw(s, theme, l.instr, box, l.dimmed)
	}
}

func (l look) drawEntries(s surface.Surface, theme *style.Theme, cell geom.Box) {
	for h, exit := range l.in {
		tiles.LinkIn(s, theme, l.linkBox(cell, vm.Heading(h)), vm.Heading(h), exit)
	}
}

func (l look) drawExits(s surface.Surface, theme *style.Theme, cell geom.Box) {
	for h, exit := range l.out {
		tiles.LinkOut(s, theme, l.linkBox(cell, vm.Heading(h)), vm.Heading(h), exit)
	}
}

// linkBox returns the cell, raised if a link's sign would otherwise cover the end of a compact tile's word.
func (l look) linkBox(cell geom.Box, h vm.Heading) geom.Box {
	if l.compact && h.Delta().Y == 0 {
		cell.Y -= cell.H * 0.33
	}
	return cell
}
