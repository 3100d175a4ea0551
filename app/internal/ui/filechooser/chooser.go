// Package filechooser asks for a path on a desktop that has no file dialog. Fyne's
// own cannot be used, because it empties the chosen file before anything is written.
package filechooser

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A chooser is the state of one open dialog. Its Dir is the folder on show.
type chooser struct {
	message.PathRequest
	dialog   *ui.Dialog
	location *ui.Text
	name     *ui.Field
	list     *ui.List
	entries  []entry
}

// An entry is a file or a folder in the list.
type entry struct {
	name   string
	folder bool
}

// Show opens the chooser in a dialog.
func Show(d *ui.Dialog, r message.PathRequest) {
	c := &chooser{PathRequest: r, dialog: d, location: ui.NewText("").Fixed(1)}
	c.name = d.Field(r.Name, i18n.T("Name, or a whole path"))
	c.list = ui.NewList(
		func() int { return len(c.entries) },
		newRow,
		func(i int, row *entryRow) { row.show(c.entries[i]) },
	)
	c.list.OnSelected = c.selected

	home, _ := os.UserHomeDir() // without one, the working folder serves
	upButton := ui.NewButton("", theme.MoveUpIcon(), c.up)
	homeButton := ui.NewButton("", theme.HomeIcon(), func() { c.enter(home) })
	places := container.NewHBox(upButton, homeButton)
	if r.Creating {
		places.Add(ui.NewButton("", theme.FolderNewIcon(), c.askForFolder))
	}

	for _, start := range []string{cmp.Or(r.Dir, home), home, "."} {
		if c.enter(start) {
			break
		}
	}

	header := ui.Frame(nil, nil, places, nil, ui.Centered(ui.Padded(0, 8, c.location)))
	content := ui.Frame(header, c.name, nil, nil, ui.Padded(6, 0, c.list))
	d.Show(i18n.Of(r.Title), 600, 460, content, ui.Action{Label: i18n.Of(r.Verb), Do: c.confirm})
	d.Focus(c.name)
}

// enter lists a folder, and reports whether it could be read. If not, the dialog says why.
func (c *chooser) enter(dir string) bool {
	dir, _ = filepath.Abs(dir) // if that fails, so does ReadDir
	found, err := os.ReadDir(dir)
	if err != nil {
		c.dialog.Complaint.Set(dir + ": " + i18n.Explain(err))
		return false
	}

	var entries []entry
	for _, e := range found {
		if strings.HasPrefix(e.Name(), ".") {
			continue
		}
		folder := e.IsDir()
		if e.Type()&os.ModeSymlink != 0 {
			folder = isFolder(filepath.Join(dir, e.Name()))
		}
		if folder || c.Extensions == nil || hasExtension(c.PathRequest, e.Name()) {
			entries = append(entries, entry{name: e.Name(), folder: folder})
		}
	}
	slices.SortFunc(entries, compareEntries)

	c.Dir = dir
	c.showEntries(dir, entries)
	return true
}

// compareEntries puts folders first, and then sorts by name, ignoring case.
func compareEntries(a, b entry) int {
	switch {
	case a.folder && !b.folder:
		return -1
	case b.folder && !a.folder:
		return 1
	}
	return strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name))
}

func (c *chooser) showEntries(location string, entries []entry) {
	c.entries = entries
	c.dialog.Complaint.Set("")
	c.location.Set(location)
	c.list.UnselectAll()
	c.list.ScrollToOffset(0) // ScrollToTop panics before the list is shown
	c.list.Refresh()
}

