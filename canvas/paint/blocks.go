package paint

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm/outline"
)

// frameOf returns the box round a block's tiles, and that of its title above them.
func (scene *Scene) frameOf(b *outline.Block) (frame, title Box) {
	zoom := scene.View.Zoom
	frame = scene.View.Span(b.Bounds).Inset(-zoom * 0.2)
	height := min(max(zoom*0.55, 14), 26)
	width := max(frame.W, titleFont(height).Width(b.Name)+height*0.8)
	return frame, Box{frame.X, frame.Y - height, width, height}
}

func titleFont(height float64) Font { return Font{Size: height * 0.66, Bold: true} }

// TitleAt returns the block whose title is at a point, or nil.
func (scene *Scene) TitleAt(p Point) *outline.Block {
	for i := range scene.Blocks {
		if _, title := scene.frameOf(&scene.Blocks[i]); title.Contains(p) {
			return &scene.Blocks[i]
		}
	}
	return nil
}

func (scene *Scene) drawBlocks(s Surface) {
	const mostFrames = 200
	colors := scene.Theme.Block
	view := scene.View
	drawn := 0
	for i := range scene.Blocks {
		b := &scene.Blocks[i]
		box, title := scene.frameOf(b)
		area := view.Area
		if box.W < 6 || title.X > area.X+area.W || title.X+title.W < area.X || title.Y > area.Y+area.H || box.Y+box.H < area.Y {
			continue
		} else if drawn++; drawn > mostFrames {
			return
		}
		const rule = 1.5
		frame(s, Box{box.X, box.Y - rule, box.W, box.H + rule}, rule, colors.Edge)
		s.Box(title, 0, colors.Fill, Pen{})
		frame(s, title, rule, colors.Edge)
		scene.drawTitle(s, b, title)
		if angle := angleOf(b.Entry.Heading); view.Zoom >= smallestTile {
			Arrowhead(s, view.Cell(b.Entry.Pos).Center().along(angle, -view.Zoom*0.56), angle, view.Zoom*0.24, colors.Text)
		}
	}
}

// drawTitle gives the name, and then as much of the effect and the help as there is room for.
func (scene *Scene) drawTitle(s Surface, b *outline.Block, title Box) {
	font := titleFont(title.H)
	pad := title.H * 0.4
	font.Color = scene.Theme.Block.Text
	at := title.At(0, 0.5).Add(max(pad, min(scene.View.Area.X+40-title.X, title.W-font.Width(b.Name)-pad)), 0)
	s.Text(b.Name, at, font)
	at.X += font.Width(b.Name) + 1.5*pad
	help := b.Help
	if scene.Translate != nil {
		help = scene.Translate(help)
	}
	more := strings.Trim(b.Effect.String()+" · "+strings.Join(strings.Fields(help), " "), " ·")
	font.Bold = false
	font.Size *= 0.9
	if room := title.X + title.W - pad - at.X; room > 2*font.Size && more != "" {
		s.Text(font.Clip(more, room), at, font)
	}
}
