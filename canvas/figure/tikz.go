package figure

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	// pointsPerUnit makes a cell about a centimetre wide, as in the paper.
	pointsPerUnit = 0.5
	// layerBytes of paths take under half of pdflatex's default memory.
	layerBytes = 500_000
	// longestText keeps a line within TeX's largest dimension, however its characters are escaped.
	longestText = 1200
)

// writeTikZ writes a whole document that needs only LaTeX's base and TikZ.
// A larger figure would exceed TeX's dimensions, or take too long to compile.
func writeTikZ(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	p, err := layOut(ctx, f, o, limits{side: 250, cells: 2000})
	if err != nil {
		return err
	}
	var paths bytes.Buffer
	p.draw(tikz{&paths})
	layers := splitLines(paths.Bytes(), layerBytes)

	if len(layers) == 1 {
		w.WriteString("% Compile this with pdflatex, or copy the tikzpicture into a paper that loads tikz.\n")
	} else {
		w.WriteString("% Compile this with pdflatex. ")
		w.WriteString("It is drawn in layers, because TeX's memory cannot hold it whole.\n")
	}
	fmt.Fprintf(w, texPreamble, p.page.W*pointsPerUnit, p.page.H*pointsPerUnit)
	for i, layer := range layers {
		picture := fmt.Sprintf(texPicture, pointsPerUnit, p.page.W, p.page.H, layer)
		if i < len(layers)-1 {
			picture = fmt.Sprintf(texForm, picture)
		}
		w.WriteString(picture)
	}
	w.WriteString("}\n\\end{document}\n")
	return nil
}

// texPreamble takes the width and the height of the page.
const texPreamble = `\documentclass{article}
\usepackage{tikz}
\begin{document}
\pdfpagewidth=%.1fpt \pdfpageheight=%.1fpt \hoffset=-1in \voffset=-1in
\shipout\hbox{%%
`

// texPicture takes the length of a unit, the width and the height in units, and the paths.
const texPicture = `\begin{tikzpicture}[x=%gpt, y=-%[1]gpt, line cap=round, line join=round, inner sep=0]
\useasboundingbox (0,0) rectangle (%.1f,%.1f);
%s\end{tikzpicture}`

// texForm wraps a picture in a PDF form, which is written out at once and so frees TeX's memory.
const texForm = `\setbox0\hbox{%%
%s}%%
\immediate\pdfxform resources{\the\pdfpageresources}0\rlap{\pdfrefxform\pdflastxform}%%
`

// splitLines cuts text at line ends into pieces of about a size.
func splitLines(text []byte, size int) (pieces [][]byte) {
	for len(text) > size {
		end := size + bytes.IndexByte(text[size:], '\n') + 1
		pieces = append(pieces, text[:end])
		text = text[end:]
	}
	return append(pieces, text)
}

// tikz is the [paint.Surface] that writes TikZ commands, one to a line.
type tikz struct{ w *bytes.Buffer }

func tikzColor(property string, c color.NRGBA) string {
	channels := fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.R, c.G, c.B)
	return fmt.Sprintf("%s=%s, %s opacity=%.2f", property, channels, property, float64(c.A)/255)
}

func tikzPath(points []paint.Point) string { return joinPoints(points, "(%.1f,%.1f)", " -- ") }

func tikzStyle(fill color.NRGBA, pen paint.Pen) string {
	var options []string
	if fill.A > 0 {
		options = append(options, tikzColor("fill", fill))
	}
	if pen.Width > 0 {
		width := fmt.Sprintf("line width=%.2fpt", pen.Width*pointsPerUnit)
		options = append(options, tikzColor("draw", pen.Color), width)
	}
	if pen.Dashed {
		options = append(options, "densely dashed")
	}
	return strings.Join(options, ", ")
}

func (t tikz) Box(b paint.Box, radius float64, fill color.NRGBA, outline paint.Pen) {
	fmt.Fprintf(t.w, "\\path[%s, rounded corners=%.2fpt] (%.1f,%.1f) rectangle +(%.1f,%.1f);\n",
		tikzStyle(fill, outline), min(radius, b.W/2, b.H/2)*pointsPerUnit, b.X, b.Y, b.W, b.H)
}

func (t tikz) Line(pen paint.Pen, points ...paint.Point) {
	fmt.Fprintf(t.w, "\\path[%s] %s;\n", tikzStyle(color.NRGBA{}, pen), tikzPath(points))
}

