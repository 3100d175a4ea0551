package stateview

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

const (
	flagWidth  = 34
	flagHeight = 16
	tagHeight  = 16
	// flagRise is how far the middle of a flag or a tag is above the top of its node.
	flagRise = 14
)

// flagX returns where a pointer's flag stands, or false if its node is not shown.
// The flags on one node stand side by side.
func (l ringLayout) flagX(s *Snapshot, p vm.Pointer) (float64, bool) {
	index := s.pointers[p]
	node, shown := l.findIndex(index)
	if !shown {
		return 0, false
	}
	sharing := count(s.pointers[:], index)
	earlier := count(s.pointers[:p], index)
	return node.x + fromMiddle(earlier, sharing)*(flagWidth+1), true
}

// count returns how often index occurs in indexes.
func count(indexes []int, index int) (n int) {
	for _, i := range indexes {
		if i == index {
			n++
		}
	}
	return n
}

// drawFlags draws the pointers of a lone IP, above nodes whose middle is at y.
func (scene *Scene) drawFlags(s paint.Surface, before, after ringLayout, y float64) {
	const dip = 56 // takes a flag down to the link from the last node to the first
	for _, p := range vm.Pointers() {
		to, shown := after.flagX(scene.After, p)
		if !shown {
			continue
		}
		from, wasShown := before.flagX(scene.Before, p)
		if !wasShown {
			from = to
		}

		at := paint.Point{X: scene.between(from, to), Y: y - nodeHeight/2 - flagRise}
		if scene.wrapsAround(p) {
			at.Y += dip * min(math.Sin(scene.Progress*math.Pi)*3, 1)
		}

		colors := scene.Theme.Pointers[p]
		s.Box(paint.Around(at, flagWidth, flagHeight), 6, colors.Fill, paint.Pen{})
		paint.Arrowhead(s, at.Add(0, 10), math.Pi, 6, colors.Fill)
		s.Text(p.String(), at.Add(0, -1), labelFont(11.5, colors.Text))
	}
}

// wrapsAround reports whether a pointer goes from one end of the list to the other.
func (scene *Scene) wrapsAround(p vm.Pointer) bool {
	was, now := scene.Before.pointers[p], scene.After.pointers[p]
	last := scene.After.ListLen - 1
	return last > 1 && min(was, now) == 0 && max(was, now) == last
}

// A tag shows the pointers that one IP has on one node, as in "2 ps".
type tag struct {
	id      int
	letters string     // a space, and then the initial of each pointer
	first   vm.Pointer // the first of those pointers
	x       float64    // the left end

	// hidden, unless zero, makes this a count of the tags that do not fit, and not an IP's tag.
	hidden int
}

// width returns what [paint.IPTag] will take, and a little space.
func (t tag) width() float64 {
	font := paint.Font{Size: tagHeight * 0.7, Bold: true}
	return font.Width(paint.Count(t.id)+t.letters) + tagHeight*0.45 + 2
}

// tagsOn returns the tags on a node, the chosen IP's first.
func (s *Snapshot) tagsOn(index int) (tags []tag) {
	for _, ip := range s.IPs {
		first := slices.Index(ip.pointers[:], index)
		if first < 0 {
			continue
		}
		t := tag{id: ip.ID, letters: " ", first: vm.Pointer(first)}
		for _, p := range vm.Pointers() {
			if ip.pointers[p] == index {
				t.letters += p.String()[:1]
			}
		}

		if ip.ID == s.ID {
			tags = slices.Insert(tags, 0, t)
		} else {
			tags = append(tags, t)
		}
	}
	return tags
}

// layOutTags centres a row of tags over each node.
func layOutTags(s *Snapshot, l ringLayout) (all []tag) {
	for _, place := range l.places {
		if place.chip == nil {
			continue
		}
		row, width := fitTags(s.tagsOn(place.chip.Index), l.pitch)
		for _, t := range row {
			t.x += place.x - width/2
			all = append(all, t)
		}
	}
	return all
}

// fitTags puts tags side by side from x = 0. The first is always shown, and those
// that do not fit in the room are replaced by their count.
func fitTags(tags []tag, room float64) (row []tag, width float64) {
	const countWidth = 26
	for i, t := range tags {
		needed := width + t.width()
		if i < len(tags)-1 {
			needed += countWidth
		}
		if i > 0 && needed > room {
			return append(row, tag{hidden: len(tags) - i, x: width}), width + countWidth
		}
		t.x = width
		width += t.width()
		row = append(row, t)
	}
	return row, width
}

// drawTags draws the pointers of several IPs, above nodes whose middle is at y.
func (scene *Scene) drawTags(s paint.Surface, before, after ringLayout, y float64) {
	earlier := layOutTags(scene.Before, before)
	for _, t := range layOutTags(scene.After, after) {
		at := paint.Point{X: t.x, Y: y - nodeHeight/2 - flagRise}
		if t.hidden > 0 {
			font := paint.Font{Size: 11, Bold: true, Color: scene.Theme.Muted}
			s.Text("+"+paint.Count(t.hidden), at.Add(2, 0), font)
			continue
		}

		if origin, ok := scene.originOf(t, earlier); ok {
			at.X = scene.between(origin.x, t.x)
		}
		width := paint.IPTag(s, scene.Theme, t.id, t.letters, at, tagHeight)
		paint.Arrowhead(s, at.Add(width/2, 10), math.Pi, 6, scene.Theme.IPSwatch(t.id).Fill)
	}
}

// originOf finds the earlier tag that t slides from, which is the one that held t's first pointer.
func (scene *Scene) originOf(t tag, earlier []tag) (tag, bool) {
	i, alive := scene.Before.Find(t.id)
	if !alive {
		return tag{}, false
	}
	pointers := scene.Before.IPs[i].pointers
	for _, e := range earlier {
		if e.hidden == 0 && e.id == t.id && pointers[e.first] == pointers[t.first] {
			return e, true
		}
	}
	return tag{}, false
}
