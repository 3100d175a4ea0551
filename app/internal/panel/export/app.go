package export

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A target is a form that an app can take.
type target struct {
	name, ending     string
	install, foreign bool
}

func targets() []target {
	all := []target{{name: i18n.T("One file, for this kind of system"), ending: map[string]string{"windows": ".exe", "darwin": ".app"}[runtime.GOOS]}}
	if standalone.CanInstall {
		all = append(all, target{name: i18n.T("The same, and add it to my menu"), ending: all[0].ending, install: true})
	}
	if runtime.GOOS == "linux" {
		all = append(all, target{name: i18n.T("A package for Debian and Ubuntu"), ending: ".deb"})
	}
	if runtime.GOOS != "windows" {
		all = append(all, target{name: i18n.T("One file for Windows, from gridstudio.exe"), ending: ".exe", foreign: true})
	}
	return all
}

// labelFields offers a label for each value, and for them all together.
func labelFields(d *ui.Dialog, f gridfile.File) (view *fyne.Container, read func() []gridfile.Label) {
	const mostValues = 200 // of each; more fields than that make the dialog crawl
	var labels []gridfile.Label
	var fields []*ui.Field
	view = container.NewGridWithColumns(2)
	add := func(of string, index int, caption string) {
		l := gridfile.Label{Of: of, Index: index}
		if i := slices.IndexFunc(f.Labels, func(old gridfile.Label) bool { return old.Of == of && old.Index == index }); i >= 0 {
			l = f.Labels[i]
		}
		labels = append(labels, l)
		fields = append(fields, d.Field(l.Text, ""))
		view.Add(ui.Labelled(caption, fields[len(fields)-1]))
	}
	add("result", gridfile.Whole, i18n.T("A heading for the result"))
	for i, values := range [][]vm.Value{f.Setup.List, f.Setup.Stack} {
		of := []string{"list", "stack"}[i]
		name := []string{i18n.T("List"), i18n.T("Data stack")}[i]
		if len(values) > 1 {
			add(of, gridfile.Whole, i18n.T("%s: all its values", name))
		}
		for index, v := range values[:min(len(values), mostValues)] {
			add(of, index, i18n.T("%s: value %d, now %s", name, index+1, cases.Brief(v)))
		}
		if len(values) > mostValues {
			view.Add(ui.Caption(i18n.T("Values after the first %d are labelled in the file, by its label key.", mostValues)))
		}
	}
	return view, func() []gridfile.Label {
		kept := slices.DeleteFunc(slices.Clone(f.Labels), func(old gridfile.Label) bool { return slices.Contains(labels, old) })
		for i, l := range labels {
			l.Text = strings.TrimSpace(fields[i].Text)
			if l.Text != "" {
				kept = append(kept, l)
			}
		}
		return kept
	}
}

// askForApp takes an icon that the author has chosen, or nil.
func (x exporter) askForApp(chosen []byte) {
	d := x.user.Dialog()
	f := x.doc.File()
	choices := targets()
	title := d.Field(cmp.Or(f.Title, x.names.BaseName()), "")
	kind := ui.NewSelect()
	preview := &fynecanvas.Image{FillMode: fynecanvas.ImageFillContain}
	for _, t := range choices {
		kind.Options = append(kind.Options, t.name)
	}
	kind.SetSelectedIndex(0)
	icon := sync.OnceValue(func() []byte {
		if chosen == nil {
			return standalone.DrawIcon(context.Background(), f)
		}
		return chosen
	})
	go func() {
		shown := fyne.NewStaticResource(fmt.Sprintf("%p.png", preview), icon())
		x.user.Later(func() {
			preview.Resource = shown
			preview.Refresh()
		})
	}()
	fields, labels := labelFields(d, f)
	keep := func() { // in the document, for the next export
		name := strings.TrimSpace(title.Text)
		labelled := labels()
		x.doc.Change(func(f *gridfile.File) {
			f.Title = cmp.Or(name, f.Title)
			f.Labels = labelled
		})
		d.Close()
	}
	change := ui.NewButton(i18n.T("Icon…"), nil, func() {
		keep()
		x.askForIcon()
	})
	heading := ui.Frame(nil, nil, ui.Column(2, ui.Sized(72, 72, preview), change), nil, ui.Padded(0, 10, ui.Column(6, ui.Labelled(i18n.T("Name"), title), kind)))
	advice := ui.Caption(i18n.T("Give a label to each value that the app should ask for. The others stay as they are."))
	form := ui.Column(8, heading, advice, ui.Sized(0, min(fields.MinSize().Height/style.Scale(), 190), container.NewVScroll(fields)))
	d.Show(i18n.T("Export as an app"), 540, 0, form, ui.Action{Label: i18n.T("Export…"), Do: func() {
		if strings.TrimSpace(title.Text) == "" {
			d.Complaint.Set(i18n.T("The app needs a name."))
			return
		}
		keep()
		x.askForStudio(choices[kind.SelectedIndex()], func(studio standalone.Studio) { x.writeApp(choices[kind.SelectedIndex()], studio, icon) })
	}})
	d.Focus(title)
}

func (x exporter) askForIcon() {
	var icon []byte
	x.user.ChoosePath(message.PathRequest{
		Title: phrase.New("Choose an icon"), Verb: phrase.New("Open"), Dir: x.names.Folder(), Extensions: []string{".png", ".jpg", ".jpeg"},
		Use: func(path string) (err error) {
			icon, err = standalone.ReadIcon(path)
			return err
		},
		Then: func(string) { x.askForApp(icon) },
	})
}

func (x exporter) askForStudio(t target, then func(standalone.Studio)) {
	var studio standalone.Studio
	read := func(path string) (err error) {
		studio, err = standalone.ReadStudio(path)
		if err == nil && t.foreign && studio.System != "windows" {
			err = phrase.New("this is not the Windows build")
		}
		return err
	}
	if t.foreign {
		x.user.ChoosePath(message.PathRequest{
			Title: phrase.New("Find the Windows build, gridstudio.exe"), Verb: phrase.New("Open"), Dir: x.names.Folder(), Extensions: []string{".exe"},
			Use: read, Then: func(string) { then(studio) },
		})
	} else if self, err := os.Executable(); !message.Refused(x.user, cmp.Or(err, read(self))) {
		then(studio)
	}
}

func (x exporter) writeApp(t target, studio standalone.Studio, icon func() []byte) {
	f := x.doc.File()
	x.choosePath(phrase.New("Export as an app"), standalone.FileName(f.Title)+t.ending, []string{t.ending}, func(path string) {
		x.user.Say(phrase.New("Working…"))
		go func() {
			app := standalone.App{File: f, Icon: icon()}
			path, err := app.Export(studio, path)
			if err == nil && t.install {
				err = app.Install(path)
			}
			x.user.Later(func() {
				x.user.Say(phrase.Phrase{})
				x.report(path, err)
			})
		}()
	})
}
