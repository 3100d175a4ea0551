package gallery

import (
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Keeper is where a generated program opens.
type Keeper interface {
	AfterKeepingWork(goOn func())
	ShowUnsaved(gridfile.File)
}

// Constructions returns the commands that build the paper's constructions.
func Constructions(user message.Prompter, keeper Keeper) []*command.Command {
	say := phrase.New
	generator := func(label, title phrase.Phrase, field message.Field, build func(answer string) (gridfile.File, error)) *command.Command {
		form := message.Form{Title: title, Verb: say("Build"), Fields: []message.Field{field}, Use: func(answers []string) error {
			f, err := build(answers[0])
			if err == nil {
				keeper.ShowUnsaved(f)
			}
			return err
		}}
		return &command.Command{Label: label, Settles: true, Do: func() { keeper.AfterKeepingWork(func() { user.Prompt(form) }) }}
	}
	return []*command.Command{
		generator(say("Compile a Two-Counter Machine…"), say("Compile a two-counter machine"), message.Field{
			Label: say("One instruction on each line; the first is the start. dec goes to its first label if the counter is positive, and to its second if it is 0."),
			Text:  "add: dec c2 move done\nmove: inc c1 add\ndone: halt", Lines: 8,
		}, func(source string) (gridfile.File, error) { return construct.Minsky(strings.NewReader(source)) }),
		generator(say("Nest Loops to a Depth…"), say("Nest loops"), message.Field{Label: say("Depth of the address stack, from 0 to 10,000"), Text: "8"},
			func(answer string) (gridfile.File, error) {
				depth, err := message.Count(answer)
				if err != nil {
					return gridfile.File{}, err
				}
				return construct.Nest(int(depth))
			}),
	}
}
