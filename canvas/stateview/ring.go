package stateview

import (
	"image/color"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A comfortable height to draw the ring in, and the height that it needs.
const (
	RingHeight      = 104
	LeastRingHeight = 76
)

const (
	nodeHeight = 28
	linkLength = 24
	nodePitch  = 86
	ringMargin = 30
	flagWidth  = 34
)

// NodesIn returns how many places of the ring fit in a width.
func NodesIn(width float64) int { return max(int((width-2*ringMargin)/nodePitch), 1) }

// A seat is a place on the ring: a node, or a gap that stands for several.
type seat struct {
	x       float64
	chip    *Chip
	skipped int
}

type ringLayout struct {
	seats []seat
	pitch float64
	flags [3]float64 // NaN for a pointer whose node is not shown
}

func layOutRing(s *Snapshot, area paint.Box) (l ringLayout) {
	next := 0
	for i := range s.Nodes {
		if skipped := s.Nodes[i].Index - next; skipped > 0 {
			l.seats = append(l.seats, seat{skipped: skipped})
		}
		l.seats = append(l.seats, seat{chip: &s.Nodes[i]})
		next = s.Nodes[i].Index + 1
	}
	if next < s.ListLen {
		l.seats = append(l.seats, seat{skipped: s.ListLen - next})
	}
	// Nodes widen for long values if there is room, by a few steps so that they seldom change.
	l.pitch = nodePitch
	for _, chip := range s.Nodes {
		l.pitch = max(l.pitch, nodePitch+float64(len([]rune(chip.text))/7)*44)
	}
	if s.Forked {
		l.pitch = max(l.pitch, 2*nodePitch)
	}
	l.pitch = min(l.pitch, (area.W-2*ringMargin)/float64(len(l.seats)))
	for i := range l.seats {
		l.seats[i].x = area.Center().X + (float64(i)-float64(len(l.seats)-1)/2)*l.pitch
	}
	for p, index := range s.pointers {
		l.flags[p] = math.NaN()
		if i := slices.IndexFunc(l.seats, func(s seat) bool { return s.chip != nil && s.chip.Index == index }); i >= 0 {
			// Flags on one node stand side by side.
			sharing := count(s.pointers[:], index)
			earlier := count(s.pointers[:p], index)
			l.flags[p] = l.seats[i].x + (float64(earlier)-float64(sharing-1)/2)*(flagWidth+1)
		}
	}
	return l
}

func count(indexes []int, index int) (n int) {
	for _, i := range indexes {
		if i == index {
			n++
		}
	}
	return n
}

func (l ringLayout) find(chip *Chip) (seat, bool) {
	i := slices.IndexFunc(l.seats, func(s seat) bool { return s.chip != nil && s.chip.Slot == chip.Slot })
	if i < 0 {
		return seat{}, false
	}
	return l.seats[i], true
}

// DrawRing draws the list as nodes linked both ways, with the last linked round to the first.
func (scene *Scene) DrawRing(s paint.Surface, area paint.Box) (targets []Target) {
	before := layOutRing(scene.Before, area)
	after := layOutRing(scene.After, area)
	t := scene.Progress
	y := area.Center().Y
	width := max(after.pitch-linkLength, after.pitch*0.7)
	boxes := make([]paint.Box, len(after.seats))
	for i, now := range after.seats {
		x := now.x
		scale := 1.0
		if now.chip != nil {
			if was, ok := before.find(now.chip); ok {
				x = was.x + (now.x-was.x)*t
			} else {
				scale = t
			}
		}
		boxes[i] = paint.Around(paint.Point{X: x, Y: y}, width*scale, nodeHeight*scale)
	}
	scene.drawLinks(s, boxes)
	for _, was := range before.seats {
		if was.chip == nil || t == 1 {
			continue
		}
		if _, stays := after.find(was.chip); !stays {
			scene.drawNode(s, was.chip, paint.Around(paint.Point{X: was.x, Y: y}, width*(1-t), nodeHeight*(1-t)))
		}
	}
	for i, now := range after.seats {
		box := boxes[i]
		if now.chip == nil {
			scene.caption(s, phrase.New("%s more", paint.Count(now.skipped)), box.Center(), paint.Middle, box.W)
			continue
		}
		was, shown := before.find(now.chip)
		change := scene.After.change
		if shown && was.chip.text != now.chip.text || change.Action == vm.Written && change.ID == now.chip.Slot.Node {
			box = box.Inset(-5 * math.Sin(t*math.Pi)) // a store makes the node swell
		}
		if shown && scene.Flying && !scene.Backward && t < 1 {
			scene.drawNode(s, was.chip, boxes[i])
		} else {
			scene.drawNode(s, now.chip, box)
		}
		if scene.After.overwritten && change.ID == now.chip.Slot.Node && t > 0.9 {
			s.Box(box.Inset(-2), 10, color.NRGBA{}, paint.Pen{Color: scene.Theme.Warning.Fill, Width: 2.5})
			paint.Badge(s, "!", box.At(1, 1), 16, scene.Theme.Warning)
		}
		scene.caption(s, phrase.New("%d", now.chip.Index), paint.Point{X: box.Center().X, Y: y + nodeHeight/2 + 7}, paint.Middle, after.pitch)
		targets = append(targets, Target{Box: box, Chip: now.chip})
	}
	if scene.After.Forked && len(scene.After.IPs) > 0 {
		scene.drawTags(s, before, after, y)
	} else {
		scene.drawFlags(s, before, after, y)
	}
	return targets
}

func (scene *Scene) drawNode(s paint.Surface, chip *Chip, box paint.Box) {
	colors, _ := scene.swatchOf(chip.Value)
	s.Box(box, 9, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1.2})
	chip.draw(s, box.Center(), paint.Font{Size: 15 * box.H / nodeHeight, Bold: true, Color: colors.Text, Anchor: paint.Middle}, box.W-8)
}

