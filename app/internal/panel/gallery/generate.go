package gallery

import (
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Keeper opens a generated program in place of the present one.
type Keeper interface {
	// AfterKeepingWork calls goOn once unsaved changes have been saved or given up.
	AfterKeepingWork(goOn func())
	// ShowUnsaved opens a program that is in no file yet.
	ShowUnsaved(gridfile.File)
}

// Constructions returns the commands that build the paper's constructions.
func Constructions(user message.Prompter, keeper Keeper) []*command.Command {
	say := phrase.New
	twoCounters := generator{
		label: say("Compile a Two-Counter Machine…"),
		title: say("Compile a two-counter machine"),
		field: message.Field{
			Label: say("One instruction on each line; the first is the start. dec goes to its first label if the counter is positive, and to its second if it is 0."),
			Text:  "add: dec c2 move done\nmove: inc c1 add\ndone: halt",
			Lines: 8,
		},
		build: buildTwoCounters,
	}
	nestedLoops := generator{
		label: say("Nest Loops to a Depth…"),
		title: say("Nest loops"),
		field: message.Field{Label: say("Depth of the address stack, from 0 to 10,000"), Text: "8"},
		build: buildNestedLoops,
	}
	return []*command.Command{twoCounters.command(user, keeper), nestedLoops.command(user, keeper)}
}

// A generator builds a program from the answer to one question.
type generator struct {
	label phrase.Phrase // of its menu item
	title phrase.Phrase // of its dialog
	field message.Field
	build func(answer string) (gridfile.File, error)
}

// command returns a command that deals with unsaved work, asks the question, and opens the result.
func (g generator) command(user message.Prompter, opener Keeper) *command.Command {
	form := message.Form{
		Title:  g.title,
		Verb:   phrase.New("Build"),
		Fields: []message.Field{g.field},
		Use: func(answers []string) error {
			f, err := g.build(answers[0])
			if err != nil {
				return err
			}
			opener.ShowUnsaved(f)
			return nil
		},
	}
	prompt := func() { user.Prompt(form) }
	return &command.Command{Label: g.label, Settles: true, Do: func() { opener.AfterKeepingWork(prompt) }}
}

func buildTwoCounters(source string) (gridfile.File, error) {
	return construct.Minsky(strings.NewReader(source))
}

func buildNestedLoops(answer string) (gridfile.File, error) {
	depth, err := message.Count(answer)
	if err != nil {
		return gridfile.File{}, err
	}
	return construct.Nest(int(depth))
}
