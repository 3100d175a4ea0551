package outlineview

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A source is the text being edited, with its error below it and a band on the line that has it.
type source struct {
	outline *Outline
	view    *fyne.Container
	field   *ui.Field
	scroll  *container.Scroll
	band    *fynecanvas.Rectangle
	message *ui.Text
	fault   error
	cursor  [2]int // the row and column last followed, since Fyne reports the cursor on every refresh
}

func newSource(o *Outline) *source {
	s := &source{outline: o, message: ui.Complaint()}
	s.field = ui.NewField("prim = prim + 1", s.edited)
	s.field.MultiLine = true
	s.field.Wrapping = fyne.TextWrapOff
	s.field.Scroll = fyne.ScrollNone
	s.field.TextStyle.Monospace = true
	s.field.Put(o.text)
	s.field.OnCursorChanged = s.followCursor
	s.field.OnKey = s.key
	s.field.OnSubmitted = func(string) { o.Apply() } // Shift+Enter

	s.band = fynecanvas.NewRectangle(paint.Fade(style.Colors().Bad.Edge, 0.2))
	s.band.Hide()
	s.scroll = container.NewScroll(container.NewStack(s.field, container.NewWithoutLayout(s.band)))

	apply := ui.NewButton(i18n.T("Apply"), nil, func() { o.Apply() })
	apply.Importance = widget.HighImportance
	cancel := ui.NewButton(i18n.T("Cancel"), nil, o.Cancel).Guard()
	buttons := container.NewGridWithColumns(2, cancel, apply)
	hint := ui.Caption(i18n.T("Shift+Enter applies the text."))
	footer := ui.Padded(4, 6, ui.Column(4, s.message, hint, buttons))
	s.view = ui.Frame(nil, footer, nil, nil, s.scroll)
	return s
}

func (s *source) open(line int) {
	s.field.Put(s.outline.text)
	s.complain(nil, false)
	s.view.Refresh()
	s.moveTo(line, len(s.outline.text))
}

// update shows the text after a change from outside, and leaves the keyboard where it is.
func (s *source) update() {
	s.field.Put(s.outline.text)
	s.complain(s.outline.doc.Map().Check(s.outline.text), false)
	s.view.Refresh()
}

func (s *source) moveTo(line, column int) {
	lines := strings.Split(s.field.Text, "\n")
	s.field.CursorRow = min(line, len(lines)-1)
	s.field.CursorColumn = min(column, len([]rune(lines[s.field.CursorRow])))
	s.outline.canvas.Focus(s.field)
	s.field.Refresh()
}

// key handles Enter and Esc. Esc drops only a text that is unchanged, so that it cannot lose typing.
func (s *source) key(e *fyne.KeyEvent) (used bool) {
	isEnter := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter
	switch {
	case e.Name == fyne.KeyEscape && !s.outline.changed():
		s.outline.Cancel()
	case isEnter && !ui.Shifted():
		s.breakLine(e)
	default:
		return false
	}
	return true
}

// openers are the keywords whose following lines are indented.
var openers = strings.Fields("while if else repeat fork island block")

// breakLine starts a new line with the indentation of the old one, or with more after an opener.
func (s *source) breakLine(enter *fyne.KeyEvent) {
	line := strings.Split(s.field.Text, "\n")[s.field.CursorRow]
	spaces := min(indentOf(line), s.field.CursorColumn)
	if s.field.CursorColumn > spaces && slices.Contains(openers, firstWord(line)) {
		spaces += 2
	}
	s.field.Entry.TypedKey(enter)
	for range spaces {
		s.field.TypedRune(' ')
	}
}

func (s *source) edited(text string) {
	s.outline.text = text
	s.complain(s.outline.doc.Map().Check(text), false)
	s.outline.onDraft()
}

// cell returns the size of one character.
func (s *source) cell() fyne.Size {
	return fyne.MeasureText("M", theme.TextSize(), s.field.TextStyle)
}

// complain shows an error, or clears it if err is nil. With insist it moves the cursor to the error.
// Without, it holds back an error on the cursor's line, which the user may still be typing.
func (s *source) complain(err error, insist bool) {
	s.fault = err
	placed, _ := errors.AsType[*gridfile.Error](err)
	if placed == nil && err != nil {
		placed = &gridfile.Error{Cause: err}
	}
	if placed != nil && insist {
		s.moveTo(max(placed.Line-1, 0), max(placed.Column-1, 0))
	}
	message := ""
	if placed != nil && (insist || placed.Line-1 != s.field.CursorRow) {
		message = i18n.Explain(placed)
		s.band.Resize(fyne.NewSize(s.field.Size().Width, s.cell().Height))
		s.band.Move(fyne.NewPos(0, theme.InnerPadding()+float32(placed.Line-1)*s.cell().Height))
	}
	ui.Reveal(s.band, message != "" && placed.Line > 0)
	if message != s.message.String() {
		s.message.Set(message)
		s.view.Refresh()
	}
}

// followCursor scrolls to keep the cursor in sight, and shows an error that the cursor has just left.
func (s *source) followCursor() {
	cursor := [2]int{s.field.CursorRow, s.field.CursorColumn}
	if cursor == s.cursor {
		return
	}
	s.cursor = cursor
	cell := s.cell()
	room := s.scroll.Size()
	offset := s.scroll.Offset
	x := float32(s.field.CursorColumn) * cell.Width
	y := float32(s.field.CursorRow) * cell.Height
	offset.X = max(min(offset.X, x-2*cell.Width), x+5*cell.Width-room.Width, 0)
	offset.Y = max(min(offset.Y, y), y+4*cell.Height-room.Height, 0)
	s.scroll.Refresh()
	s.scroll.ScrollToOffset(offset)
	s.complain(s.fault, false)
}
