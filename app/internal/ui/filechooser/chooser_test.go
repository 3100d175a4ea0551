package filechooser

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const nameField = "Name, or a whole path"

// saving opens a chooser on a folder that holds old.grid, and lists the paths that it hands on.
func saving(t *testing.T, fail error) (s uitest.Screen, dir string, used *[]string) {
	s, dir, used = uitest.Show(t, func() fyne.CanvasObject { return ui.Column(0) }), t.TempDir(), new([]string)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "old.grid"), nil, 0o600))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "inner"), 0o700))
	Show(ui.NewDialog(s.Canvas), message.PathRequest{
		Title: phrase.New("Save the program"), Verb: phrase.New("Save"), Dir: dir, Name: "old.grid", Extensions: []string{".grid"}, Creating: true,
		Use: func(string) error { return fail }, Then: func(path string) { *used = append(*used, path) },
	})
	return s, dir, used
}

func TestRepeatingTheGestureNeverReplacesAFile(t *testing.T) {
	s, dir, used := saving(t, nil)
	for range 6 {
		s.Pause()
		s.Key(fyne.KeyReturn)
	}
	s.Press("Save")
	s.Click("Replace")
	assert.Empty(t, *used)
	s.Press("Replace")
	assert.Equal(t, []string{filepath.Join(dir, "old.grid")}, *used)
	assert.Nil(t, s.Canvas.Overlays().Top())
}

func TestAFolderIsEnteredAndABareNameCompleted(t *testing.T) {
	s, dir, used := saving(t, nil)
	for _, name := range []string{"inner", "new"} {
		s.Fill(nameField, name)
		s.Key(fyne.KeyReturn)
	}
	assert.Equal(t, []string{filepath.Join(dir, "inner", "new.grid")}, *used)
}

func TestAFailureKeepsTheChooserOpen(t *testing.T) {
	s, _, used := saving(t, errors.New("no room"))
	s.Fill(nameField, "new")
	s.Press("Save")
	assert.Contains(t, s.Reads(), "no room")
	assert.Empty(t, *used)
}

func TestTheChooserStartsInItsFolderOrElseAtHome(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	work := t.TempDir()
	t.Chdir(work)
	inner := filepath.Join(work, "inner")
	require.NoError(t, os.Mkdir(inner, 0o700))

	tests := []struct{ name, dir, want string }{
		{"absolute", inner, inner},
		{"relative", "inner", inner},
		{"trailing slash", inner + string(filepath.Separator), inner},
		{"missing", filepath.Join(work, "gone"), home},
		{"not given", "", home},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			s := uitest.Show(t, func() fyne.CanvasObject { return ui.Column(0) })
			Show(ui.NewDialog(s.Canvas), message.PathRequest{
				Title: phrase.New("Open a program"),
				Verb:  phrase.New("Open"),
				Dir:   test.dir,
			})
			assert.Contains(t, strings.Split(s.Reads(), "\n"), test.want)
		})
	}
}

func TestAnExecutableNeverTakesAProgramsName(t *testing.T) {
	executable := message.PathRequest{Extensions: []string{""}, Creating: true}
	assert.Equal(t, "snake", Completed(executable, "snake.grid"))
	assert.Equal(t, "snake", Completed(executable, "snake.GRID"))
	assert.Equal(t, "snake-1.2", Completed(executable, "snake-1.2"))
}
