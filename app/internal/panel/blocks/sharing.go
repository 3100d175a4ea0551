package blocks

import (
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/supply"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// packedPrefix starts each line of the blocks that go with a copied clip. To other readers those lines are comments.
const packedPrefix = ">"

// Pack returns the text to add to a copied clip, so that another window gets the blocks that it calls.
func (c *Commands) Pack(clip gridfile.File) string {
	names := supply.Missing(clip.Program.Grid)
	if len(names) == 0 {
		return ""
	}
	text, err := c.textOfBlocks(names)
	if err != nil {
		c.user.Post(message.Notice{
			Topic: message.ErrorTopic,
			Tone:  message.Warning,
			Text:  say("The calls were copied without their blocks: %s.", err),
		})
		return ""
	}

	var packed strings.Builder
	for line := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n") {
		packed.WriteString("#" + packedPrefix + line + "\n")
	}
	return packed.String()
}

// textOfBlocks returns the text of a file that holds some of the document's blocks.
func (c *Commands) textOfBlocks(names []string) ([]byte, error) {
	bundle, err := c.doc.Map().Bundle("", names...)
	if err != nil {
		return nil, err
	}
	f, err := bundle.File()
	if err != nil {
		return nil, err
	}
	return gridfile.Marshal(f)
}

// Unpack readies the blocks that came with a pasted clip, and calls then with the clip as it should be placed.
func (c *Commands) Unpack(clip gridfile.File, then func(gridfile.File)) {
	bundle := packedIn(clip)
	c.supplier.SetPasted(bundle)
	if len(bundle.Names()) == 0 || len(c.doc.Map().Clashes(bundle)) == 0 {
		then(clip)
		return
	}
	c.bringIn(bundle, func(renamed map[string]string) { then(outline.Rename(clip, renamed)) })
}

// packedIn returns the blocks that [Commands.Pack] added to a clip.
// If they cannot be read it returns none, and the checks will point at their calls.
func packedIn(clip gridfile.File) outline.Bundle {
	var text strings.Builder
	for _, comment := range clip.Comments {
		if line, packed := strings.CutPrefix(comment, packedPrefix); packed {
			text.WriteString(line + "\n")
		}
	}
	f, err := gridfile.Read(strings.NewReader(text.String()))
	if err != nil || text.Len() == 0 {
		return outline.Bundle{}
	}
	bundle, _ := outline.Survey(f).Bundle("", supply.Missing(clip.Program.Grid)...)
	return bundle
}

// bringIn imports a bundle, asking first if its names clash.
func (c *Commands) bringIn(bundle outline.Bundle, then func(renamed map[string]string)) {
	clashes := c.doc.Map().Clashes(bundle)
	if len(clashes) == 0 {
		c.importBundle(bundle, outline.Keep, then)
		return
	}
	resolve := func(how outline.Resolution) func() {
		return func() { c.importBundle(bundle, how, then) }
	}
	c.user.Ask(message.Question{
		Title: say("The names clash"),
		Text:  say("This program has other blocks called %s.", strings.Join(clashes, ", ")),
		Answers: []message.Action{
			{Label: say("Replace Mine"), Do: resolve(outline.Replace), Destructive: true},
			{Label: say("Keep Mine"), Do: resolve(outline.Keep)},
			{Label: say("Rename the New"), Do: resolve(outline.KeepBoth)},
		},
	})
}

func (c *Commands) importBundle(bundle outline.Bundle, how outline.Resolution, then func(renamed map[string]string)) {
	var renamed map[string]string
	work := func(m *outline.Map) (edit outline.Edit, err error) {
		edit, renamed, err = m.Import(bundle, how)
		return edit, err
	}
	c.editor.Rearrange(work, func(outline.Edit) { then(renamed) })
}
