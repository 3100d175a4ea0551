package stateview

import (
	"image/color"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// RingHeight is a comfortable height to draw the ring in, and LeastRingHeight is the height that it needs.
const (
	RingHeight      = 104
	LeastRingHeight = 76
)

const (
	nodeHeight = 28
	linkLength = 24 // between two nodes
	nodePitch  = 86 // from the middle of one node to the next, unless they are widened or squeezed
	ringMargin = 30 // at each side, for the links round the back
)

// NodesIn returns how many places of the ring fit in a width.
func NodesIn(width float64) int { return max(int((width-2*ringMargin)/nodePitch), 1) }

// A ringPlace holds a node, or else a gap that stands for the nodes not shown.
type ringPlace struct {
	x       float64 // the middle
	chip    *Chip   // nil for a gap
	skipped int     // the number of nodes in a gap
}

// A ringLayout is the ring's places from left to right, evenly spaced.
type ringLayout struct {
	places []ringPlace
	pitch  float64
}

func layOutRing(s *Snapshot, area paint.Box) ringLayout {
	var places []ringPlace
	next := 0
	for i := range s.Nodes {
		node := &s.Nodes[i]
		if node.Index > next {
			places = append(places, ringPlace{skipped: node.Index - next})
		}
		places = append(places, ringPlace{chip: node})
		next = node.Index + 1
	}
	if next < s.ListLen {
		places = append(places, ringPlace{skipped: s.ListLen - next})
	}

	pitch := min(s.preferredPitch(), (area.W-2*ringMargin)/float64(len(places)))
	for i := range places {
		places[i].x = area.Center().X + fromMiddle(i, len(places))*pitch
	}
	return ringLayout{places, pitch}
}

// preferredPitch widens the nodes for long values. It does so in large steps, so that it seldom changes.
func (s *Snapshot) preferredPitch() float64 {
	const runesPerStep, stepWidth = 7, 44
	pitch := float64(nodePitch)
	for _, chip := range s.Nodes {
		steps := utf8.RuneCountInString(chip.text) / runesPerStep
		pitch = max(pitch, nodePitch+float64(steps)*stepWidth)
	}
	if s.Forked { // Several IPs need room for their tags.
		pitch = max(pitch, 2*nodePitch)
	}
	return pitch
}

// fromMiddle returns how far item i is from the middle of a row of n, in items.
func fromMiddle(i, n int) float64 { return float64(i) - float64(n-1)/2 }

// find returns the place of a chip's node, which is the same node even if its index has changed.
func (l ringLayout) find(chip *Chip) (ringPlace, bool) {
	for _, place := range l.places {
		if place.chip != nil && place.chip.Slot == chip.Slot {
			return place, true
		}
	}
	return ringPlace{}, false
}

// findIndex returns the place of the node at an index of the list.
func (l ringLayout) findIndex(index int) (ringPlace, bool) {
	for _, place := range l.places {
		if place.chip != nil && place.chip.Index == index {
			return place, true
		}
	}
	return ringPlace{}, false
}

// DrawRing draws the list as nodes linked both ways, with the last linked round to the first.
func (scene *Scene) DrawRing(s paint.Surface, area paint.Box) (targets []Target) {
	before := layOutRing(scene.Before, area)
	after := layOutRing(scene.After, area)
	y := area.Center().Y
	width := max(after.pitch-linkLength, after.pitch*0.7)
	nodeBox := func(x, scale float64) paint.Box {
		return paint.Around(paint.Point{X: x, Y: y}, width*scale, nodeHeight*scale)
	}

	boxes := make([]paint.Box, len(after.places))
	for i, place := range after.places {
		boxes[i] = nodeBox(scene.arrival(place, before))
	}
	scene.drawLinks(s, boxes)

	// Nodes that have gone shrink away.
	for _, was := range before.places {
		if was.chip == nil || scene.Progress == 1 {
			continue
		}
		if _, stays := after.find(was.chip); !stays {
			scene.drawNode(s, was.chip, nodeBox(was.x, 1-scene.Progress))
		}
	}

	for i, place := range after.places {
		box := boxes[i]
		if place.chip == nil {
			scene.caption(s, phrase.New("%s more", paint.Count(place.skipped)), box.Center(), box.W)
			continue
		}
		box = scene.drawChangingNode(s, place.chip, box, before)
		below := paint.Point{X: box.Center().X, Y: y + nodeHeight/2 + 7}
		if place.chip.Label == "" {
			scene.caption(s, phrase.New("%d", place.chip.Index), below, after.pitch)
		} else if box.W > width*0.9 { // Until a new node has grown, its name would lie over its neighbour's.
			scene.drawLabel(s, place.chip.Label, below, after.pitch-6)
		}
		targets = append(targets, Target{Box: box, Chip: place.chip})
	}

	if scene.After.Forked && len(scene.After.IPs) > 0 {
		scene.drawTags(s, before, after, y)
	} else {
		scene.drawFlags(s, before, after, y)
	}
	return targets
}

// arrival returns where a place is at this moment, and at what part of its size.
// A node that was shown before slides, and a new one grows.
func (scene *Scene) arrival(place ringPlace, before ringLayout) (x, scale float64) {
	if place.chip == nil {
		return place.x, 1
	}
	was, shown := before.find(place.chip)
	if !shown {
		return place.x, scene.Progress
	}
	return scene.between(was.x, place.x), 1
}

// drawChangingNode draws a node with what the step does to it. It returns the
// node's box, which swells for a moment when a value is stored.
func (scene *Scene) drawChangingNode(s paint.Surface, chip *Chip, resting paint.Box, before ringLayout) paint.Box {
	t := scene.Progress
	was, wasShown := before.find(chip)
	change := scene.After.change
	touched := change.ID == chip.Slot.Node

	box := resting
	stored := touched && change.Action == vm.Written
	differs := wasShown && was.chip.text != chip.text
	if stored || differs {
		box = box.Inset(-5 * math.Sin(t*math.Pi))
	}

	// The old value stays until the flight with the new one lands.
	awaitsFlight := wasShown && scene.Flying && !scene.Backward && t < 1
	if awaitsFlight {
		scene.drawNode(s, was.chip, resting)
	} else {
		scene.drawNode(s, chip, box)
	}

	if touched && scene.After.overwritten && t > 0.9 {
		s.Box(box.Inset(-2), 10, color.NRGBA{}, paint.Pen{Color: scene.Theme.Warning.Fill, Width: 2.5})
		paint.Badge(s, "!", box.At(1, 1), 16, scene.Theme.Warning)
	}
	return box
}

func (scene *Scene) drawNode(s paint.Surface, chip *Chip, box paint.Box) {
	colors, _ := scene.swatchOf(chip.Value)
	s.Box(box, 9, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1.2})
	chip.draw(s, box.Center(), labelFont(15*box.H/nodeHeight, colors.Text), box.W-8)
}

