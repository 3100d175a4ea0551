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

// A target is a form that an exported app can take.
type target struct {
	name    string
	ending  string // of the file's name
	install bool   // the app is also added to the user's menu
	foreign bool   // it is for Windows, so the user must supply the Windows build of Grid Studio
}

// targets returns the forms that can be made on this system.
func targets() []target {
	ending := standalone.Studio{System: runtime.GOOS}.Extension()
	all := []target{{name: i18n.T("One file, for this kind of system"), ending: ending}}
	if standalone.CanInstall {
		all = append(all, target{name: i18n.T("The same, and add it to my menu"), ending: ending, install: true})
	}
	if runtime.GOOS == "linux" {
		all = append(all, target{name: i18n.T("A package for Debian and Ubuntu"), ending: ".deb"})
	}
	if runtime.GOOS != "windows" {
		name := i18n.T("One file for Windows, from gridstudio.exe")
		all = append(all, target{name: name, ending: ".exe", foreign: true})
	}
	return all
}

// A labelEditor has a field for each label that an app's form can show.
type labelEditor struct {
	view     *fyne.Container
	dialog   *ui.Dialog
	existing []gridfile.Label // those of the file
	labels   []gridfile.Label // what each field started from
	fields   []*ui.Field
}

func newLabelEditor(d *ui.Dialog, f gridfile.File) *labelEditor {
	e := &labelEditor{view: container.NewGridWithColumns(2), dialog: d, existing: f.AppLabels()}
	e.addField("result", gridfile.Whole, i18n.T("A heading for the result"))
	e.addValues("list", i18n.T("List"), f.Setup.List)
	e.addValues("stack", i18n.T("Data stack"), f.Setup.Stack)
	return e
}

// addValues adds a field for each value of the list or the stack, and one for them all together.
func (e *labelEditor) addValues(of, name string, values []vm.Value) {
	const mostValues = 200 // more fields than this make the dialog slow
	if len(values) > 1 {
		e.addField(of, gridfile.Whole, i18n.T("%s: all its values", name))
	}
	for index, v := range values[:min(len(values), mostValues)] {
		e.addField(of, index, i18n.T("%s: value %d, now %s", name, index+1, cases.Brief(v)))
	}
	if len(values) > mostValues {
		advice := i18n.T("Values after the first %d are labelled in the file, by its label key.", mostValues)
		e.view.Add(ui.Caption(advice))
	}
}

// addField adds the field for one label, filled in with the file's text for it if there is any.
func (e *labelEditor) addField(of string, index int, caption string) {
	label := gridfile.Label{Of: of, Index: index}
	i := slices.IndexFunc(e.existing, func(old gridfile.Label) bool { return old.Of == of && old.Index == index })
	if i >= 0 {
		label = e.existing[i]
	}

	field := e.dialog.Field(label.Text, "")
	e.labels = append(e.labels, label)
	e.fields = append(e.fields, field)
	e.view.Add(ui.Labelled(caption, field))
}

// read returns the file's labels that have no field, followed by those of the fields that are filled in.
func (e *labelEditor) read() []gridfile.Label {
	hasField := func(old gridfile.Label) bool { return slices.Contains(e.labels, old) }
	kept := slices.DeleteFunc(slices.Clone(e.existing), hasField)
	for i, label := range e.labels {
		label.Text = strings.TrimSpace(e.fields[i].Text)
		if label.Text != "" {
			kept = append(kept, label)
		}
	}
	return kept
}

