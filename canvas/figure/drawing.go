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
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".svg" && extension != ".png" {
		return phrase.New("the name must end in one of %s", ".svg .png")
	}
	return nil
}

// SaveDrawing writes what the pen has drawn, as .svg or .png. [penview.ThemeOf] gives a program's own colours.
func SaveDrawing(path string, p vm.Picture, stage gridfile.Stage, theme paint.Theme) error {
	if err := CheckDrawingName(path); err != nil {
		return err
	}
	const longSide = 1200
	shown := penview.Shown(penview.Extent{}.With(p.Marks), stage)
	zoom := penview.Fit(shown, longSide, longSide).Zoom
	view := penview.Fit(shown, max(math.Round((shown.Right-shown.Left)*zoom), 1), max(math.Round((shown.Top-shown.Bottom)*zoom), 1))
	var data bytes.Buffer
	if strings.EqualFold(filepath.Ext(path), ".svg") {
		drawingAsSVG(&data, p, view, &theme)
	} else {
		b := paint.NewBitmap(int(view.Width), int(view.Height), 1)
		new(penview.Easel).Paint(b, &theme, p, view, penview.Unlimited)
		if err := png.Encode(&data, b.Image); err != nil {
			return err
		}
	}
	return gridfile.WriteFile(path, data.Bytes(), 0o666)
}

func drawingAsSVG(w *bytes.Buffer, p vm.Picture, view penview.View, theme *paint.Theme) {
	page := paint.Box{W: view.Width, H: view.Height}
	openSVG(w, page)
	svg{w}.Box(page, 0, theme.Canvas, paint.Pen{})
	for _, m := range p.Marks {
		at := view.At(m.X, m.Y)
		size := m.Size * view.Zoom
		ink := cmp.Or(m.Color, theme.Text)
		switch m.Shape {
		case vm.Stroke:
			from := view.At(m.FromX, m.FromY)
			fmt.Fprintf(w, `<path d="M%.2f %.2fL%.2f %.2f"%s/>`+"\n", from.X, from.Y, at.X, at.Y, svgStroke(paint.Pen{Color: ink, Width: max(size, 0.5)}))
		case vm.Disc:
			fmt.Fprintf(w, `<circle cx="%.2f" cy="%.2f" r="%.4g" %s/>`+"\n", at.X, at.Y, size/2, svgColor("fill", ink))
		case vm.Square:
			fmt.Fprintf(w, `<rect x="%.2f" y="%.2f" width="%.6g" height="%.6[3]g" shape-rendering="crispEdges" %s/>`+"\n", at.X-size/2, at.Y-size/2, size, svgColor("fill", ink))
		case vm.Label:
			font := paint.Font{Size: penview.LabelSize * view.Zoom, Color: ink, Anchor: paint.Middle}
			// The viewer may have only a wider font, so it is told how long the label is.
			length := fmt.Sprintf(` textLength="%.1f" lengthAdjust="spacingAndGlyphs"`, penview.LabelWidth(&m)*view.Zoom)
			svg{w}.text(penview.LabelText(&m), at, font, length)
		}
	}
	w.WriteString("</svg>\n")
}
