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

type chooser struct {
	message.PathRequest
	dialog   *ui.Dialog
	location *ui.Text
	name     *ui.Field
	list     *ui.List
	entries  []entry
}

type entry struct {
	name   string
	folder bool
}

// Show opens the chooser in a dialog.
func Show(d *ui.Dialog, r message.PathRequest) {
	c := &chooser{PathRequest: r, dialog: d, location: ui.NewText("").Fixed(1)}
	c.name = d.Field(r.Name, i18n.T("Name, or a whole path"))
	c.list = ui.NewList(func() int { return len(c.entries) }, newRow, func(i int, row *entryRow) { row.show(c.entries[i]) })
	c.list.OnSelected = c.selected
	home, _ := os.UserHomeDir() // without one, the working folder serves
	up := ui.NewButton("", theme.MoveUpIcon(), c.up)
	places := container.NewHBox(up, ui.NewButton("", theme.HomeIcon(), func() { c.enter(home) }))
	if r.Creating {
		places.Add(ui.NewButton("", theme.FolderNewIcon(), c.askForFolder))
	}
	c.enter(cmp.Or(r.Dir, home))
	if c.Dir != r.Dir && !c.enter(home) {
		c.enter(".")
	}
	header := ui.Frame(nil, nil, places, nil, ui.Centered(ui.Padded(0, 8, c.location)))
	d.Show(i18n.Of(r.Title), 600, 460, ui.Frame(header, c.name, nil, nil, ui.Padded(6, 0, c.list)), ui.Action{Label: i18n.Of(r.Verb), Do: c.confirm})
	d.Focus(c.name)
}

func (c *chooser) enter(dir string) bool {
	dir, _ = filepath.Abs(dir) // if that fails, so does ReadDir
	found, err := os.ReadDir(dir)
	if err != nil {
		c.dialog.Complaint.Set(dir + ": " + i18n.Explain(err))
		return false
	}
	var entries []entry
	for _, e := range found {
		folder := e.IsDir() || e.Type()&os.ModeSymlink != 0 && isFolder(filepath.Join(dir, e.Name()))
		if !strings.HasPrefix(e.Name(), ".") && (folder || c.Extensions == nil || hasExtension(c.PathRequest, e.Name())) {
			entries = append(entries, entry{e.Name(), folder})
		}
	}
	rank := map[bool]int{false: 1}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(rank[a.folder]-rank[b.folder], strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
	})
	c.Dir = dir
	c.offer(dir, entries)
	return true
}

func (c *chooser) offer(location string, entries []entry) {
	c.entries = entries
	c.dialog.Complaint.Set("")
	c.location.Set(location)
	c.list.UnselectAll()
	c.list.ScrollToOffset(0) // ScrollToTop panics before the list is shown
	c.list.Refresh()
}

// up goes to the parent folder, and on Windows from a drive to the list of drives.
func (c *chooser) up() {
	if parent := filepath.Dir(c.Dir); parent != c.Dir || runtime.GOOS != "windows" {
		c.enter(parent)
		return
	}
	var drives []entry
	for letter := 'A'; letter <= 'Z'; letter++ {
		if root := string(letter) + `:\`; isFolder(root) {
			drives = append(drives, entry{root, true})
		}
	}
	c.offer("", drives)
}

func (c *chooser) askForFolder() {
	d := c.dialog.Over()
	d.OnClosed = func() { c.dialog.Focus(c.name) }
	name := d.Field("", "")
	d.Show(i18n.T("New folder"), 360, 0, ui.Labelled(i18n.T("Name"), name), d.Try(i18n.T("Create"), func() error {
		path := c.resolve(strings.TrimSpace(name.Text))
		err := os.MkdirAll(path, 0o777)
		if err == nil {
			c.enter(path)
		}
		return err
	}))
	d.Focus(name)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func hasExtension(r message.PathRequest, name string) bool {
	return slices.Contains(r.Extensions, strings.ToLower(filepath.Ext(name)))
}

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

func (c *chooser) selected(i int) {
	if e := c.entries[i]; e.folder {
		c.enter(c.resolve(e.name))
	} else {
		c.name.SetText(e.name)
	}
	c.dialog.Focus(c.name)
}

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
	use := func() {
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
	if !c.Creating {
		use()
		return
	}
	over := c.dialog.Over()
	over.OnClosed = func() { c.dialog.Focus(c.name) }
	ConfirmReplacing(over, path, use)
}

// Completed adds the usual extension to a new file's name that has none of those wanted.
func Completed(r message.PathRequest, path string) string {
	if r.Creating && r.Extensions != nil && !hasExtension(r, path) {
		return path + r.Extensions[0]
	}
	return path
}

// ConfirmReplacing goes on at once if there is nothing at the path, and otherwise asks in the dialog.
func ConfirmReplacing(d *ui.Dialog, path string, goOn func()) {
	if _, err := os.Lstat(path); err != nil {
		goOn()
		return
	}
	d.Ask(message.Question{
		Title: phrase.New("Replace the file?"), Text: phrase.New("%s already exists.", filepath.Base(path)),
		Answers: []message.Action{{Label: phrase.New("Replace"), Do: goOn, Destructive: true}},
	})
}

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
	return widget.NewSimpleRenderer(ui.Padded(2, 4, ui.Frame(nil, nil, r.icon, nil, ui.Centered(ui.Padded(0, 6, r.name)))))
}

func (r *entryRow) show(e entry) {
	r.icon.SetResource(map[bool]fyne.Resource{true: theme.FolderIcon(), false: theme.FileIcon()}[e.folder])
	r.name.Set(e.name)
}
