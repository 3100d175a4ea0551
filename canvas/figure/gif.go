package figure

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/draw"
	"image/gif"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	mostAnimatedSteps = 1000
	stacksWidth       = 250
	captionHeight     = 30
)

// A stage is the layout of an animation: the grid, the stacks beside it, and
// the ring and a caption below.
type stage struct {
	*picture
	options      Options
	bitmap       *paint.Bitmap
	painter      paint.Painter
	stacks, ring paint.Box
	state        stateview.Scene

	drawing  vm.Picture
	sheet    *paint.Bitmap // nil if the drawing is not shown
	easel    penview.Easel
	penView  penview.View
	penTheme *paint.Theme
}

func newStage(p *picture, bounds vm.Rect, o Options) *stage {
	area := paint.Box{W: min(max(p.View.Area.W, 420), 1000), H: min(max(float64(bounds.Height()+2)*cellSize, 260), 640)}
	p.View = paint.View{Area: area}.Fitted(bounds, 0.7, cellSize)
	p.Notes = nil
	return &stage{
		picture: p, options: o,
		bitmap: paint.NewBitmap(int(area.W+stacksWidth), int(area.H+stateview.RingHeight+captionHeight), 1),
		stacks: paint.Box{X: area.W, W: stacksWidth, H: area.H},
		ring:   paint.Box{Y: area.H, W: area.W + stacksWidth, H: stateview.RingHeight},
		state:  stateview.Scene{Theme: p.Theme, Translate: o.Translate},
	}
}

// showDrawing widens the stage for a view that holds an extent of the drawing.
func (s *stage) showDrawing(f gridfile.File, drawn penview.Extent) {
	side := s.bitmap.Image.Rect.Dy()
	s.sheet = paint.NewBitmap(side, side, 1)
	s.penTheme = penview.ThemeOf(f)
	s.penView = penview.Fit(penview.Shown(drawn, f.Stage), float64(side), float64(side))
	s.bitmap = paint.NewBitmap(s.bitmap.Image.Rect.Dx()+side, side, 1)
}

// rehearse takes some steps and goes back. It returns all that the pen
// covers meanwhile, cleared frames too, and the bounds of the grid at the end.
func rehearse(m *vm.Machine, steps int64) (drawn penview.Extent, cells vm.Rect) {
	defer m.Restore(m.Checkpoint())
	drawn = drawn.With(m.Picture().Marks)
	for range steps {
		m.Step()
		marks := m.Picture().Marks
		drawn = drawn.With(marks[max(len(marks)-1, 0):]) // a step makes at most one
	}
	return drawn, m.Program().Grid.Bounds()
}

func (s *stage) capture(m *vm.Machine, last *vm.Effect) {
	s.drawing = m.Picture()
	window := stateview.Window{Rows: stateview.RowsIn(s.stacks.H - 16), Nodes: stateview.NodesIn(s.ring.W)}
	if last != nil { // the stacks are those of the IP that has moved
		m = m.As(last.IP)
	}
	before := s.state.After
	after := stateview.Capture(m, window, last)
	s.Run.Frames, s.Run.Chosen = after.Frames, after.ID
	if after.Forked {
		s.Run.Walkers = stateview.Walkers(cmp.Or(before, after), after, last)
	}
	s.state.Before, s.state.After = before, after
	if before == nil || before.ID != after.ID {
		s.state.Before = after
		s.Run.Trail = nil
	}
	s.Grid = m.Program().Grid
	if s.Grid != m.Original().Grid {
		s.Run.Original = new(m.Original().Grid)
	}
}

func (s *stage) draw(progress float64, caption phrase.Phrase) {
	b := s.bitmap
	theme := s.Theme
	s.Run.Progress = progress
	s.state.Progress = progress
	s.painter.Paint(b, &s.Scene)
	b.Box(s.stacks, 0, theme.Panel, paint.Pen{})
	b.Box(paint.Box{Y: s.ring.Y, W: s.ring.W, H: s.ring.H + captionHeight}, 0, theme.Panel, paint.Pen{})
	column := paint.Box{X: s.stacks.X + 12, Y: 8, W: stacksWidth/2 - 18, H: s.stacks.H - 16}
	s.state.DrawStack(b, column)
	column.X += column.W + 12
	s.state.DrawFrames(b, column)
	s.state.DrawRing(b, s.ring)
	if s.sheet != nil {
		s.easel.Paint(s.sheet, s.penTheme, s.drawing, s.penView, penview.Unlimited)
		penview.DrawPen(s.sheet, s.penTheme, s.drawing.Pen, s.penView)
		draw.Draw(b.Image, s.sheet.Image.Rect.Add(image.Pt(int(s.ring.W), 0)), s.sheet.Image, image.Point{}, draw.Src)
	}
	font := paint.Font{Size: 14, Color: theme.Text, Anchor: paint.Middle}
	b.Text(font.Clip(caption.In(s.options.Translate), s.ring.W-20), s.ring.At(0.5, 1).Add(0, captionHeight/2-2), font)
	if s.title != "" {
		font.Bold = true
		font.Anchor = paint.Start
		b.Text(font.Clip(s.title, s.stacks.X-24), paint.Point{X: 12, Y: 18}, font)
	}
}

func writeGIF(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	p, err := layOut(ctx, f, o, limits{side: 200, cells: 40_000})
	if err != nil {
		return err
	}
	m, count, err := openRange(ctx, f, o, mostAnimatedSteps)
	if err != nil {
		return err
	}
	// Delays are in hundredths of a second. Long runs get fewer frames to a step.
	const glide, rest, hold = 5, 22, 200
	frames := int(min(max(400/max(count, 1), 1), 4))
	drawn, cells := rehearse(m, count)
	s := newStage(p, p.Grid.Bounds().Union(cells), o)
	if o.Picture {
		s.showDrawing(f, drawn)
	}
	var film film
	s.Run = &paint.Run{From: m.IP(), To: m.IP()}
	s.capture(m, nil)
	s.draw(1, phrase.New("Step %s", paint.Count(m.Steps())))
	film.add(s.bitmap.Image, hold/2)
	for done := range count {
		if err := ctx.Err(); err != nil {
			return err
		}
		e, _ := m.Step()
		s.Run.From = e.From
		s.Run.To = e.To
		s.Run.Jumped = e.Jumped
		s.Run.Trail = append(s.Run.Trail[max(len(s.Run.Trail)-4, 0):], e.From.Pos)
		s.capture(m, &e)
		for frame := 1; frame <= frames; frame++ {
			s.draw(float64(frame)/float64(frames), phrase.New("Step %s · %s", paint.Count(m.Steps()), e.Sentence()))
			film.add(s.bitmap.Image, glide+frame/frames*rest)
		}
		o.Progress(done+1, count)
	}
	if o.To == 0 || m.Steps() < o.To {
		m.Step() // the run is over; if by a fault, this shows which
	}
	s.Run.Fault = m.Fault()
	if s.Run.Fault != nil {
		s.draw(1, phrase.New("%s", s.Run.Fault))
	} else if output, ok := m.Output(); ok {
		s.draw(1, phrase.New("Result: %s", plainField(output)))
	}
	film.add(s.bitmap.Image, hold)
	return gif.EncodeAll(w, &film.GIF)
}
