package inspector

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

const (
	mostSlots  = 6  // the most nodes that are drawn
	flagPitch  = 16 // the height of each pointer's row
	nodeHeight = 22
	loopRoom   = 12 // on each side, for the link from the last node to the first

	lastFlagRow = 2
)

// A ring draws the setup's circular list as a row of slots. Each pointer is a
// flag in a row of its own above them, and is dragged along that row. The names
// of the nodes are in a row below them.
type ring struct {
	ui.Drawing
	setup   vm.Setup
	onMove  func(p vm.Pointer, node int)
	active  vm.Pointer // the one that a drag or the arrow keys move
	focused bool

	names   vm.NodeNames
	made    []string        // the labels of the nodes that the program makes
	onName  *func(node int) // the panel's callback, which is set after the ring is made
	onTags  bool            // the keys act on the row of names, and not on a pointer
	chosen  int             // the node whose name the keys act on
	hovered bool
	mouse   fyne.Position
}

func newRing(onName *func(int), onMove func(vm.Pointer, int)) *ring {
	r := &ring{onName: onName, onMove: onMove}
	r.Least = fyne.NewSize(180, tagsTop+tagHeight+5)
	r.Draw = r.draw
	r.ExtendBaseWidget(r)
	return r
}

func (r *ring) show(setup vm.Setup) {
	r.setup = setup
	r.choose(r.chosen) // the list may have shrunk
}

// nodes returns the length of the list. An empty setup still has one node, which holds 0.
func (r *ring) nodes() int { return max(len(r.setup.List), 1) }

func (r *ring) setupSlots() int { return min(r.nodes(), mostSlots) }

func (r *ring) slots() int { return r.setupSlots() + r.madeSlots() }

// slot returns the box of a node. In a long list the last slot stands for all the rest.
func (r *ring) slot(node int) paint.Box {
	width := ui.Extent(r.Size()).X
	slots := r.slots()
	pitch := min((width-2*loopRoom)/float64(slots), 70)
	fromMiddle := float64(min(node, slots-1)) - float64(slots-1)/2
	center := paint.Point{X: width/2 + fromMiddle*pitch, Y: 3*flagPitch + 4 + nodeHeight/2}
	return paint.Around(center, pitch-6, nodeHeight)
}

func (r *ring) draw(b *paint.Bitmap) {
	theme := style.Colors()
	r.drawLoop(b, theme)
	// All the arrows come first, so that none crosses over a flag.
	for _, p := range vm.Pointers() {
		r.drawArrow(b, theme, p)
	}
	for _, p := range vm.Pointers() {
		r.drawFlag(b, theme, p)
	}
	for slot := range r.setupSlots() {
		r.drawNode(b, theme, slot)
		r.drawTag(b, theme, slot)
	}
	r.drawMade(b, theme)
}

// drawLoop draws the line that joins the nodes, and leads from the last back to the first.
func (r *ring) drawLoop(b *paint.Bitmap, theme *paint.Theme) {
	first := r.slot(0).At(0, 0.5)
	last := r.slot(r.slots()-1).At(1, 0.5)
	loop := paint.Box{X: first.X - 9, Y: first.Y, W: last.X - first.X + 18, H: nodeHeight/2 + tagHeight + 2}
	b.Box(loop, 8, paint.Fade(theme.Panel, 0), paint.Pen{Color: theme.Route, Width: 1.3})
}

func (r *ring) drawArrow(b *paint.Bitmap, theme *paint.Theme, p vm.Pointer) {
	color := theme.Pointers[p].Fill
	tip := r.slot(r.setup.Pointers[p]).At(0.5, 0)
	tail := paint.Point{X: tip.X, Y: (float64(p) + 0.5) * flagPitch}
	b.Line(paint.Pen{Color: color, Width: 1.5}, tail, tip)
	paint.Arrowhead(b, tip.Add(0, -2), math.Pi, 5, color)
}

