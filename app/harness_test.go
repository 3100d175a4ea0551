package app

import (
	"cmp"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// A user drives a studio under Fyne's test driver. That driver does not queue
// work for the interface's goroutine, so the user keeps the queue.
type user struct {
	*studio
	t     *testing.T
	dir   string
	queue chan func()
}

func newUser(t *testing.T) *user {
	u := &user{t: t, dir: t.TempDir(), queue: make(chan func(), 1000)}
	t.Setenv("HOME", u.dir)
	kept := store.Store{Dir: filepath.Join(u.dir, ".config")}
	require.NoError(t, kept.Update(func(s *store.Settings) { s.Language, s.Theme = "en", "light" }))
	a := newApplication(test.NewTempApp(t), kept, func(f func()) { u.queue <- f })
	u.studio = a.newStudio()
	t.Cleanup(func() {
		for s := range a.studios {
			s.close()
		}
	})
	return u
}

// await runs queued work until something is so.
func (u *user) await(what string, done func() bool) {
	u.t.Helper()
	for giveUp := time.After(time.Minute); !done(); {
		select {
		case work := <-u.queue:
			work()
		case <-giveUp:
			require.FailNow(u.t, "waited in vain for "+what, "in sight:\n%s", u.reads())
		}
	}
}

func (u *user) write(name, content string) string {
	path := filepath.Join(u.dir, name)
	require.NoError(u.t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (u *user) read(name string) string {
	data, err := os.ReadFile(filepath.Join(u.dir, name))
	require.NoError(u.t, err)
	return string(data)
}

// enter types each word into whatever has the focus, and presses Enter.
func (u *user) enter(words ...string) {
	for _, word := range words {
		focused := cmp.Or[fyne.Focusable](u.window.Canvas().Focused(), u.grid) // as the window does
		test.Type(focused, word)
		focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
}

func menuItems(menus ...*fyne.Menu) (items []*fyne.MenuItem) {
	for _, menu := range menus {
		for _, item := range menu.Items {
			if item.ChildMenu != nil {
				items = append(items, menuItems(item.ChildMenu)...)
			} else if !item.IsSeparator {
				items = append(items, item)
			}
		}
	}
	return items
}

func (u *user) choose(label string) {
	u.t.Helper()
	for _, item := range menuItems(u.window.MainMenu().Items...) {
		if item.Label == label && !item.Disabled {
			item.Action()
			return
		}
	}
	require.FailNow(u.t, "no enabled menu item "+label)
}

// inSight returns the visible objects of the topmost dialog, or else of the window.
func (u *user) inSight() (objects []fyne.CanvasObject) {
	var walk func(fyne.CanvasObject)
	walk = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		objects = append(objects, o)
		var children []fyne.CanvasObject
		if c, ok := o.(*fyne.Container); ok {
			children = c.Objects
		} else if w, ok := o.(fyne.Widget); ok {
			children = test.WidgetRenderer(w).Objects()
		}
		for _, child := range children {
			walk(child)
		}
	}
	if top := u.window.Canvas().Overlays().Top(); top != nil {
		walk(top)
	} else {
		walk(u.window.Content())
	}
	return objects
}

// oneOfEachControl returns the first control in sight of each type that takes the keyboard.
func (u *user) oneOfEachControl() (controls []fyne.Focusable) {
	seen := map[reflect.Type]bool{}
	for _, o := range u.inSight() {
		if control, ok := o.(fyne.Focusable); ok && !seen[reflect.TypeOf(o)] {
			seen[reflect.TypeOf(o)], controls = true, append(controls, control)
		}
	}
	return controls
}

func (u *user) press(label string) {
	u.t.Helper()
	test.Tap(u.button(label))
}

func (u *user) button(label string) *ui.Button {
	u.t.Helper()
	for _, o := range u.inSight() {
		if b, ok := o.(*ui.Button); ok && b.Text == label {
			return b
		}
	}
	require.FailNow(u.t, "no button "+label)
	return nil
}

// reads returns all the text in sight.
func (u *user) reads() string {
	var texts []string
	for _, o := range u.inSight() {
		if text, ok := o.(*ui.Text); ok {
			texts = append(texts, text.String())
		}
	}
	return strings.Join(texts, "\n")
}

func (u *user) sees(text string) {
	u.t.Helper()
	u.await(text, func() bool { return strings.Contains(u.reads(), text) })
}
