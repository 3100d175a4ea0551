package blocks

import (
	"cmp"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func (c *Commands) askForFile() {
	var f gridfile.File
	c.user.ChoosePath(message.PathRequest{
		Title:      say("Import blocks"),
		Verb:       say("Open"),
		Dir:        c.folder(),
		Extensions: []string{".grid", ".csv", ".tsv"},
		Use: func(path string) (err error) {
			f, err = gridfile.Load(path)
			return err
		},
		Then: func(path string) { c.askWhich(f, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))) },
	})
}

// askWhich asks which of a file's blocks to import.
func (c *Commands) askWhich(f gridfile.File, fileName string) {
	d := c.user.Dialog()
	form := newImportForm(d, f, fileName)
	confirm := func() {
		bundle, err := form.bundle()
		if err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		d.Close()
		names := strings.Join(bundle.Names(), ", ")
		c.bringIn(bundle, func(map[string]string) { c.user.Say(say("Imported: %s", names)) })
	}
	d.Show(i18n.T("Import from %s", fileName), 440, 0, form.view(), ui.Action{Label: i18n.T("Import"), Do: confirm})
}

// An importForm holds the controls of the Import dialog.
type importForm struct {
	file   gridfile.File
	blocks []vm.Block
	checks []*ui.Check // one for each block
	whole  *ui.Check
	name   *ui.Field // for the whole program
}

func newImportForm(d *ui.Dialog, file gridfile.File, fileName string) *importForm {
	f := &importForm{
		file:   file,
		blocks: file.Program.Grid.Blocks(),
		whole:  ui.NewCheck(i18n.T("The whole program, as a block called:"), nil),
		name:   d.Field(cmp.Or(file.Title, fileName), ""),
	}
	f.whole.Checked = len(f.blocks) == 0
	for _, b := range f.blocks {
		check := ui.NewCheck(b.Name, nil)
		check.Checked = true
		f.checks = append(f.checks, check)
	}
	return f
}

func (f *importForm) view() fyne.CanvasObject {
	const rowHeight = 34
	const mostRows = 6
	column := ui.Column(0)
	for _, check := range f.checks {
		column.Add(check)
	}
	height := rowHeight * float32(min(len(f.checks), mostRows))
	list := ui.Sized(0, height, container.NewVScroll(column))
	ui.Reveal(list, len(f.checks) > 0)

	note := i18n.T("The blocks that these call come too. All are copies, so this file will not depend on that one.")
	return ui.Column(4, list, f.whole, f.name, ui.Caption(note))
}

// bundle returns the blocks that the user has chosen.
func (f *importForm) bundle() (outline.Bundle, error) {
	var chosen []string
	for i, check := range f.checks {
		if check.Checked {
			chosen = append(chosen, f.blocks[i].Name)
		}
	}

	name := ""
	if f.whole.Checked {
		name = strings.TrimSpace(f.name.Text)
		if err := instr.CheckName(name); err != nil {
			return outline.Bundle{}, err
		}
	} else if len(chosen) == 0 {
		return outline.Bundle{}, say("choose something to import")
	}
	return outline.Survey(f.file).Bundle(name, chosen...)
}
