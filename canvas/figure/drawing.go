package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"image/png"
	"math"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// CheckDrawingName reports why [SaveDrawing] could not use a name, if it could not.
func CheckDrawingName(path string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if extension != ".svg" && extension != ".png" {
		return phrase.New("the name must end in one of %s", ".svg .png")
	}
	return nil
}

// SaveDrawing writes what the pen has drawn, as .svg or .png. [penview.ThemeOf] gives a program's own colours.
func SaveDrawing(path string, p vm.Picture, stage gridfile.Stage, theme paint.Theme) error {
	if err := CheckDrawingName(path); err != nil {
		return err
	}
	view := drawingView(p, stage)

	var data bytes.Buffer
	if strings.EqualFold(filepath.Ext(path), ".svg") {
		drawingAsSVG(&data, p, view, &theme)
	} else if err := drawingAsPNG(&data, p, view, &theme); err != nil {
		return err
	}
	return gridfile.WriteFile(path, data.Bytes(), 0o666)
}

// drawingView fits a drawing to a page of its own shape, a whole number of pixels each way.
func drawingView(p vm.Picture, stage gridfile.Stage) penview.View {
	const longSide = 1200
	shown := penview.Shown(penview.Extent{}.With(p.Marks), stage)
	zoom := penview.Fit(shown, longSide, longSide).Zoom
	width := max(math.Round((shown.Right-shown.Left)*zoom), 1)
	height := max(math.Round((shown.Top-shown.Bottom)*zoom), 1)
	return penview.Fit(shown, width, height)
}

func drawingAsPNG(w *bytes.Buffer, p vm.Picture, view penview.View, theme *paint.Theme) error {
	b := paint.NewBitmap(int(view.Width), int(view.Height), 1)
	var easel penview.Easel
	easel.Paint(b, theme, p, view, penview.Unlimited)
	return png.Encode(w, b.Image)
}

func drawingAsSVG(w *bytes.Buffer, p vm.Picture, view penview.View, theme *paint.Theme) {
	page := paint.Box{W: view.Width, H: view.Height}
	openSVG(w, page)
	s := svg{w}
	s.Box(page, 0, theme.Canvas, paint.Pen{})
	for _, m := range p.Marks {
		m.Color = cmp.Or(m.Color, theme.Text)
		s.mark(&m, view)
	}
	w.WriteString("</svg>\n")
}

// mark writes one of the pen's marks, with more digits than a figure needs, since marks may be tiny.
func (s svg) mark(m *vm.Mark, view penview.View) {
	at := view.At(m.X, m.Y)
	size := m.Size * view.Zoom
	switch m.Shape {
	case vm.Stroke:
		from := view.At(m.FromX, m.FromY)
		stroke := svgStroke(paint.Pen{Color: m.Color, Width: max(size, 0.5)})
		fmt.Fprintf(s.w, `<path d="M%.2f %.2fL%.2f %.2f"%s/>`+"\n", from.X, from.Y, at.X, at.Y, stroke)
	case vm.Disc:
		fmt.Fprintf(s.w, `<circle cx="%.2f" cy="%.2f" r="%.4g" %s/>`+"\n",
			at.X, at.Y, size/2, svgColor("fill", m.Color))
	case vm.Square:
		fmt.Fprintf(s.w, `<rect x="%.2f" y="%.2f" width="%.6g" height="%.6g" shape-rendering="crispEdges" %s/>`+"\n",
			at.X-size/2, at.Y-size/2, size, size, svgColor("fill", m.Color))
	case vm.Label:
		font := paint.Font{Size: penview.LabelSize * view.Zoom, Color: m.Color, Anchor: paint.Middle}
		// The viewer may have only a wider font, so it is told how long the label is.
		length := fmt.Sprintf(` textLength="%.1f" lengthAdjust="spacingAndGlyphs"`, penview.LabelWidth(m)*view.Zoom)
		s.text(penview.LabelText(m), at, font, length)
	}
}
