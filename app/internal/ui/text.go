package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// Text is a label with no padding, for panels where Fyne's would leave no room.
// It is hidden while it is empty, unless it has a fixed number of lines.
type Text struct {
	widget.BaseWidget
	Color    fyne.ThemeColorName
	SizeName fyne.ThemeSizeName
	Bold     bool
	Lines    int // 0 to wrap onto as many as needed
	text     string
}

// NewText returns wrapping text.
func NewText(text string) *Text {
	t := &Text{Color: theme.ColorNameForeground, SizeName: theme.SizeNameText, text: text}
	t.Hidden = text == ""
	t.ExtendBaseWidget(t)
	return t
}

// Caption returns small, muted text.
func Caption(text string) *Text {
	t := NewText(text)
	t.Color = style.Muted
	t.SizeName = style.Small
	return t
}

// Heading returns bold text.
func Heading(text string) *Text {
	t := NewText(text)
	t.Bold = true
	return t
}

// Complaint returns empty text for an error beside a field.
func Complaint() *Text {
	t := Caption("")
	t.Color = theme.ColorNameError
	return t
}

// Fixed gives the text the height of a number of lines, and cuts what does not fit.
func (t *Text) Fixed(lines int) *Text {
	t.Lines = lines
	t.Hidden = false
	return t
}

// Set changes the text.
func (t *Text) Set(text string) {
	if text != t.text {
		t.text = text
		Reveal(t, text != "" || t.Lines > 0)
		t.Refresh()
	}
}

func (t *Text) String() string { return t.text }

func (t *Text) measure(s string) fyne.Size {
	return fyne.MeasureText(s, theme.Size(t.SizeName), fyne.TextStyle{Bold: t.Bold})
}

// Width returns the width that the text would take unwrapped.
func (t *Text) Width() (width float32) {
	for line := range strings.SplitSeq(t.text, "\n") {
		width = max(width, t.measure(line).Width)
	}
	return width
}

// wrap breaks the text into lines that fit a width. Text that is cut short ends in an ellipsis.
func (t *Text) wrap(width float32) (lines []string) {
	const mostLines = 40
	limit := mostLines
	if t.Lines > 0 {
		limit = t.Lines
	}

	paragraphs := strings.Split(t.text, "\n")
	for i, paragraph := range paragraphs {
		rest := []rune(paragraph)
		for len(lines) < limit {
			n := t.fitting(rest, width, "")
			fits := n == len(rest)
			onLastLine := len(lines) == limit-1
			if onLastLine && (!fits || hasText(paragraphs[i+1:])) {
				n = t.fitting(rest, width, "…")
				return append(lines, string(rest[:n])+"…")
			}
			if fits {
				lines = append(lines, string(rest))
				break
			}

			// Break after the last space, which may be the first rune that does not fit.
			line := string(rest[:n+1])
			if space := strings.LastIndexByte(line, ' '); space > 0 {
				n = len([]rune(line[:space])) + 1
			}
			lines = append(lines, string(rest[:n]))
			rest = rest[n:]
		}
	}
	return lines
}

func hasText(paragraphs []string) bool { return strings.TrimSpace(strings.Join(paragraphs, "")) != "" }

// fitting returns how many runes fit in a width with a suffix: at least one, if there is one.
func (t *Text) fitting(runes []rune, width float32, suffix string) int {
	const longestLine = 400
	low := min(len(runes), 1)
	high := min(len(runes), longestLine)

	// This is a binary search that tries the whole text first, since that usually fits.
	for probe := high; low < high; probe = (low + high + 1) / 2 {
		if t.measure(string(runes[:probe])+suffix).Width <= width {
			low = probe
		} else {
			high = probe - 1
		}
	}
	return low
}

// CreateRenderer implements [fyne.Widget].
func (t *Text) CreateRenderer() fyne.WidgetRenderer { return &textRenderer{text: t} }

// A textRenderer has one canvas object for each wrapped line.
type textRenderer struct {
	text  *Text
	lines []fyne.CanvasObject
}

func (r *textRenderer) lineHeight() float32 { return theme.Size(r.text.SizeName) * 1.35 }

func (r *textRenderer) Layout(size fyne.Size) {
	t := r.text
	r.lines = nil
	if size.Width <= 0 {
		return
	}
	for i, line := range t.wrap(size.Width) {
		text := &fynecanvas.Text{
			Text:      line,
			Color:     theme.Color(t.Color),
			TextSize:  theme.Size(t.SizeName),
			TextStyle: fyne.TextStyle{Bold: t.Bold},
		}
		text.Move(fyne.NewPos(0, float32(i)*r.lineHeight()))
		text.Resize(fyne.NewSize(size.Width, r.lineHeight()))
		r.lines = append(r.lines, text)
	}
}

// MinSize depends on the latest layout, so a container must set the width before it asks for the height.
func (r *textRenderer) MinSize() fyne.Size {
	lines := max(len(r.lines), r.text.Lines, 1)
	return fyne.NewSize(20, float32(lines)*r.lineHeight())
}

func (r *textRenderer) Refresh() {
	r.Layout(r.text.Size())
	fynecanvas.Refresh(r.text)
}

func (r *textRenderer) Objects() []fyne.CanvasObject { return r.lines }
func (r *textRenderer) Destroy()                     {}
