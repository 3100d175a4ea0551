package figure

import (
	"image"
	"image/draw"

	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	stacksWidth   = 250
	captionHeight = 30
)

// A screen draws the frames of a GIF: the grid, the stacks beside it, the ring and
// a caption below, and if it is wanted the pen's drawing to the right of all those.
type screen struct {
	*picture
	translate    func(string) string
	bitmap       *paint.Bitmap
	painter      paint.Painter
	stacks, ring paint.Box

	paper    *paint.Bitmap // nil if the drawing is not shown
	easel    penview.Easel
	penView  penview.View
	penTheme *paint.Theme
}

func newScreen(p *picture, cells vm.Rect, o Options) *screen {
	grid := paint.Box{
		W: min(max(p.View.Area.W, 420), 1000),
		H: min(max(float64(cells.Height()+2)*cellSize, 260), 640),
	}
	p.View = paint.View{Area: grid}.Fitted(cells, 0.7, cellSize)
	p.Notes = nil
	width := grid.W + stacksWidth
	height := grid.H + stateview.RingHeight + captionHeight
	return &screen{
		picture:   p,
		translate: o.Translate,
		bitmap:    paint.NewBitmap(int(width), int(height), 1),
		stacks:    paint.Box{X: grid.W, W: stacksWidth, H: grid.H},
		ring:      paint.Box{Y: grid.H, W: width, H: stateview.RingHeight},
	}
}

// showDrawing widens the screen for a view that holds an extent of the drawing.
func (s *screen) showDrawing(f gridfile.File, drawn penview.Extent) {
	side := s.bitmap.Image.Rect.Dy()
	s.paper = paint.NewBitmap(side, side, 1)
	s.penTheme = penview.ThemeOf(f)
	s.penView = penview.Fit(penview.Shown(drawn, f.Stage), float64(side), float64(side))
	s.bitmap = paint.NewBitmap(s.bitmap.Image.Rect.Dx()+side, side, 1)
}

// window says how much of the machine there is room for.
func (s *screen) window() stateview.Window {
	return stateview.Window{Rows: stateview.RowsIn(s.stacks.H - 16), Nodes: stateview.NodesIn(s.ring.W)}
}

func (s *screen) draw(frame animation.Frame, drawing vm.Picture, caption phrase.Phrase) {
	scene := s.Scene
	scene.Run = &frame.Run
	if frame.Rewritten != nil {
		scene.Grid = *frame.Rewritten
	}
	s.painter.Paint(s.bitmap, &scene)
	s.drawState(frame.State)
	if s.paper != nil {
		s.drawPaper(drawing)
	}
	s.drawWords(caption)
}

func (s *screen) drawState(state stateview.Scene) {
	state.Theme = s.Theme
	state.Translate = s.translate
	b := s.bitmap
	b.Box(s.stacks, 0, s.Theme.Panel, paint.Pen{})
	b.Box(paint.Box{Y: s.ring.Y, W: s.ring.W, H: s.ring.H + captionHeight}, 0, s.Theme.Panel, paint.Pen{})

	column := paint.Box{X: s.stacks.X + 12, Y: 8, W: stacksWidth/2 - 18, H: s.stacks.H - 16}
	state.DrawStack(b, column)
	column.X += column.W + 12
	state.DrawFrames(b, column)
	state.DrawRing(b, s.ring)
}

func (s *screen) drawPaper(drawing vm.Picture) {
	s.easel.Paint(s.paper, s.penTheme, drawing, s.penView, penview.Unlimited)
	penview.DrawPen(s.paper, s.penTheme, drawing.Pen, s.penView)
	place := s.paper.Image.Rect.Add(image.Pt(int(s.ring.W), 0))
	draw.Draw(s.bitmap.Image, place, s.paper.Image, image.Point{}, draw.Src)
}

func (s *screen) drawWords(caption phrase.Phrase) {
	font := paint.Font{Size: 14, Color: s.Theme.Text, Anchor: paint.Middle}
	text := font.Clip(caption.In(s.translate), s.ring.W-20)
	s.bitmap.Text(text, s.ring.At(0.5, 1).Add(0, captionHeight/2-2), font)

	font.Bold = true
	font.Anchor = paint.Start
	s.bitmap.Text(font.Clip(s.title, s.stacks.X-24), paint.Point{X: 12, Y: 18}, font)
}
