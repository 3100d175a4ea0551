package blocks

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// askForName calls use with a free name, once the form has gone.
func (k *Keeper) askForName(title, verb phrase.Phrase, was string, use func(name string)) {
	k.user.Prompt(talk.Form{
		Title: title, Verb: verb, Fields: []talk.Field{{Label: say("Name"), Text: was}},
		Use: func(answers []string) error {
			if was != "" && answers[0] == was {
				return nil
			}
			err := outline.CheckNewName(k.doc.Grid(), answers[0])
			if err == nil {
				use(answers[0])
			}
			return err
		},
	})
}

func (k *Keeper) askToMake() {
	selection := k.doc.Selection()
	k.askForName(say("Make a block of the selection"), say("Make"), "", func(name string) {
		k.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.MakeBlock(selection, name) }, func(outline.Edit) {
			if callers := k.block(name).Callers; len(callers) > 0 {
				k.editor.GoTo(callers[0])
			}
		})
	})
}

func (k *Keeper) askForNew() {
	k.askForName(say("Start a block"), say("Make"), "", func(name string) {
		k.visits = append(k.visits, k.editor.Cursor())
		k.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.NewBlock(name) }, func(edit outline.Edit) { k.editor.GoOnAt(edit.First) })
	})
}

func (k *Keeper) askToName() {
	cell := k.editor.Cursor()
	k.doc.SelectIsland(cell)
	entry, isIsland := k.doc.Map().IslandEntry(cell, k.doc.Selection())
	if !isIsland {
		talk.Refused(k.user, say("these tiles are on the main path; select some and choose Make a Block"))
		return
	}
	k.askForName(say("Name the island that starts at %s", entry.Pos), say("Name It"), "", func(name string) {
		k.doc.Change(func(f *gridfile.File) {
			f.Program.Grid = f.Program.Grid.WithBlocks(append(f.Program.Grid.Blocks(), vm.Block{Name: name, Entry: entry}))
		})
		if calls := k.doc.Map().LiteralCalls(entry); calls > 0 {
			k.user.Post(talk.Notice{
				Topic: talk.Complaint, Text: say("Calls that three literals aim at this island: %d.", calls),
				Actions: []talk.Action{{Label: say("Call It by Name"), Do: func() {
					k.editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.CallByName(name) }, func(outline.Edit) {})
				}}},
			})
		}
	})
}

func (k *Keeper) askToRename(was string) {
	k.askForName(say("Rename a block, and its calls"), say("Rename"), was, func(name string) {
		k.doc.Change(func(f *gridfile.File) { *f = outline.Rename(*f, map[string]string{was: name}) })
	})
}

func (k *Keeper) delete() {
	b := k.block(k.current())
	k.confirmLoss([]outline.Block{b}, func(cell vm.Pos) bool { return slices.Contains(b.Cells, cell) }, func() {
		k.doc.Apply(k.doc.Map().DeleteBlock(b.Name), vm.Grid{})
	})
}

// ConfirmDeleting calls then, after asking if the selection has a whole block that other tiles call.
func (k *Keeper) ConfirmDeleting(then func()) {
	var leaving []outline.Block
	if whole := k.doc.WholeBlocks(); len(whole) > 0 && k.doc.Selection().Len() < k.doc.Grid().Len() {
		leaving = slices.DeleteFunc(k.doc.Map().Blocks(), func(b outline.Block) bool { return !slices.Contains(whole, b.Block) })
	}
	k.confirmLoss(leaving, k.doc.Selection().Has, then)
}

func (k *Keeper) confirmLoss(leaving []outline.Block, goesToo func(vm.Pos) bool, then func()) {
	for _, b := range leaving {
		if stranded := slices.DeleteFunc(b.Callers, goesToo); len(stranded) > 0 {
			k.user.Ask(talk.Question{
				Title: say("Delete %s?", vm.Text(b.Name)), Text: say("It is in use. Calls that would have nowhere to go: %d, the first at %s.", len(stranded), stranded[0]),
				Answers: []talk.Action{{Label: say("Delete"), Do: then, Destructive: true}},
			})
			return
		}
	}
	then()
}