func (t tikz) Polygon(fill color.NRGBA, points ...paint.Point) {
	fmt.Fprintf(t.w, "\\path[%s] %s -- cycle;\n", tikzStyle(fill, paint.Pen{}), tikzPath(points))
}

var tikzAnchors = map[paint.Anchor]string{paint.Start: "base west", paint.Middle: "base", paint.End: "base east"}

// Text scales a 10-point font, because TeX's base fonts come in only a few sizes.
func (t tikz) Text(text string, p paint.Point, font paint.Font) {
	series := `\mdseries`
	if font.Bold {
		series = `\bfseries\boldmath`
	}
	// A centred text has been fitted to its tile, and its code points would spill over the neighbours.
	if font.Anchor == paint.Middle {
		font = font.Within(withCodePoints(text), font.Width(text))
	}
	options := fmt.Sprintf(`anchor=%s, %s, scale=%.3f, font=\fontsize{10}{10}\sffamily%s`,
		tikzAnchors[font.Anchor], tikzColor("text", font.Color), font.Size*pointsPerUnit/10, series)
	fmt.Fprintf(t.w, "\\node[%s] at (%.1f,%.1f) {%s};\n", options, p.X, p.Y+font.Baseline(), escapeTeX(text))
}

// texSymbols has the characters that TeX needs a command for. An empty group stops a ligature.
var texSymbols = map[rune]string{
	'×': `$\times$`, '−': `$-$`, '÷': `$\div$`, '·': `$\cdot$`,
	'≠': `$\neq$`, '≤': `$\leq$`, '≥': `$\geq$`, '<': `$<$`, '>': `$>$`,
	'π': `$\pi$`, '→': `$\to$`, '√': `$\surd$`, '²': `$^2$`, '|': `$|$`,
	'…': `\ldots{}`, '-': `-{}`, '–': `--{}`, '—': `---{}`, '’': `'{}`,
	'¿': `\textquestiondown{}`, '¡': `\textexclamdown{}`,
	' ': `\ `, '%': `\%`, '&': `\&`, '#': `\#`,

	// Greek letters are common as names.
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`,
	'ε': `$\varepsilon$`, 'ζ': `$\zeta$`, 'η': `$\eta$`, 'θ': `$\theta$`,
	'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`,
	'ν': `$\nu$`, 'ξ': `$\xi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`,
	'τ': `$\tau$`, 'υ': `$\upsilon$`, 'φ': `$\varphi$`, 'χ': `$\chi$`,
	'ψ': `$\psi$`, 'ω': `$\omega$`, 'Γ': `$\Gamma$`, 'Δ': `$\Delta$`,
	'Θ': `$\Theta$`, 'Λ': `$\Lambda$`, 'Ξ': `$\Xi$`, 'Π': `$\Pi$`,
	'Σ': `$\Sigma$`, 'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}

// texSpecials mean something to TeX, and only its typewriter font has them as they look.
const texSpecials = "\\{}$^_~\"'`"

// inTeXFonts reports whether r is printable ASCII, or one of the Latin-1 letters that pdflatex can set.
func inTeXFonts(r rune) bool {
	if r > ' ' && r < unicode.MaxASCII {
		return true
	}
	return r >= 'À' && r <= 'ÿ' && !strings.ContainsRune("ÐðÞþ", r)
}

// withCodePoints returns a text as it will read once [escapeTeX] has replaced what TeX's fonts lack.
func withCodePoints(text string) string {
	var b strings.Builder
	for _, r := range text {
		if texSymbols[r] != "" || inTeXFonts(r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "[U+%04X]", r)
		}
	}
	return b.String()
}

// escapeTeX lets through only what is known to be plain text to pdflatex.
// Characters that its fonts lack are written as code points.
func escapeTeX(text string) string {
	var b strings.Builder
	for _, r := range text {
		if b.Len() > longestText {
			return b.String() + texSymbols['…']
		}
		symbol, known := texSymbols[r]
		switch {
		case known:
			b.WriteString(symbol)
		case strings.ContainsRune(texSpecials, r):
			fmt.Fprintf(&b, `{\ttfamily\mdseries\char%d}`, r)
		case inTeXFonts(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "[U+%04X]", r)
		}
	}
	return b.String()
}
