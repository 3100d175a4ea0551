// Package uitest lets a test use a window as a person would: it finds controls by
// their names on screen, and reads the text that is in sight. An object is in
// sight if it is visible and no dialog covers it.
package uitest

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// InSight returns the visible objects of the topmost dialog, or else of the window.
func InSight(c fyne.Canvas) (objects []fyne.CanvasObject) {
	var walk func(fyne.CanvasObject)
	walk = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		objects = append(objects, o)
		for _, child := range childrenOf(o) {
			walk(child)
		}
	}

	if top := c.Overlays().Top(); top != nil {
		walk(top)
	} else {
		walk(c.Content())
	}
	return objects
}

func childrenOf(o fyne.CanvasObject) []fyne.CanvasObject {
	switch parent := o.(type) {
	case *fyne.Container:
		return parent.Objects
	case fyne.Widget:
		return test.WidgetRenderer(parent).Objects()
	}
	return nil
}

// Find returns the control in sight that has a name, or nil.
func Find(c fyne.Canvas, name string) fyne.CanvasObject {
	for _, o := range InSight(c) {
		named, ok := o.(ui.Named)
		if ok && named.Name() == name {
			return o
		}
	}
	return nil
}

// Reads returns all the text in sight, a line for each piece.
func Reads(c fyne.Canvas) string {
	var texts []string
	for _, o := range InSight(c) {
		if text, ok := o.(*ui.Text); ok {
			texts = append(texts, text.String())
		}
	}
	return strings.Join(texts, "\n")
}

// A Screen is a canvas under Fyne's test driver, with a clock that only the test moves.
type Screen struct {
	T      *testing.T
	Canvas fyne.Canvas
}

// now is the time on the tests' clock.
var now = time.Now()

// On returns a screen for a canvas.
func On(t *testing.T, c fyne.Canvas) Screen {
	now = now.Add(time.Hour)
	ui.Clock = func() time.Time { return now }
	t.Cleanup(func() { ui.Clock = time.Now })
	return Screen{T: t, Canvas: c}
}

// Show starts an app in English and the light theme, and shows what build returns.
func Show(t *testing.T, build func() fyne.CanvasObject) Screen {
	w := test.NewTempApp(t).NewWindow("")
	i18n.Use(i18n.English)
	style.Apply(style.Light, 1)
	s := On(t, w.Canvas())
	w.SetContent(build())
	w.Resize(fyne.NewSize(800, 600))
	return s
}

// Reads returns all the text in sight.
func (s Screen) Reads() string { return Reads(s.Canvas) }

// Control returns the control in sight that has a name.
func (s Screen) Control(name string) fyne.CanvasObject {
	s.T.Helper()
	o := Find(s.Canvas, name)
	require.NotNil(s.T, o, "nothing called %q among:\n%s", name, s.Reads())
	return o
}

// Click taps a control at once, as the second half of a double click would.
func (s Screen) Click(name string) {
	s.T.Helper()
	test.Tap(s.Control(name).(fyne.Tappable))
}

// Press taps a control after a pause, so that a guarded button accepts it.
func (s Screen) Press(name string) {
	s.T.Helper()
	s.Pause()
	s.Click(name)
}

// Pause moves the clock on by more than a double click takes.
func (Screen) Pause() { now = now.Add(time.Second) }

// Fill replaces the text of a field, as typing would.
func (s Screen) Fill(name, text string) {
	s.T.Helper()
	field := s.Control(name).(*ui.Field)
	s.Canvas.Focus(field)
	field.SetText(text)
}

// Key presses a key on whatever has the focus.
func (s Screen) Key(name fyne.KeyName) { s.Canvas.Focused().TypedKey(&fyne.KeyEvent{Name: name}) }
