package blocks

import (
	"cmp"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/supply"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// luggageMark starts the clipboard's comments that hold the blocks which its tiles call.
const luggageMark = ">"

// Pack returns the text to add to a copied clip, so that another window gets the blocks that it calls.
func (c *Commands) Pack(clip gridfile.File) string {
	names := supply.Missing(clip.Program.Grid)
	if len(names) == 0 {
		return ""
	}
	bundle, err := c.doc.Map().Bundle("", names...)
	var f gridfile.File
	if err == nil {
		f, err = bundle.File()
	}
	text, tooLarge := gridfile.Marshal(f)
	if err = cmp.Or(err, tooLarge); err != nil {
		c.user.Post(message.Notice{Topic: message.ErrorTopic, Tone: message.Warning, Text: say("The calls were copied without their blocks: %s.", err)})
		return ""
	}
	return "#" + luggageMark + strings.ReplaceAll(strings.TrimSpace(string(text)), "\n", "\n#"+luggageMark) + "\n"
}

// Unpack readies the blocks that came with a pasted clip, and calls then with the clip as it should be placed.
func (c *Commands) Unpack(clip gridfile.File, then func(gridfile.File)) {
	var text strings.Builder
	for _, comment := range clip.Comments {
		if line, packed := strings.CutPrefix(comment, luggageMark); packed {
			text.WriteString(line + "\n")
		}
	}
	var bundle outline.Bundle
	if f, err := gridfile.Read(strings.NewReader(text.String())); err == nil && text.Len() > 0 {
		bundle, _ = outline.Survey(f).Bundle("", supply.Missing(clip.Program.Grid)...) // without them, the checks name the calls
	}
	c.supplier.SetPasted(bundle)
	if len(bundle.Names()) == 0 || len(c.doc.Map().Clashes(bundle)) == 0 {
		then(clip)
		return
	}
	c.bringIn(bundle, func(renamed map[string]string) { then(outline.Rename(clip, renamed)) })
}

// bringIn imports a bundle, asking first if its names clash.
func (c *Commands) bringIn(bundle outline.Bundle, then func(renamed map[string]string)) {
	resolve := func(how outline.Resolution) func() {
		return func() {
			var renamed map[string]string
			c.editor.Rearrange(func(m *outline.Map) (edit outline.Edit, err error) {
				edit, renamed, err = m.Import(bundle, how)
				return edit, err
			}, func(outline.Edit) { then(renamed) })
		}
	}
	clashes := c.doc.Map().Clashes(bundle)
	if len(clashes) == 0 {
		resolve(outline.Keep)()
		return
	}
	c.user.Ask(message.Question{
		Title: say("The names clash"), Text: say("This program has other blocks called %s.", strings.Join(clashes, ", ")),
		Answers: []message.Action{
			{Label: say("Replace Mine"), Do: resolve(outline.Replace), Destructive: true},
			{Label: say("Keep Mine"), Do: resolve(outline.Keep)},
			{Label: say("Rename the New"), Do: resolve(outline.KeepBoth)},
		},
	})
}
