package inspector

import (
	"math"
	"slices"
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
	mostSeats  = 6
	flagPitch  = 16
	nodeHeight = 22
	loopRoom   = 12 // on each side, for the link from the last node to the first
)

// A ring draws the setup's list. Each pointer has a row of its own above it, and is dragged along that.
type ring struct {
	ui.Drawing
	setup   vm.Setup
	onMove  func(p vm.Pointer, node int)
	active  vm.Pointer
	focused bool
}

func newRing(onMove func(vm.Pointer, int)) *ring {
	r := &ring{onMove: onMove}
	r.Least, r.Draw = fyne.NewSize(180, 3*flagPitch+nodeHeight+12), r.draw
	r.ExtendBaseWidget(r)
	return r
}

func (r *ring) show(setup vm.Setup) {
	r.setup = setup
	r.Refresh()
}

func (r *ring) nodes() int { return max(len(r.setup.List), 1) }

// seat returns the box of a node. In a long list the last seat stands for all the rest.
func (r *ring) seat(node int) paint.Box {
	width := ui.Extent(r.Size()).X
	seats := min(r.nodes(), mostSeats)
	pitch := min((width-2*loopRoom)/float64(seats), 70)
	x := width/2 + (float64(min(node, seats-1))-float64(seats-1)/2)*pitch
	return paint.Around(paint.Point{X: x, Y: 3*flagPitch + 4 + nodeHeight/2}, pitch-6, nodeHeight)
}

func (r *ring) draw(b *paint.Bitmap) {
	theme := style.Colors()
	seats := min(r.nodes(), mostSeats)
	first := r.seat(0).At(0, 0.5)
	last := r.seat(seats-1).At(1, 0.5)
	b.Box(paint.Box{X: first.X - 9, Y: first.Y, W: last.X - first.X + 18, H: nodeHeight/2 + 6}, 8, paint.Fade(theme.Panel, 0), paint.Pen{Color: theme.Route, Width: 1.3})
	for _, p := range vm.Pointers() {
		top := r.seat(r.setup.Pointers[p]).At(0.5, 0)
		b.Line(paint.Pen{Color: theme.Pointers[p].Fill, Width: 1.5}, paint.Point{X: top.X, Y: (float64(p) + 0.5) * flagPitch}, top)
		paint.Arrowhead(b, top.Add(0, -2), math.Pi, 5, theme.Pointers[p].Fill)
	}
	for _, p := range vm.Pointers() {
		flag := paint.Around(paint.Point{X: r.seat(r.setup.Pointers[p]).Center().X, Y: (float64(p)+0.5)*flagPitch + 1}, 36, flagPitch-2)
		if r.focused && p == r.active {
			b.Box(flag.Inset(-1.5), 8, theme.Panel, paint.Pen{Color: theme.Accent.Fill, Width: 1.5})
		}
		b.Box(flag, 6, theme.Pointers[p].Fill, paint.Pen{})
		b.Text(p.String(), flag.Center().Add(0, -1), paint.Font{Size: 11, Bold: true, Color: theme.Pointers[p].Text, Anchor: paint.Middle})
	}
	for node := range seats {
		text := "0"
		box := r.seat(node)
		if node == seats-1 && r.nodes() > seats {
			text = "…"
		} else if len(r.setup.List) > 0 {
			text, _ = r.setup.List[node].Abridged(9)
		}
		font := paint.Font{Size: 13, Bold: true, Color: theme.Data.Text, Anchor: paint.Middle}
		font.Size = max(font.Within(text, box.W-4).Size, 9)
		b.Box(box, 7, theme.Data.Fill, paint.Pen{Color: theme.Data.Edge, Width: 1})
		b.Text(font.Clip(text, box.W-3), box.Center(), font)
	}
}

// Name implements [ui.Named].
func (r *ring) Name() string { return i18n.T("Pointers") }

func (r *ring) move(node int) {
	node = min(max(node, 0), r.nodes()-1)
	if node != r.setup.Pointers[r.active] {
		r.onMove(r.active, node)
	}
}

func (r *ring) moveTo(at fyne.Position) {
	pitch := r.seat(0).W + 6
	r.move(min(int(math.Round((ui.Point(at).X-r.seat(0).Center().X)/pitch)), mostSeats-1))
}

// MouseDown takes the pointer of that row; on a node, the one that was moved last stays in hand.
func (r *ring) MouseDown(e *desktop.MouseEvent) {
	if row := ui.Point(e.Position).Y / flagPitch; row < 3 {
		r.active = vm.Pointer(max(row, 0))
	}
}

func (r *ring) MouseUp(*desktop.MouseEvent) {}
func (r *ring) Tapped(e *fyne.PointEvent)   { r.moveTo(e.Position) }
func (r *ring) Dragged(e *fyne.DragEvent)   { r.moveTo(e.Position) }
func (r *ring) DragEnd()                    {}
func (r *ring) Cursor() desktop.Cursor      { return desktop.HResizeCursor }
func (r *ring) FocusGained()                { r.setFocused(true) }
func (r *ring) FocusLost()                  { r.setFocused(false) }

func (r *ring) setFocused(focused bool) {
	r.focused = focused
	r.Refresh()
}

// TypedKey chooses a pointer with up and down, and moves it with left and right.
func (r *ring) TypedKey(e *fyne.KeyEvent) {
	switch i := slices.Index([]fyne.KeyName{fyne.KeyLeft, fyne.KeyUp, fyne.KeyRight, fyne.KeyDown}, e.Name); {
	case i < 0:
		ui.PassOn(r, e)
	case i%2 == 0:
		r.move(r.setup.Pointers[r.active] + i - 1)
	default:
		r.active = vm.Pointer(min(max(int(r.active)+i-2, 0), 2))
		r.Refresh()
	}
}

// TypedRune chooses one by its initial.
func (r *ring) TypedRune(letter rune) {
	if i := strings.IndexRune("pst", letter); i >= 0 {
		r.active = vm.Pointer(i)
		r.Refresh()
	}
}
