package stateview

import (
	"cmp"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// IPRowHeight is the height of a row of [Scene.DrawIPs], and of its heading.
const IPRowHeight = 20

// An IP is one of several, in brief.
type IP struct {
	ID       int
	Pose     vm.Pose
	Waiting  bool
	pointers [3]int
	top      []vm.Value // deepest first
	stackLen int
}

func captureIPs(m *vm.Machine) (ips []IP) {
	const shown = 3
	for _, id := range m.Living() {
		own := m.As(id)
		ip := IP{ID: id, Pose: own.IP(), Waiting: own.Waiting(), stackLen: own.StackLen()}
		for _, p := range vm.Pointers() {
			ip.pointers[p] = own.Index(p)
		}
		for _, v := range own.Stack(own.StackLen() - shown) {
			ip.top = append(ip.top, v)
		}
		ips = append(ips, ip)
	}
	return ips
}

// Find returns where an IP is in IPs, or would be.
func (s *Snapshot) Find(id int) (index int, alive bool) {
	return slices.BinarySearchFunc(s.IPs, id, func(ip IP, id int) int { return cmp.Compare(ip.ID, id) })
}

// Walkers returns the living IPs, each coming from where it was before. One that a step has just forked comes from the Y.
func Walkers(before, after *Snapshot, step *vm.Effect) (all []paint.Walker) {
	for _, ip := range after.IPs {
		w := paint.Walker{ID: ip.ID, From: ip.Pose, To: ip.Pose, Waiting: ip.Waiting}
		if i, alive := before.Find(ip.ID); alive {
			w.From = before.IPs[i].Pose
		} else if step != nil && (step.Forked == ip.ID || step.IP == ip.ID) {
			w.From = step.From
		}
		all = append(all, w)
	}
	return all
}

// IPRow returns the box of an IP's row, in a list that starts at an index.
func IPRow(area paint.Box, first, index int) paint.Box {
	return paint.Box{X: area.X, Y: area.Y + float64(1+index-first)*IPRowHeight, W: area.W, H: IPRowHeight}
}

// DrawIPs lists the living IPs from an index on, under a heading that counts them.
func (scene *Scene) DrawIPs(s paint.Surface, area paint.Box, first int) (targets []Target) {
	now := scene.After
	theme := scene.Theme
	living := phrase.New("IPs: %s", paint.Count(len(now.IPs)))
	if len(now.IPs) == 0 {
		living = phrase.New("No IPs left") // "IPs: 0" would read as IP 0
	}
	title := living.In(scene.Translate)
	font := paint.Font{Size: 12, Bold: true, Color: theme.Text}
	heading := IPRow(area, 1, 0)
	s.Text(title, heading.At(0, 0.5).Add(4, 0), font)
	if now.lost > 0 {
		text := phrase.New("lost updates: %s", paint.Count(now.lost)).In(scene.Translate)
		room := area.W - font.Width(title) - 24
		small := paint.Font{Size: 11, Bold: true, Color: theme.Warning.Text, Anchor: paint.Middle}
		small = small.Within(text, room)
		box := paint.Box{X: area.X + area.W - small.Width(text) - 14, Y: heading.Y + 2, W: small.Width(text) + 12, H: IPRowHeight - 4}
		s.Box(box, 8, theme.Warning.Fill, paint.Pen{})
		s.Text(text, box.Center(), small)
		targets = append(targets, Target{Box: box, LostUpdates: true})
	}
	for i := first; i < len(now.IPs) && IPRow(area, first, i+1).Y <= area.Y+area.H+1; i++ {
		row := IPRow(area, first, i)
		scene.drawIPRow(s, &now.IPs[i], row)
		targets = append(targets, Target{Box: row, IP: &now.IPs[i]})
	}
	if rows := area.H/IPRowHeight - 1; float64(len(now.IPs)) > rows {
		track := area.H - IPRowHeight
		thumb := max(track*rows/float64(len(now.IPs)), 8)
		y := area.Y + IPRowHeight + (track-thumb)*min(float64(first)/(float64(len(now.IPs))-rows), 1)
		s.Box(paint.Box{X: area.X + area.W - 3, Y: y, W: 3, H: thumb}, 1.5, theme.Route, paint.Pen{})
	}
	return targets
}

func (scene *Scene) drawIPRow(s paint.Surface, ip *IP, row paint.Box) {
	theme := scene.Theme
	x := row.X + 13
	if ink := theme.IPSwatch(ip.ID).Fill; ip.ID == scene.After.ID {
		s.Box(row.Inset(1), 6, paint.Fade(ink, 0.13), paint.Pen{Color: ink, Width: 1})
	}
	if ip.ID == scene.After.turn {
		paint.Arrowhead(s, row.At(0, 0.5).Add(7, 0), math.Pi/2, 6, theme.Text)
	}
	x += paint.IPTag(s, theme, ip.ID, "", paint.Point{X: x, Y: row.Center().Y}, 15) + 5
	where := ip.Pose.Pos.String()
	font := paint.Font{Size: 11, Color: theme.Muted}
	if ip.Waiting {
		where = phrase.New("waits").In(scene.Translate)
	}
	s.Text(where, paint.Point{X: x, Y: row.Center().Y}, font)
	values := ""
	room := row.X + row.W - x - font.Width(where) - 14
	font.Color = theme.Text
	font.Bold = true
	font.Anchor = paint.End
	for i, v := range slices.Backward(ip.top) {
		text, _ := v.Abridged(9)
		if values != "" && font.Width("… "+text+" "+values) > room {
			values = "… " + values
			break
		} else if values = text + " " + values; i == 0 && ip.stackLen > len(ip.top) {
			values = "… " + values
		}
	}
	s.Text(font.Clip(values, room), row.At(1, 0.5).Add(-4, 0), font)
}

// A tag is the pointers that one IP has on one node.
type tag struct {
	id      int
	letters string
	first   vm.Pointer
	x       float64
}

const tagHeight = 16

func (t tag) width() float64 {
	return paint.Font{Size: tagHeight * 0.7, Bold: true}.Width(paint.Count(t.id)+t.letters) + tagHeight*0.45 + 2
}

// tagsOn returns those on a node, the chosen IP's first.
func (s *Snapshot) tagsOn(index int) (tags []tag) {
	for _, ip := range s.IPs {
		t := tag{id: ip.ID, letters: " "}
		for _, p := range slices.Backward([]vm.Pointer{vm.Prim, vm.Sec, vm.Ter}) {
			if ip.pointers[p] == index {
				t.letters = " " + p.String()[:1] + t.letters[1:]
				t.first = p
			}
		}
		if t.letters != " " && ip.ID == s.ID {
			tags = slices.Insert(tags, 0, t)
		} else if t.letters != " " {
			tags = append(tags, t)
		}
	}
	return tags
}

// layOutTags stands them side by side over their nodes. Those that do not fit are counted, by a tag with a negative ID.
func layOutTags(s *Snapshot, l ringLayout) (all []tag) {
	const counter = 26
	for _, seat := range l.seats {
		if seat.chip == nil {
			continue
		}
		tags := s.tagsOn(seat.chip.Index)
		width := 0.0
		first := len(all)
		for i, t := range tags {
			if i > 0 && width+t.width()+counter*float64(min(len(tags)-1-i, 1)) > l.pitch {
				all = append(all, tag{id: i - len(tags), x: width})
				width += counter
				break
			}
			t.x, width = width, width+t.width()
			all = append(all, t)
		}
		for i := first; i < len(all); i++ {
			all[i].x += seat.x - width/2
		}
	}
	return all
}

func (scene *Scene) drawTags(s paint.Surface, before, after ringLayout, y float64) {
	earlier := layOutTags(scene.Before, before)
	for _, t := range layOutTags(scene.After, after) {
		at := paint.Point{X: t.x, Y: y - nodeHeight/2 - 14}
		if t.id < 0 {
			s.Text("+"+paint.Count(-t.id), at.Add(2, 0), paint.Font{Size: 11, Bold: true, Color: scene.Theme.Muted})
			continue
		}
		if i, alive := scene.Before.Find(t.id); alive {
			was := scene.Before.IPs[i].pointers[t.first]
			if j := slices.IndexFunc(earlier, func(e tag) bool { return e.id == t.id && scene.Before.IPs[i].pointers[e.first] == was }); j >= 0 {
				at.X = earlier[j].x + (t.x-earlier[j].x)*scene.Progress
			}
		}
		width := paint.IPTag(s, scene.Theme, t.id, t.letters, at, tagHeight)
		paint.Arrowhead(s, at.Add(width/2, 10), math.Pi, 6, scene.Theme.IPSwatch(t.id).Fill)
	}
}
