package blocks

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// luggageMark starts the clipboard's comments that hold the blocks which its tiles call.
const luggageMark = ">"

// lacking returns the names that a grid calls and does not define.
func lacking(g vm.Grid) []string {
	names := map[string]bool{}
	for _, in := range g.All() {
		if in.Op() != vm.CallBlock {
			continue
		}
		if _, known := g.Entry(in.Callee()); !known {
			names[in.Callee()] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// Pack returns the text to add to a copied clip, so that another window gets the blocks that it calls.
func (c *Commands) Pack(clip gridfile.File) string {
	names := lacking(clip.Program.Grid)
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
		bundle, _ = outline.Survey(f).Bundle("", lacking(clip.Program.Grid)...) // without them, the checks name the calls
	}
	c.pasted = bundle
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

// supply copies in the pasted or ready-made blocks that an edit has newly called.
func (c *Commands) supply(before, after gridfile.File) gridfile.File {
	const mostTiles = 100_000 // beyond this the search would slow every edit; Import still works
	if after.Program.Grid.Len() > mostTiles {
		return after
	}
	for _, name := range lacking(after.Program.Grid) {
		_, deleted := before.Program.Grid.Entry(name)
		_, brought := after.Program.Grid.Entry(name)
		if bundle, found := c.source(name); found && !deleted && !brought && calls(after, name) > calls(before, name) {
			if edit, _, err := outline.Survey(after).Import(bundle, outline.KeepBoth); err == nil {
				after = edit.File
			}
		}
	}
	return after
}

func calls(f gridfile.File, name string) (n int) {
	for _, in := range f.Program.Grid.All() {
		if in.Callee() == name {
			n++
		}
	}
	return n
}

func (c *Commands) source(name string) (outline.Bundle, bool) {
	if slices.Contains(c.pasted.Names(), name) {
		return c.pasted, true
	}
	for _, f := range samples.Library() {
		if f.Title == name {
			bundle, err := outline.Survey(f).Bundle("", name)
			return bundle, err == nil
		}
	}
	return outline.Bundle{}, false
}
