package inspector

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// This file has the ring's lowest row. A tag is the place under a node where its name is written.

const (
	tagHeight = 17
	tagsTop   = 3*flagPitch + 4 + nodeHeight
	// mostListed is how many nodes the menu of a long list offers. The keyboard reaches the rest.
	mostListed = 40
)

// tag returns the box of a node's name.
func (r *ring) tag(node int) paint.Box {
	slot := r.slot(node)
	return paint.Box{X: slot.X - 2, Y: tagsTop + 1, W: slot.W + 4, H: tagHeight - 2}
}

// canName reports whether anyone would answer a request for a name.
func (r *ring) canName() bool { return *r.onName != nil }

// isChoosingTag reports whether the keyboard is in the row of tags.
func (r *ring) isChoosingTag() bool { return r.focused && r.onTags }

// nodeIn returns the node that a slot shows, or false if it stands for all the rest of a long list.
// That slot shows one of the rest while the keyboard is on its tag.
func (r *ring) nodeIn(slot int) (node int, single bool) {
	if slot < mostSlots-1 || r.nodes() <= mostSlots {
		return slot, true
	}
	if r.isChoosingTag() && r.chosen >= slot {
		return r.chosen, true
	}
	return slot, false
}

// drawTag writes a node's name. A node without one offers to take one while the user is at the ring.
func (r *ring) drawTag(b *paint.Bitmap, theme *paint.Theme, slot int) {
	node, single := r.nodeIn(slot)
	box := r.tag(slot)
	if r.isChoosingTag() && node == r.chosen {
		b.Box(box, 6, theme.Canvas, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})
	}

	if name := r.names.At(node); single && name != "" {
		writeFitted(b, name, box, paint.Font{Size: 12, Bold: true, Color: theme.Text})
		return
	}
	if r.canName() && (r.hovered || r.focused) {
		font := paint.Font{Size: 10, Color: theme.Accent.Fill}
		offer := i18n.T("name…")
		if font.Width(offer) > box.W-4 {
			offer = "+"
			font.Size = 14
		}
		writeFitted(b, offer, box, font)
	}
}

// madeSlots returns how many slots are left for the nodes that the program makes.
func (r *ring) madeSlots() int { return min(len(r.made), mostSlots-r.setupSlots()) }

// drawMade draws the nodes that the program makes, in outline. If some have no room, the last slot counts them.
func (r *ring) drawMade(b *paint.Bitmap, theme *paint.Theme) {
	for i, label := range r.made[:r.madeSlots()] {
		slot := r.setupSlots() + i
		b.Box(r.slot(slot), 7, theme.Panel, paint.Pen{Color: theme.Route, Width: 1, Dashed: true})

		font := paint.Font{Size: 11, Color: theme.Muted}
		if left := len(r.made) - i; slot == mostSlots-1 && left > 1 {
			writeFitted(b, "+"+strconv.Itoa(left), r.slot(slot), font)
			return
		}
		_, name := instr.SplitLabel(label)
		writeFitted(b, name, r.tag(slot), font)
	}
}

// writeFitted centres a text in a box. It shrinks the text as far as stays legible, and then cuts it.
func writeFitted(b *paint.Bitmap, text string, box paint.Box, font paint.Font) {
	font.Anchor = paint.Middle
	font.Size = max(font.Within(text, box.W-4).Size, 9)
	b.Text(font.Clip(text, box.W-3), box.Center(), font)
}

// tagAt returns the slot of the setup whose tag is at a position.
func (r *ring) tagAt(at fyne.Position) (slot int, found bool) {
	if !r.canName() {
		return 0, false
	}
	for slot := range r.setupSlots() {
		if r.tag(slot).Inset(-1).Contains(ui.Point(at)) {
			return slot, true
		}
	}
	return 0, false
}

// tapTag asks for a node's name. The last slot of a long list first asks which node is meant.
func (r *ring) tapTag(slot int, at fyne.Position) {
	if node, single := r.nodeIn(slot); single {
		r.askName(node)
		return
	}
	ui.PopUpMenu(r, at, r.restMenu()...)
}

// restMenu has an item for each of the nodes that share the last slot.
func (r *ring) restMenu() (items []*fyne.MenuItem) {
	const first = mostSlots - 1
	for node := first; node < min(r.nodes(), first+mostListed); node++ {
		value, _ := r.setup.List[node].Abridged(9)
		label := i18n.T("Node %d: %s", node, value)
		if name := r.names.At(node); name != "" {
			label += " · " + name
		}
		items = append(items, fyne.NewMenuItem(label, func() { r.askName(node) }))
	}
	return items
}

func (r *ring) askName(node int) {
	r.choose(node)
	(*r.onName)(node)
}

// choose puts the keyboard's mark on a node's tag, or on the nearest that exists.
func (r *ring) choose(node int) {
	r.chosen = min(max(node, 0), r.nodes()-1)
	r.Refresh()
}

// typedOnTags chooses a node with left and right, and asks for its name with Enter.
func (r *ring) typedOnTags(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyLeft:
		r.choose(r.chosen - 1)
	case fyne.KeyRight:
		r.choose(r.chosen + 1)
	case fyne.KeyUp:
		r.activate(lastFlagRow)
	case fyne.KeyDown: // there is no lower row
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace, fyne.KeyF2:
		r.askName(r.chosen)
	default:
		ui.PassOn(r, e)
	}
}

func (r *ring) MouseIn(e *desktop.MouseEvent) {
	r.hovered = true
	r.MouseMoved(e)
	r.Refresh()
}

func (r *ring) MouseMoved(e *desktop.MouseEvent) { r.mouse = e.Position }

func (r *ring) MouseOut() {
	r.hovered = false
	r.Refresh()
}

// Cursor shows that a tag is clicked, and that a flag is dragged sideways.
func (r *ring) Cursor() desktop.Cursor {
	if _, onTag := r.tagAt(r.mouse); onTag {
		return desktop.PointerCursor
	}
	if isBelowNodes(r.mouse) {
		return desktop.DefaultCursor
	}
	return desktop.HResizeCursor
}

func isBelowNodes(at fyne.Position) bool { return ui.Point(at).Y >= tagsTop }