func (scene *Scene) drawLinks(s paint.Surface, boxes []paint.Box) {
	ink := scene.Theme.Route
	pen := paint.Pen{Color: ink, Width: 1.3}
	arrow := func(path ...paint.Point) {
		tip := path[len(path)-1]
		from := path[len(path)-2]
		s.Line(pen, path...)
		paint.Arrowhead(s, tip, math.Copysign(math.Pi/2, tip.X-from.X), 6, ink)
	}
	for i := 1; i < len(boxes); i++ {
		left := boxes[i-1].At(1, 0.5)
		right := boxes[i].At(0, 0.5)
		if right.X-left.X > 9 {
			arrow(left.Add(2, -5), right.Add(-5, -5))
			arrow(right.Add(-2, 5), left.Add(5, 5))
		}
	}
	first := boxes[0].At(0, 0.5)
	last := boxes[len(boxes)-1].At(1, 0.5)
	// loop returns the way round from the last node to the first, at a height on them.
	loop := func(dy, radius float64) []paint.Point {
		path := []paint.Point{last.Add(5, dy)}
		for i := range 26 {
			centre := last.Add(10, dy+radius)
			angle := float64(i) * math.Pi / 12
			if i > 12 {
				centre = first.Add(-10, dy+radius)
				angle = float64(i-1) * math.Pi / 12
			}
			path = append(path, centre.Add(radius*math.Sin(angle), -radius*math.Cos(angle)))
		}
		return append(path, first.Add(-5, dy))
	}
	arrow(loop(-5, 20)...)
	back := loop(5, 12)
	slices.Reverse(back)
	arrow(back...)
}

func (scene *Scene) drawFlags(s paint.Surface, before, after ringLayout, y float64) {
	for _, p := range vm.Pointers() {
		from := before.flags[p]
		to := after.flags[p]
		if math.IsNaN(to) {
			continue
		} else if math.IsNaN(from) {
			from = to
		}
		at := paint.Point{X: from + (to-from)*scene.Progress, Y: y - nodeHeight/2 - 14}
		was := scene.Before.pointers[p]
		now := scene.After.pointers[p]
		if last := scene.After.ListLen - 1; last > 1 && min(was, now) == 0 && max(was, now) == last {
			at.Y += 56 * min(math.Sin(scene.Progress*math.Pi)*3, 1) // round the back of the ring
		}
		colors := scene.Theme.Pointers[p]
		s.Box(paint.Around(at, flagWidth, 16), 6, colors.Fill, paint.Pen{})
		paint.Arrowhead(s, at.Add(0, 10), math.Pi, 6, colors.Fill)
		s.Text(p.String(), at.Add(0, -1), paint.Font{Size: 11.5, Bold: true, Color: colors.Text, Anchor: paint.Middle})
	}
}