// askForApp opens the dialog that exports an app. With a nil icon, one is drawn from the program.
func (x exporter) askForApp(chosenIcon []byte) {
	d := x.user.Dialog()
	f := x.doc.File()
	title := d.Field(cmp.Or(f.Title, x.names.BaseName()), "")
	labels := newLabelEditor(d, f)

	choices := targets()
	kind := ui.NewSelect()
	for _, t := range choices {
		kind.Options = append(kind.Options, t.name)
	}
	kind.SetSelectedIndex(0)

	icon := sync.OnceValue(func() []byte {
		if chosenIcon == nil {
			return standalone.DrawIcon(context.Background(), f)
		}
		return chosenIcon
	})

	// The title and the labels go into the document, so that the next export starts from them.
	saveAndClose := func() {
		name := strings.TrimSpace(title.Text)
		labelled := labels.read()
		x.doc.Change(func(f *gridfile.File) {
			f.Title = cmp.Or(name, f.Title)
			f.Labels = labelled
		})
		d.Close()
	}
	changeIcon := ui.NewButton(i18n.T("Icon…"), nil, func() {
		saveAndClose()
		x.askForIcon()
	})
	confirm := func() {
		if strings.TrimSpace(title.Text) == "" {
			d.Complaint.Set(i18n.T("The app needs a name."))
			return
		}
		saveAndClose()
		t := choices[kind.SelectedIndex()]
		x.askForStudio(t, func(studio standalone.Studio) { x.writeApp(t, studio, icon) })
	}

	iconColumn := ui.Column(2, ui.Sized(72, 72, x.iconPreview(icon)), changeIcon)
	nameColumn := ui.Column(6, ui.Labelled(i18n.T("Name"), title), kind)
	heading := ui.Frame(nil, nil, iconColumn, nil, ui.Padded(0, 10, nameColumn))
	advice := ui.Caption(i18n.T("Give a label to each value that the app should ask for. The others stay as they are."))
	ui.Reveal(advice, len(f.Setup.List)+len(f.Setup.Stack) > 0)
	labelsHeight := min(labels.view.MinSize().Height/style.Scale(), 190)
	form := ui.Column(8, heading, advice, ui.Sized(0, labelsHeight, container.NewVScroll(labels.view)))
	d.Show(i18n.T("Export as an app"), 540, 0, form, ui.Action{Label: i18n.T("Export…"), Do: confirm})
	d.Focus(title)
}

// iconPreview returns an image that is filled in once the icon has been made, in the background.
func (x exporter) iconPreview(icon func() []byte) *fynecanvas.Image {
	preview := &fynecanvas.Image{FillMode: fynecanvas.ImageFillContain}
	go func() {
		// Each preview has a name of its own, so that Fyne's caches cannot mix them up.
		shown := fyne.NewStaticResource(fmt.Sprintf("%p.png", preview), icon())
		x.user.Later(func() {
			preview.Resource = shown
			preview.Refresh()
		})
	}()
	return preview
}

// askForIcon asks for a picture, and then opens the app's dialog again with that icon.
func (x exporter) askForIcon() {
	var icon []byte
	x.user.ChoosePath(message.PathRequest{
		Title:      phrase.New("Choose an icon"),
		Verb:       phrase.New("Open"),
		Dir:        x.names.Folder(),
		Extensions: []string{".png", ".jpg", ".jpeg"},
		Use: func(path string) (err error) {
			icon, err = standalone.ReadIcon(path)
			return err
		},
		Then: func(string) { x.askForApp(icon) },
	})
}

// askForStudio finds the executable to copy: the running one, or for a foreign target one that the user chooses.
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
			Title:      phrase.New("Find the Windows build, gridstudio.exe"),
			Verb:       phrase.New("Open"),
			Dir:        x.names.Folder(),
			Extensions: []string{".exe"},
			Use:        read,
			Then:       func(string) { then(studio) },
		})
		return
	}

	self, err := os.Executable()
	if err == nil {
		err = read(self)
	}
	if !message.Refused(x.user, err) {
		then(studio)
	}
}

// writeApp asks where the app goes, and writes it in the background.
func (x exporter) writeApp(t target, studio standalone.Studio, icon func() []byte) {
	f := x.doc.File()
	name := standalone.FileName(f.Title) + t.ending
	x.choosePath(phrase.New("Export as an app"), name, []string{t.ending}, func(path string) {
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