func (r *ring) drawFlag(b *paint.Bitmap, theme *paint.Theme, p vm.Pointer) {
	center := paint.Point{X: r.slot(r.setup.Pointers[p]).Center().X, Y: (float64(p)+0.5)*flagPitch + 1}
	flag := paint.Around(center, 36, flagPitch-2)
	if r.focused && !r.onTags && p == r.active {
		b.Box(flag.Inset(-1.5), 8, theme.Panel, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})
	}

	font := paint.Font{Size: 11, Bold: true, Color: theme.Pointers[p].Text, Anchor: paint.Middle}
	b.Box(flag, 6, theme.Pointers[p].Fill, paint.Pen{})
	b.Text(p.String(), flag.Center().Add(0, -1), font)
}

func (r *ring) drawNode(b *paint.Bitmap, theme *paint.Theme, slot int) {
	node, single := r.nodeIn(slot)
	text := "0"
	if !single {
		text = "…"
	} else if len(r.setup.List) > 0 {
		text, _ = r.setup.List[node].Abridged(9)
	}

	box := r.slot(slot)
	b.Box(box, 7, theme.Data.Fill, paint.Pen{Color: theme.Data.Edge, Width: 1})
	writeFitted(b, text, box, paint.Font{Size: 13, Bold: true, Color: theme.Data.Text})
}

// Name implements [ui.Named].
func (r *ring) Name() string { return i18n.T("Pointers") }

// move asks for the active pointer to go to a node, or to the nearest that exists.
func (r *ring) move(node int) {
	node = min(max(node, 0), r.nodes()-1)
	if node != r.setup.Pointers[r.active] {
		r.onMove(r.active, node)
	}
}

// moveTo moves the active pointer to the slot nearest to a position.
func (r *ring) moveTo(at fyne.Position) {
	first := r.slot(0)
	pitch := first.W + 6
	nearest := int(math.Round((ui.Point(at).X - first.Center().X) / pitch))
	r.move(min(nearest, mostSlots-1))
}

// MouseDown makes the pointer of the clicked row active. A click on a node leaves the active pointer as it is.
func (r *ring) MouseDown(e *desktop.MouseEvent) {
	if row := ui.Point(e.Position).Y / flagPitch; row < 3 {
		r.activate(int(row))
	}
}

// Tapped asks for a name under a node, and elsewhere moves the active pointer.
func (r *ring) Tapped(e *fyne.PointEvent) {
	if slot, onTag := r.tagAt(e.Position); onTag {
		r.tapTag(slot, e.AbsolutePosition)
		return
	}
	if !isBelowNodes(e.Position) {
		r.moveTo(e.Position)
	}
}

func (r *ring) MouseUp(*desktop.MouseEvent) {}
func (r *ring) Dragged(e *fyne.DragEvent)   { r.moveTo(e.Position) }
func (r *ring) DragEnd()                    {}
func (r *ring) FocusGained()                { r.setFocused(true) }
func (r *ring) FocusLost()                  { r.setFocused(false) }

func (r *ring) setFocused(focused bool) {
	r.focused = focused
	r.Refresh()
}

// TypedKey chooses a pointer with up and down, and moves it with left and right.
// Down from the last pointer leads to the names.
func (r *ring) TypedKey(e *fyne.KeyEvent) {
	if r.onTags {
		r.typedOnTags(e)
		return
	}
	switch e.Name {
	case fyne.KeyLeft:
		r.move(r.setup.Pointers[r.active] - 1)
	case fyne.KeyRight:
		r.move(r.setup.Pointers[r.active] + 1)
	case fyne.KeyUp:
		r.activate(int(r.active) - 1)
	case fyne.KeyDown:
		r.activate(int(r.active) + 1)
	default:
		ui.PassOn(r, e)
	}
}

// activate makes the pointer of a row active, or the names below them. It stops at the first row and the last.
func (r *ring) activate(row int) {
	r.active = vm.Pointer(min(max(row, 0), lastFlagRow))
	r.onTags = row > lastFlagRow && r.canName()
	r.Refresh()
}

// TypedRune chooses a pointer by its initial, or the names by n.
func (r *ring) TypedRune(letter rune) {
	if row := strings.IndexRune("pstn", letter); row >= 0 {
		r.activate(row)
	}
}
