package app

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/system"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas"
)

// A user drives a studio under Fyne's test driver. That driver does not queue
// work for the interface's goroutine, so the user keeps the queue.
type user struct {
	*studio
	uitest.Screen
	grid  *canvas.Grid
	dir   string
	queue *messagetest.User
	// inSystemDialog is what the user chooses in the system's file dialog. With none, there is no such dialog.
	inSystemDialog chan string
}

func newUser(t *testing.T) *user {
	u := &user{dir: t.TempDir(), queue: messagetest.New(t), inSystemDialog: make(chan string, 1)}
	t.Setenv("HOME", u.dir)
	kept := store.Store{Dir: filepath.Join(u.dir, ".config")}
	require.NoError(t, kept.Update(func(s *store.Settings) { s.Language, s.Theme = "en", "light" }))
	a := newApplication(shell.Desktop{App: test.NewTempApp(t), Later: u.queue.Later, ChooseFile: u.chooseFile}, kept)
	u.studio = a.newStudio()
	u.Screen, u.grid = uitest.On(t, u.window.Canvas()), u.workspace.Grid
	t.Cleanup(func() {
		for _, s := range a.open() {
			s.close()
		}
	})
	return u
}

func (u *user) chooseFile(context.Context, system.FileDialog) (string, error) {
	select {
	case path := <-u.inSystemDialog:
		return path, nil
	default:
		return "", system.ErrNoDialog
	}
}

func (u *user) await(what string, done func() bool) {
	u.T.Helper()
	defer func() {
		if u.T.Failed() {
			u.T.Log("in sight:\n" + u.Reads())
		}
	}()
	u.queue.Await(what, done)
}

func (u *user) sees(text string) {
	u.T.Helper()
	u.await(text, func() bool { return strings.Contains(u.Reads(), text) })
}

func (u *user) awaitChooser() {
	u.T.Helper()
	u.await("the chooser", func() bool { return uitest.Find(u.Canvas, "Name, or a whole path") != nil })
}

func (u *user) write(name, content string) string {
	path := filepath.Join(u.dir, name)
	require.NoError(u.T, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (u *user) read(name string) string {
	data, err := os.ReadFile(filepath.Join(u.dir, name))
	require.NoError(u.T, err)
	return string(data)
}

// openText opens a new file with some content.
func (u *user) openText(content string) {
	require.NoError(u.T, u.files.Load(u.write("a.grid", content)))
}

// types types into whatever has the focus.
func (u *user) types(text string) fyne.Focusable {
	focused := cmp.Or[fyne.Focusable](u.Canvas.Focused(), u.grid) // as the window does
	test.Type(focused, text)
	return focused
}

// enter types each word and presses Enter.
func (u *user) enter(words ...string) {
	for _, word := range words {
		u.types(word).TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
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

func (u *user) menuItems() []*fyne.MenuItem { return menuItems(u.window.Fyne.MainMenu().Items...) }

func (u *user) choose(label string) {
	u.T.Helper()
	for _, item := range u.menuItems() {
		if item.Label == label && !item.Disabled {
			item.Action()
			return
		}
	}
	require.FailNow(u.T, "no enabled menu item "+label)
}

func (u *user) openTab(title string) {
	u.T.Helper()
	for _, o := range uitest.InSight(u.Canvas) {
		if tabs, ok := o.(*container.AppTabs); ok {
			for _, tab := range tabs.Items {
				if strings.HasPrefix(tab.Text, title) {
					tabs.Select(tab)
					return
				}
			}
		}
	}
	require.FailNow(u.T, "no tab "+title)
}

// oneOfEachControl returns the first control in sight of each type that takes the keyboard.
func (u *user) oneOfEachControl() (controls []fyne.Focusable) {
	seen := map[reflect.Type]bool{}
	for _, o := range uitest.InSight(u.Canvas) {
		if control, ok := o.(fyne.Focusable); ok && !seen[reflect.TypeOf(o)] {
			seen[reflect.TypeOf(o)], controls = true, append(controls, control)
		}
	}
	return controls
}
