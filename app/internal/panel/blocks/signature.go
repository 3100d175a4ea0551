package blocks

import (
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// AskForSignature asks for the names of a block's inputs, and for its result.
func (c *Commands) AskForSignature(name string) {
	b := c.block(name)
	inputs := message.Field{
		Label:       say("Inputs, with commas between them"),
		Text:        strings.Join(b.Inputs, ", "),
		Placeholder: "a, b",
	}
	result := message.Field{Label: say("Result: a formula, or nothing"), Text: b.Result, Placeholder: "a + b"}
	c.user.Prompt(message.Form{
		Title:  say("Inputs and result of %s", name),
		Verb:   say("Keep"),
		Fields: []message.Field{inputs, result},
		Use:    func(answers []string) error { return c.setSignature(b, answers[0], answers[1]) },
	})
}

func (c *Commands) setSignature(b outline.Block, inputList, result string) error {
	inputs := strings.Fields(strings.ReplaceAll(inputList, ",", " "))
	edit, err := c.doc.Map().SetSignature(b.Name, inputs, result)
	if err != nil {
		return err
	}
	c.editor.ApplyInPlace(edit)
	if len(b.Callers) > 0 && c.block(b.Name).Effect != b.Effect {
		c.user.Post(message.Notice{
			Topic: message.ErrorTopic,
			Tone:  message.Warning,
			Text:  say("%s now takes or gives another number of values, so look at its calls.", b.Name),
		})
	}
	return nil
}