// up goes to the parent folder, and on Windows from a drive to the list of drives.
func (c *chooser) up() {
	parent := filepath.Dir(c.Dir)
	if parent != c.Dir || runtime.GOOS != "windows" {
		c.enter(parent)
		return
	}

	var drives []entry
	for letter := 'A'; letter <= 'Z'; letter++ {
		if root := string(letter) + `:\`; isFolder(root) {
			drives = append(drives, entry{name: root, folder: true})
		}
	}
	c.showEntries("", drives)
}

func (c *chooser) askForFolder() {
	d := c.dialog.Over()
	d.OnClosed = func() { c.dialog.Focus(c.name) }
	name := d.Field("", "")
	create := d.Try(i18n.T("Create"), func() error {
		path := c.resolve(strings.TrimSpace(name.Text))
		if err := os.MkdirAll(path, 0o777); err != nil {
			return err
		}
		c.enter(path)
		return nil
	})
	d.Show(i18n.T("New folder"), 360, 0, ui.Labelled(i18n.T("Name"), name), create)
	d.Focus(name)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func hasExtension(r message.PathRequest, name string) bool {
	return slices.Contains(r.Extensions, strings.ToLower(filepath.Ext(name)))
}

// resolve returns the path that a typed name means. It may be absolute, start with ~/, or be in the folder on show.
func (c *chooser) resolve(name string) string {
	if rest, ok := strings.CutPrefix(filepath.ToSlash(name), "~/"); ok {
		home, _ := os.UserHomeDir() // without one, the name is relative
		name = filepath.Join(home, rest)
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(c.Dir, name)
}

// selected enters a folder that is clicked, or puts a file's name in the field.
func (c *chooser) selected(i int) {
	if e := c.entries[i]; e.folder {
		c.enter(c.resolve(e.name))
	} else {
		c.name.SetText(e.name)
	}
	c.dialog.Focus(c.name)
}

// confirm acts on the typed name: it enters a folder, or chooses a file.
func (c *chooser) confirm() {
	name := strings.TrimSpace(c.name.Text)
	path := c.resolve(name)
	if name == "" {
		c.dialog.Complaint.Set(i18n.T("Type a name, or choose a file."))
		return
	}
	if isFolder(path) {
		if c.enter(path) {
			c.name.Put(c.Name)
			c.dialog.Focus(c.name)
		}
		return
	}

	path = Completed(c.PathRequest, path)
	if !c.Creating {
		c.choose(path)
		return
	}
	over := c.dialog.Over()
	over.OnClosed = func() { c.dialog.Focus(c.name) }
	ConfirmReplacing(over, path, func() { c.choose(path) })
}

// choose hands a path to the request. The dialog stays open if the request refuses it.
func (c *chooser) choose(path string) {
	if c.Use != nil {
		if err := c.Use(path); err != nil {
			c.dialog.Complaint.Set(i18n.Explain(err))
			return
		}
	}
	c.dialog.Close()
	if c.Then != nil {
		c.Then(path)
	}
}

// Completed returns the path of a file to create, with the request's first extension added if it has none of them.
func Completed(r message.PathRequest, path string) string {
	if !r.Creating || r.Extensions == nil || hasExtension(r, path) {
		return path
	}
	// An executable has no extension to tell it from its program, which it must not replace.
	if r.Extensions[0] == "" && strings.EqualFold(filepath.Ext(path), ".grid") {
		return strings.TrimSuffix(path, filepath.Ext(path))
	}
	return path + r.Extensions[0]
}

// ConfirmReplacing calls goOn at once if there is nothing at the path, and otherwise once the user agrees.
func ConfirmReplacing(d *ui.Dialog, path string, goOn func()) {
	if _, err := os.Lstat(path); err != nil {
		goOn()
		return
	}
	d.Ask(message.Question{
		Title:   phrase.New("Replace the file?"),
		Text:    phrase.New("%s already exists.", filepath.Base(path)),
		Answers: []message.Action{{Label: phrase.New("Replace"), Do: goOn, Destructive: true}},
	})
}

// An entryRow shows one entry in the list.
type entryRow struct {
	widget.BaseWidget
	icon *widget.Icon
	name *ui.Text
}

func newRow() *entryRow {
	r := &entryRow{icon: widget.NewIcon(nil), name: ui.NewText("").Fixed(1)}
	r.ExtendBaseWidget(r)
	return r
}

func (r *entryRow) CreateRenderer() fyne.WidgetRenderer {
	name := ui.Centered(ui.Padded(0, 6, r.name))
	row := ui.Frame(nil, nil, r.icon, nil, name)
	return widget.NewSimpleRenderer(ui.Padded(2, 4, row))
}

func (r *entryRow) show(e entry) {
	icon := theme.FileIcon()
	if e.folder {
		icon = theme.FolderIcon()
	}
	r.icon.SetResource(icon)
	r.name.Set(e.name)
}
