package blocks

import (
	"cmp"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func (c *Commands) askForFile() {
	var f gridfile.File
	c.user.ChoosePath(message.PathRequest{
		Title: say("Import blocks"), Verb: say("Open"), Dir: c.folder(), Extensions: []string{".grid", ".csv", ".tsv"},
		Use: func(path string) (err error) {
			f, err = gridfile.Load(path)
			return err
		},
		Then: func(path string) { c.askWhich(f, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))) },
	})
}

func (c *Commands) askWhich(f gridfile.File, fileName string) {
	d := c.user.Dialog()
	list := ui.Column(0)
	named := f.Program.Grid.Blocks()
	var checks []*ui.Check
	for _, b := range named {
		check := ui.NewCheck(b.Name, nil)
		check.Checked, checks = true, append(checks, check)
		list.Add(check)
	}
	whole := ui.NewCheck(i18n.T("The whole program, as a block called:"), nil)
	name := d.Field(cmp.Or(f.Title, fileName), "")
	whole.Checked = len(named) == 0
	const row, mostRows = 34, 6
	form := ui.Column(4, ui.Sized(0, row*float32(min(len(named), mostRows)), container.NewVScroll(list)), whole, name,
		ui.Caption(i18n.T("The blocks that these call come too. All are copies, so this file will not depend on that one.")))
	ui.Reveal(form.Objects[0], len(named) > 0)
	d.Show(i18n.T("Import from %s", fileName), 440, 0, form, ui.Action{Label: i18n.T("Import"), Do: func() {
		var chosen []string
		for i, check := range checks {
			if check.Checked {
				chosen = append(chosen, named[i].Name)
			}
		}
		bundle, err := gather(f, chosen, whole.Checked, strings.TrimSpace(name.Text))
		if err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		d.Close()
		c.bringIn(bundle, func(map[string]string) { c.user.Say(say("Imported: %s", strings.Join(bundle.Names(), ", "))) })
	}})
}

func gather(f gridfile.File, chosen []string, whole bool, name string) (outline.Bundle, error) {
	switch err := instr.CheckName(name); {
	case !whole && len(chosen) == 0:
		return outline.Bundle{}, say("choose something to import")
	case !whole:
		name = ""
	case err != nil:
		return outline.Bundle{}, err
	}
	return outline.Survey(f).Bundle(name, chosen...)
}
