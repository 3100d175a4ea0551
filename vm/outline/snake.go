package outline

import "slices"

// A row is one straight part of a trunk, heading up from (0,0), with what hangs on it.
type row struct {
	spots       []spot
	next        int // the first free cell of the trunk
	room, reach int // how long it may grow, and how far its arms should stand out
	floor       int // the lowest that they may lie
	// tops holds, for each side and distance from the trunk, the first y above all that is there.
	tops [3][]int
	high [3]int // the greatest of those
}

// choose returns the shape that suits the row best, or nil if none is narrow enough.
func (r *row) choose(shapes []*shape, on side, least int) (best *shape) {
	bestCost := 0
	for _, s := range shapes {
		at := max(least, max(r.high[on+1], r.floor)+s.beside(on))
		cost := 3*(at-least) + 2*s.beside(-on) + s.wires/2 + 1000*max(s.length-r.reach, 0)
		if at+s.beside(-on) >= r.room {
			cost += 500
		}
		if s.width() < r.room-r.floor && (best == nil || cost < bestCost) {
			best = s
			bestCost = cost
		}
	}
	return best
}

// lowest returns the first cell of the trunk, from one on, at which a shape clears what hangs there already.
func (r *row) lowest(s *shape, on side, at int) int {
	if s == nil {
		return at
	}
	at = max(at, r.floor+s.beside(on))
	if tops := r.tops[on+1]; at < r.high[on+1]+s.beside(on) {
		for _, c := range s.spots {
			if int(c.y) < len(tops) {
				at = max(at, tops[c.y]+int(on)*int(c.x))
			}
		}
	}
	return at
}

func (r *row) put(c spot) {
	r.spots = append(r.spots, c)
	if c.x == 0 {
		return
	}
	on := toRight
	distance := int(c.x) - 1
	if c.x < 0 {
		on = toLeft
		distance = int(-c.x) - 1
	}
	for len(r.tops[on+1]) <= distance {
		r.tops[on+1] = append(r.tops[on+1], 0)
	}
	r.tops[on+1][distance] = max(r.tops[on+1][distance], int(c.y)+1)
	r.high[on+1] = max(r.high[on+1], int(c.y)+1)
}

func (r *row) hang(s *shape, on side, at int) {
	if s != nil {
		for _, c := range s.spots {
			r.put(c.turned(on, int(on), at))
		}
	}
}

func (r *row) padTo(y int) {
	for ; r.next < y; r.next++ {
		r.put(spotAt(0, r.next, straightOn))
	}
}

// add reports false, and changes nothing, if the item does not fit. The row keeps
// its last cell for the turn, unless the item is the last.
func (r *row) add(it item, last bool) bool {
	if it.into != 0 {
		return r.addSwerve(it)
	}
	left := r.choose(it.left, toLeft, r.next)
	right := r.choose(it.right, toRight, r.next)
	if left == nil && it.left != nil || right == nil && it.right != nil {
		return false
	}
	at := max(r.lowest(left, toLeft, r.next), r.lowest(right, toRight, r.next))
	top := at
	if left != nil {
		top = max(top, at+left.right)
	}
	if right != nil {
		top = max(top, at+right.left)
	}
	if !last {
		top++
	}
	if top >= r.room {
		return false
	}
	r.padTo(at)
	r.put(spotAt(0, at, it.what))
	r.hang(left, toLeft, at)
	r.hang(right, toRight, at)
	r.next++
	return true
}

// addSwerve brings the trunk round so that it meets the tile sideways, and the
// arm that it goes on into leaves along the row.
func (r *row) addSwerve(it item) bool {
	near := it.into
	far := -it.into
	trial := *r
	trial.spots, trial.tops[toLeft+1], trial.tops[toRight+1] = nil, slices.Clone(r.tops[toLeft+1]), slices.Clone(r.tops[toRight+1])
	start := max(r.next, r.floor)
	if tops := r.tops[near+1]; len(tops) > 0 {
		start = max(start, tops[0])
	}
	trial.padTo(start)
	trial.put(spotAt(0, start, near.turn()))
	trial.put(spotAt(int(near), start, far.turn()))
	at := start
	for i, shapes := range [][]*shape{it.right, it.left} {
		if shapes == nil {
			continue
		}
		s := trial.choose(shapes, far, at+1)
		if s == nil {
			return false
		}
		at = trial.lowest(s, far, at+1)
		trial.hang(s, far, at)
		if i == 0 { // the other arm of an F leaves backward
			trial.put(spotAt(0, at, near.turn()))
			trial.next = at + 1
		}
	}
	if it.right != nil {
		trial.padTo(at)
	}
	for y := start + 1; y < at; y++ {
		trial.put(spotAt(int(near), y, straightOn))
	}
	trial.put(spotAt(int(near), at, far.turn()))
	trial.put(spotAt(0, at, it.what))
	trial.next = at + 1
	if max(trial.next, trial.high[far+1]) >= r.room {
		return false
	}
	trial.spots = append(r.spots, trial.spots...)
	*r = trial
	return true
}

// snake lays items in rows of at most a length, each further to one side. It returns nil if one does not fit.
func (pl *planner) snake(items []item, length, reach int, towards side) *shape {
	s := &shape{nodes: &pl.nodes, spots: pl.all[:0]}
	// edge holds, for each y, how far to that side the rows so far reach.
	var edge []int
	start := 0
	ahead := 1
	offset := 0
	r := row{spots: pl.row[:0], room: length, reach: reach}
	for ; len(items) > 0; s.rows++ {
		before := len(items)
		for len(items) > 0 && r.add(items[0], len(items) == 1) {
			items = items[1:]
		}
		if len(items) == before && s.rows > 0 {
			return nil
		}
		outward := towards * side(ahead) // in the row's own frame
		if s.rows == 0 {
			s.trunk = r.next
		}
		end := max(r.next, r.high[outward+1])
		next := row{next: 1, floor: 1, reach: reach, room: length - r.room + end + 1}
		if len(items) > 0 {
			if trial := next; !trial.add(items[0], len(items) == 1) { // go on to the wall, for a longer row
				end = r.room - 1
				next.room = length
			}
			r.padTo(end)
			r.put(spotAt(0, end, outward.turn()))
		}
		if s.rows == 0 && len(items) == 0 {
			s.spots = append(s.spots, r.spots...)
			break
		}
		if edge == nil {
			edge = slices.Repeat([]int{-unlimited}, length)
		}
		previous := offset
		if s.rows > 0 {
			offset++
			for _, c := range r.spots {
				offset = max(offset, edge[start+ahead*int(c.y)]+1-int(outward)*int(c.x))
			}
			for lane := previous + 1; lane < offset; lane++ {
				s.spots = append(s.spots, spotAt(int(towards)*lane, start, straightOn))
			}
			s.spots = append(s.spots, spotAt(int(towards)*offset, start, (-outward).turn()))
			edge[start] = offset
		}
		for _, c := range r.spots {
			y := start + ahead*int(c.y)
			edge[y] = max(edge[y], offset+int(outward)*int(c.x))
			c.x = int32(int(towards)*offset + ahead*int(c.x))
			c.y = int32(y)
			s.spots = append(s.spots, c)
		}
		next.spots = r.spots[:0]
		start = start + ahead*end
		ahead = -ahead
		r = next
	}
	pl.row = r.spots
	pl.all = s.spots
	s.spots = slices.Clone(s.spots)
	return s.measure()
}
