package scene

import (
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// frameOf returns the box round a block's tiles, and that of its title above them.
func (sc *Scene) frameOf(b *outline.Block) (frame, title geom.Box) {
	zoom := sc.View.Zoom
	frame = sc.View.Span(b.Bounds).Inset(-zoom * 0.2)
	height := min(max(zoom*0.55, 14), 26)
	width := max(frame.W, titleFont(height).Width(b.Title())+height*0.8)
	return frame, geom.Box{X: frame.X, Y: frame.Y - height, W: width, H: height}
}

func titleFont(height float64) surface.Font { return surface.Font{Size: height * 0.66, Bold: true} }

// TitleAt returns the block whose title is at a point, or nil.
func (sc *Scene) TitleAt(p geom.Point) *outline.Block {
	for i := range sc.Blocks {
		_, title := sc.frameOf(&sc.Blocks[i])
		if title.Contains(p) {
			return &sc.Blocks[i]
		}
	}
	return nil
}

func (sc *Scene) drawBlocks(s surface.Surface) {
	const maxFrames, minWidth = 200, 6
	area := sc.View.Area
	drawn := 0
	for i := range sc.Blocks {
		b := &sc.Blocks[i]
		frame, title := sc.frameOf(b)
		offSide := title.X > area.X+area.W || title.X+title.W < area.X
		offEnd := title.Y > area.Y+area.H || frame.Y+frame.H < area.Y
		if frame.W < minWidth || offSide || offEnd {
			continue
		}
		if drawn == maxFrames {
			return
		}
		drawn++
		sc.drawBlock(s, b, frame, title)
	}
}

// drawBlock draws a block's frame, its title, and an arrow where calls enter it.
func (sc *Scene) drawBlock(s surface.Surface, b *outline.Block, frame, title geom.Box) {
	const lineWidth = 1.5
	colors := sc.Theme.Block

	// The frame shares its top line with the title.
	frame.Y -= lineWidth
	frame.H += lineWidth
	surface.Frame(s, frame, lineWidth, colors.Edge)
	s.Box(title, 0, colors.Fill, surface.Pen{})
	surface.Frame(s, title, lineWidth, colors.Edge)
	sc.drawTitle(s, b, title)

	zoom := sc.View.Zoom
	if zoom >= minTileZoom {
		angle := tiles.Angle(b.Entry.Heading)
		entrance := geom.Along(sc.View.center(b.Entry.Pos), angle, -zoom*0.56)
		surface.Arrowhead(s, entrance, angle, zoom*0.24, colors.Text)
	}
}

// drawTitle writes the name, and then as much of the effect and the help as there is room for.
func (sc *Scene) drawTitle(s surface.Surface, b *outline.Block, title geom.Box) {
	font := titleFont(title.H)
	font.Color = sc.Theme.Block.Text
	pad := title.H * 0.4
	nameWidth := font.Width(b.Title())

	// When the title's left end is scrolled out of view, the name slides along to stay in sight.
	clearOfRuler := sc.View.Area.X + 40 - title.X
	indent := max(pad, min(clearOfRuler, title.W-nameWidth-pad))
	at := title.At(0, 0.5).Add(indent, 0)
	s.Text(b.Title(), at, font)

	help := strings.Join(strings.Fields(sc.translate(b.Help)), " ")
	details := strings.Trim(effectOf(b)+" · "+help, " ·")
	font.Bold = false
	font.Size *= 0.9
	at.X += nameWidth + 1.5*pad
	room := title.X + title.W - pad - at.X
	if details != "" && room > 2*font.Size {
		s.Text(font.Clip(details, room), at, font)
	}
}

// effectOf says what a block takes and gives, leaving out what its title has said already.
func effectOf(b *outline.Block) string {
	namesItsInputs := len(b.Inputs) > 0 && len(b.Inputs) == b.Effect.Takes
	switch {
	case namesItsInputs && b.Effect.Gives == 0:
		return ""
	case namesItsInputs && b.Result != "":
		return "→ " + b.Result
	}
	return b.Effect.String()
}
