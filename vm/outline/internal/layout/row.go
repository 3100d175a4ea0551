package layout

import "slices"

// A row is one straight part of a trunk, with the arms that hang from it.
// In its own coordinates the trunk runs up from (0,0), whichever way the row will lie.
type row struct {
	spots []spot
	next  int // the y of the first free cell of the trunk
	floor int // no arm may lie below this y
	limit int // everything must lie below this y
	reach int // how far the arms should stand out, at most

	left, right skyline
}

// A skyline is the upper edge of all that hangs on one side of a row. A new arm must lie above it.
type skyline struct {
	// tops holds the first free y of each column, beginning with the one next to the trunk.
	tops    []int
	highest int // the greatest of tops
}

func (s *skyline) raise(column, top int) {
	for len(s.tops) <= column {
		s.tops = append(s.tops, 0)
	}
	s.tops[column] = max(s.tops[column], top)
	s.highest = max(s.highest, top)
}

func (r *row) skyline(on Side) *skyline {
	if on == Left {
		return &r.left
	}
	return &r.right
}

// add puts an item at the end of the row. It reports false, and changes nothing, if the item does not fit.
// Unless the item is the last of its trunk, a cell is left for the turn into the next row.
func (r *row) add(it *item, isLast bool) bool {
	if it.detour != neither {
		return r.addDetour(it)
	}

	left, leftFits := r.choose(it.left, Left, r.next)
	right, rightFits := r.choose(it.right, Right, r.next)
	if !leftFits || !rightFits {
		return false
	}

	y := max(r.lowestFree(left, Left, r.next), r.lowestFree(right, Right, r.next))
	top := y + max(extentUp(left, Left), extentUp(right, Right))
	if !isLast {
		top++
	}
	if top >= r.limit {
		return false
	}

	r.padTo(y)
	r.put(spotAt(0, y, it.tile))
	r.hang(left, Left, y)
	r.hang(right, Right, y)
	r.next++
	return true
}

// extentUp returns how far up the row an arm reaches from its tile. It is 0 if there is no arm.
func extentUp(arm *Shape, on Side) int {
	if arm == nil {
		return 0
	}
	return arm.Beside(-on)
}

// extentDown returns how far down the row an arm reaches from its tile.
func extentDown(arm *Shape, on Side) int { return arm.Beside(on) }

// addDetour brings the trunk round so that it meets the tile sideways, and the heavy arm leaves
// along the row. Here the IP comes up from below, and goes on into the right arm of an F:
//
//	.          heavy arm
//	rest       F          T3
//	other arm  T1         B
//	.          T1         T3
//
// The rest of the path is ahead of the F, and so hangs on the far side like an arm. The other arm
// leaves backward, and is turned to hang below that. A W or a Y has no other arm.
func (r *row) addDetour(it *item) bool {
	near, far := it.detour, -it.detour
	trial := r.clone()

	// Step aside, above whatever hangs next to the trunk.
	start := max(r.next, r.floor)
	if tops := r.skyline(near).tops; len(tops) > 0 {
		start = max(start, tops[0])
	}
	trial.padTo(start)
	trial.put(spotAt(0, start, near.turn()))
	trial.put(spotAt(int(near), start, far.turn()))

	// Hang the other arm and the rest, which settles how far up the tile lies.
	y := start
	var fits bool
	if it.otherArm != nil {
		y, fits = trial.hangAbove(it.otherArm, far, y)
		if !fits {
			return false
		}
		trial.put(spotAt(0, y, near.turn()))
		trial.next = y + 1
	}
	y, fits = trial.hangAbove(it.rest, far, y)
	if !fits {
		return false
	}
	if it.otherArm != nil {
		trial.padTo(y)
	}

	// Run up beside the trunk, and turn in to the tile.
	for beside := start + 1; beside < y; beside++ {
		trial.put(spotAt(int(near), beside, straightOn))
	}
	trial.put(spotAt(int(near), y, far.turn()))
	trial.put(spotAt(0, y, it.tile))
	trial.next = y + 1

	if max(trial.next, trial.skyline(far).highest) >= r.limit {
		return false
	}
	*r = trial
	return true
}

// clone returns a row that can be added to without changing r. Spots are only appended, so they are shared.
func (r *row) clone() row {
	copied := *r
	copied.left.tops = slices.Clone(r.left.tops)
	copied.right.tops = slices.Clone(r.right.tops)
	return copied
}

// hangAbove hangs the best of some shapes from the lowest free cell above a y, and returns the y of that cell.
func (r *row) hangAbove(shapes []*Shape, on Side, above int) (y int, fits bool) {
	arm, fits := r.choose(shapes, on, above+1)
	if !fits {
		return 0, false
	}
	y = r.lowestFree(arm, on, above+1)
	r.hang(arm, on, y)
	return y, true
}

// choose returns the shape that suits the row best, for a tile at or above a y.
// It reports false if all are too wide for the row. With no shapes, it returns nil and true.
func (r *row) choose(shapes []*Shape, on Side, from int) (best *Shape, fits bool) {
	leastCost := 0
	for _, arm := range shapes {
		if arm.Width() >= r.limit-r.floor {
			continue
		}
		cost := r.costOf(arm, on, from)
		if best == nil || cost < leastCost {
			best = arm
			leastCost = cost
		}
	}
	return best, best != nil || shapes == nil
}

// costOf estimates how much of the row an arm would use up. It takes the skyline to be flat.
func (r *row) costOf(arm *Shape, on Side, from int) int {
	const (
		perPaddingCell = 3
		perCellUp      = 2
		perCellTooFar  = 1000
		forOverflowing = 500
	)

	base := max(r.skyline(on).highest, r.floor)
	y := max(from, base+extentDown(arm, on))
	up := extentUp(arm, on)

	cost := perPaddingCell*(y-from) + perCellUp*up + arm.fillers/2
	cost += perCellTooFar * max(arm.length-r.reach, 0)
	if y+up >= r.limit {
		cost += forOverflowing
	}
	return cost
}

// lowestFree returns the first y, from a given one upward, at which an arm clears the floor and the skyline.
func (r *row) lowestFree(arm *Shape, on Side, y int) int {
	if arm == nil {
		return y
	}
	y = max(y, r.floor+extentDown(arm, on))
	sky := r.skyline(on)
	if y >= sky.highest+extentDown(arm, on) {
		return y
	}

	// Once the arm is turned, the y of each spot is its column, and its x counts down or up the row.
	for _, c := range arm.spots {
		if int(c.y) < len(sky.tops) {
			y = max(y, sky.tops[c.y]+int(on)*int(c.x))
		}
	}
	return y
}

// hang adds an arm, if there is one, beside the cell (0,y).
func (r *row) hang(arm *Shape, on Side, y int) {
	if arm == nil {
		return
	}
	for _, c := range arm.spots {
		r.put(c.hung(on, y))
	}
}

// padTo fills the trunk with B tiles, up to but not including a y.
func (r *row) padTo(y int) {
	for ; r.next < y; r.next++ {
		r.put(spotAt(0, r.next, straightOn))
	}
}

func (r *row) put(c spot) {
	r.spots = append(r.spots, c)
	switch {
	case c.x < 0:
		r.left.raise(int(-c.x)-1, int(c.y)+1)
	case c.x > 0:
		r.right.raise(int(c.x)-1, int(c.y)+1)
	}
}
