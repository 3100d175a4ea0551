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

// An IP is the summary of one of several IPs.
type IP struct {
	ID      int
	Pose    vm.Pose
	Waiting bool

	pointers [3]int     // the index of each pointer's node
	top      []vm.Value // the top few values of DS, deepest first
	stackLen int
}

func captureIPs(m *vm.Machine) (ips []IP) {
	const topValues = 3
	for _, id := range m.Living() {
		own := m.As(id)
		ip := IP{ID: id, Pose: own.IP(), Waiting: own.Waiting(), pointers: pointersOf(own), stackLen: own.StackLen()}
		for _, v := range own.Stack(own.StackLen() - topValues) {
			ip.top = append(ip.top, v)
		}
		ips = append(ips, ip)
	}
	return ips
}

// Find returns the index in IPs of the IP with an ID. If that IP is not alive, it is the index that it would have.
func (s *Snapshot) Find(id int) (index int, alive bool) {
	return slices.BinarySearchFunc(s.IPs, id, func(ip IP, id int) int { return cmp.Compare(ip.ID, id) })
}

// Walkers returns the living IPs, each moving from where it was before.
// An IP that the step has just forked comes from the Y.
func Walkers(before, after *Snapshot, step *vm.Effect) (all []paint.Walker) {
	for _, ip := range after.IPs {
		w := paint.Walker{ID: ip.ID, From: ip.Pose, To: ip.Pose, Waiting: ip.Waiting}
		i, wasAlive := before.Find(ip.ID)
		switch {
		case wasAlive:
			w.From = before.IPs[i].Pose
		case step != nil && (step.Forked == ip.ID || step.IP == ip.ID):
			w.From = step.From
		}
		all = append(all, w)
	}
	return all
}

// IPRow returns the box of the IP at an index, in a list that is scrolled to show first at the top.
func IPRow(area paint.Box, first, index int) paint.Box {
	row := 1 + index - first // Row 0 is the heading.
	return paint.Box{X: area.X, Y: area.Y + float64(row)*IPRowHeight, W: area.W, H: IPRowHeight}
}

// DrawIPs lists the living IPs from an index on, under a heading that counts them.
func (scene *Scene) DrawIPs(s paint.Surface, area paint.Box, first int) (targets []Target) {
	heading := area
	heading.H = IPRowHeight
	targets = scene.drawIPHeading(s, heading)

	ips := scene.After.IPs
	for i := first; i < len(ips); i++ {
		row := IPRow(area, first, i)
		if row.Y+row.H > area.Y+area.H+1 {
			break
		}
		scene.drawIPRow(s, &ips[i], row)
		targets = append(targets, Target{Box: row, IP: &ips[i]})
	}

	scene.drawScrollBar(s, area, first)
	return targets
}

// drawIPHeading counts the IPs, and warns of lost updates if there have been any.
func (scene *Scene) drawIPHeading(s paint.Surface, heading paint.Box) []Target {
	now := scene.After
	living := phrase.New("IPs: %s", paint.Count(len(now.IPs)))
	if len(now.IPs) == 0 {
		living = phrase.New("No IPs left") // "IPs: 0" would read as IP 0.
	}
	title := living.In(scene.Translate)
	titleFont := paint.Font{Size: 12, Bold: true, Color: scene.Theme.Text}
	s.Text(title, heading.At(0, 0.5).Add(4, 0), titleFont)
	if now.lostUpdates == 0 {
		return nil
	}

	warning := phrase.New("lost updates: %s", paint.Count(now.lostUpdates)).In(scene.Translate)
	room := heading.W - titleFont.Width(title) - 24
	font := labelFont(11, scene.Theme.Warning.Text).Within(warning, room)
	width := font.Width(warning) + 12
	box := paint.Box{X: heading.X + heading.W - width - 2, Y: heading.Y + 2, W: width, H: heading.H - 4}
	s.Box(box, 8, scene.Theme.Warning.Fill, paint.Pen{})
	s.Text(warning, box.Center(), font)
	return []Target{{Box: box, LostUpdates: true}}
}

// drawScrollBar shows which part of the list of IPs is in sight, unless all of it is.
func (scene *Scene) drawScrollBar(s paint.Surface, area paint.Box, first int) {
	const width, minThumb = 3, 8
	total := float64(len(scene.After.IPs))
	rows := area.H/IPRowHeight - 1
	if total <= rows {
		return
	}

	track := area.H - IPRowHeight
	thumb := max(track*rows/total, minThumb)
	scrolled := min(float64(first)/(total-rows), 1)
	top := area.Y + IPRowHeight + (track-thumb)*scrolled
	s.Box(paint.Box{X: area.X + area.W - width, Y: top, W: width, H: thumb}, width/2.0, scene.Theme.Route, paint.Pen{})
}

// drawIPRow shows an IP's number, its cell and the top of its DS. The chosen IP
// is outlined, and the one that steps next has an arrowhead.
func (scene *Scene) drawIPRow(s paint.Surface, ip *IP, row paint.Box) {
	theme := scene.Theme
	if ip.ID == scene.After.ID {
		ink := theme.IPSwatch(ip.ID).Fill
		s.Box(row.Inset(1), 6, paint.Fade(ink, 0.13), paint.Pen{Color: ink, Width: 1})
	}
	if ip.ID == scene.After.turn {
		paint.Arrowhead(s, row.At(0, 0.5).Add(7, 0), math.Pi/2, 6, theme.Text)
	}

	at := row.At(0, 0.5).Add(13, 0)
	at.X += paint.IPTag(s, theme, ip.ID, "", at, 15) + 5

	where := ip.Pose.Pos.String()
	if ip.Waiting {
		where = phrase.New("waits").In(scene.Translate)
	}
	whereFont := paint.Font{Size: 11, Color: theme.Muted}
	s.Text(where, at, whereFont)

	room := row.X + row.W - at.X - whereFont.Width(where) - 14
	font := paint.Font{Size: 11, Bold: true, Color: theme.Text, Anchor: paint.End}
	s.Text(font.Clip(ip.stackText(font, room), room), row.At(1, 0.5).Add(-4, 0), font)
}

// stackText spells as many values from the top of DS as fit, and an ellipsis for those below.
func (ip *IP) stackText(font paint.Font, room float64) string {
	const more = "… "
	values := ""
	for _, v := range slices.Backward(ip.top) {
		text, _ := v.Abridged(9)
		longer := text + " " + values
		if values != "" && font.Width(more+longer) > room {
			return more + values
		}
		values = longer
	}
	if ip.stackLen > len(ip.top) {
		return more + values
	}
	return values
}