// drawLinks joins each box to the next with an arrow each way, and the last to the first.
func (scene *Scene) drawLinks(s paint.Surface, boxes []paint.Box) {
	const (
		lane     = 5 // Forward links run this far above the middle, and backward links below.
		shortest = 9
	)
	ink := scene.Theme.Route
	arrow := func(path ...paint.Point) {
		from, tip := path[len(path)-2], path[len(path)-1]
		s.Line(paint.Pen{Color: ink, Width: 1.3}, path...)
		paint.Arrowhead(s, tip, math.Copysign(math.Pi/2, tip.X-from.X), 6, ink)
	}

	for i := 1; i < len(boxes); i++ {
		left := boxes[i-1].At(1, 0.5)
		right := boxes[i].At(0, 0.5)
		if right.X-left.X > shortest {
			arrow(left.Add(2, -lane), right.Add(-5, -lane))
			arrow(right.Add(-2, lane), left.Add(5, lane))
		}
	}

	first := boxes[0].At(0, 0.5)
	last := boxes[len(boxes)-1].At(1, 0.5)
	arrow(pathRoundBack(last.Add(0, -lane), first.Add(0, -lane), 20)...)
	backward := pathRoundBack(last.Add(0, lane), first.Add(0, lane), 12)
	slices.Reverse(backward)
	arrow(backward...)
}

// pathRoundBack goes from the right end of the ring to its left end: half a
// circle down, straight along below the nodes, and half a circle up.
func pathRoundBack(right, left paint.Point, radius float64) []paint.Point {
	const pieces = 12 // in half a circle
	path := []paint.Point{right.Add(5, 0)}
	halfCircle := func(center paint.Point, firstPiece int) {
		for i := range pieces + 1 {
			angle := float64(firstPiece+i) * math.Pi / pieces
			path = append(path, center.Add(radius*math.Sin(angle), -radius*math.Cos(angle)))
		}
	}
	halfCircle(right.Add(10, radius), 0)
	halfCircle(left.Add(-10, radius), pieces)
	return append(path, left.Add(-5, 0))
}
