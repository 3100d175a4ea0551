package figure

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"image/color"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/internal/typeset"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func writeSVG(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	p, err := layOut(ctx, f, o, limits{side: 2000, cells: 100_000})
	if err != nil {
		return err
	}
	openSVG(w, p.page)
	fmt.Fprintf(w, "<title>%s</title>\n", escapeXML(f.Title))
	p.draw(svg{w})
	w.WriteString("</svg>\n")
	return nil
}

// openSVG writes the opening tag, with the attributes that all shapes inherit.
func openSVG(w *bytes.Buffer, page paint.Box) {
	w.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" `)
	fmt.Fprintf(w, `width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `, page.W, page.H)
	w.WriteString(`font-family="Inter, Helvetica, Arial, sans-serif" `)
	w.WriteString(`stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">` + "\n")
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

// svg is the [paint.Surface] that writes SVG elements, one to a line.
type svg struct{ w *bytes.Buffer }

func svgColor(property string, c color.NRGBA) string {
	switch c.A {
	case 0:
		return property + `="none"`
	case 255:
		return fmt.Sprintf(`%s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	}
	return fmt.Sprintf(`%s="#%02x%02x%02x" %[1]s-opacity="%.2[5]f"`, property, c.R, c.G, c.B, float64(c.A)/255)
}

// svgStroke returns a pen's attributes, each after a space.
func svgStroke(pen paint.Pen) (attributes string) {
	if pen.Width > 0 {
		attributes = fmt.Sprintf(` %s stroke-width="%.2f"`, svgColor("stroke", pen.Color), pen.Width)
	}
	if pen.Dashed {
		attributes += fmt.Sprintf(` stroke-dasharray="%.1f"`, 2*pen.Width+1.5)
	}
	return attributes
}

// joinPoints spells each point with a format that takes its X and its Y.
func joinPoints(points []paint.Point, format, separator string) string {
	words := make([]string, len(points))
	for i, p := range points {
		words[i] = fmt.Sprintf(format, p.X, p.Y)
	}
	return strings.Join(words, separator)
}

func svgPoints(points []paint.Point) string { return joinPoints(points, "%.1f,%.1f", " ") }

func (s svg) Box(b paint.Box, radius float64, fill color.NRGBA, outline paint.Pen) {
	fmt.Fprintf(s.w, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" %s%s/>`+"\n",
		b.X, b.Y, b.W, b.H, min(radius, b.W/2, b.H/2), svgColor("fill", fill), svgStroke(outline))
}

func (s svg) Line(pen paint.Pen, points ...paint.Point) {
	fmt.Fprintf(s.w, `<polyline points="%s" fill="none"%s/>`+"\n", svgPoints(points), svgStroke(pen))
}

func (s svg) Polygon(fill color.NRGBA, points ...paint.Point) {
	fmt.Fprintf(s.w, `<polygon points="%s" %s/>`+"\n", svgPoints(points), svgColor("fill", fill))
}

func (s svg) Text(text string, p paint.Point, font paint.Font) { s.text(text, p, font, "") }

var svgAnchors = map[paint.Anchor]string{paint.Start: "start", paint.Middle: "middle", paint.End: "end"}

// text is Text with further attributes, each after a space.
func (s svg) text(text string, p paint.Point, font paint.Font, attributes string) {
	weight := 400
	if font.Bold {
		weight = 600
	}
	if typeset.HasRightToLeft(text) {
		// These marks make the text take the direction of its first letter, as it does on a bitmap.
		text = "\u2068" + text + "\u2069"
	}
	fmt.Fprintf(s.w, `<text x="%.1f" y="%.1f" font-size="%.1f" font-weight="%d" text-anchor="%s" %s%s>%s</text>`+"\n",
		p.X, p.Y+font.Baseline(), font.Size, weight, svgAnchors[font.Anchor],
		svgColor("fill", font.Color), attributes, escapeXML(text))
}
