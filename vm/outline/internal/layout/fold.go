package layout

import "slices"

// oneRow lays items along a trunk that is not folded.
func (pl *planner) oneRow(items []item, reach int) *Shape {
	return pl.fold(items, unlimited, reach, Right)
}

// fold lays items in rows that run up and down in turn, each further to one side than the last.
// All rows lie within a length. It returns nil if some item does not fit in a row of its own.
func (pl *planner) fold(items []item, length, reach int, towards Side) *Shape {
	f := folder{spots: pl.shapeSpots[:0], length: length, towards: towards, direction: 1}
	current := row{spots: pl.rowSpots[:0], limit: length, reach: reach}
	trunk := 0

	for len(items) > 0 {
		added := current.fill(items)
		items = items[added:]
		if f.rows == 0 {
			trunk = current.next
		} else if added == 0 {
			return nil
		}

		if len(items) == 0 {
			f.placeLast(&current)
			break
		}
		next, end := f.endRow(&current, items)
		f.place(&current)
		f.turnRound(end)

		next.spots = current.spots[:0]
		current = next
	}

	pl.rowSpots = current.spots
	pl.shapeSpots = f.spots
	return &Shape{size: measure(f.spots), spots: slices.Clone(f.spots), tiles: &pl.tiles, trunk: trunk}
}

// fill adds items until one does not fit, and returns how many it added.
func (r *row) fill(items []item) (added int) {
	for added < len(items) && r.add(&items[added], added == len(items)-1) {
		added++
	}
	return added
}

// A folder sets finished rows side by side, as closely as their arms allow.
// It measures across the rows as a distance from the first row's trunk, towards the side where the later rows go.
type folder struct {
	spots   []spot
	length  int // every y is from 0 up to this
	towards Side
	rows    int // how many have been placed

	// edge holds, for each y, the greatest distance that the rows so far take up.
	edge     []int
	distance int // of the trunk of the latest row

	start     int // the y at which the current row begins
	direction int // 1 if the current row runs up, and -1 if it runs down
}

// outward returns the side of the current row on which the next one will lie, as the IP sees it.
func (f *folder) outward() Side { return f.towards * Side(f.direction) }

// yOf returns the y in the whole shape of a spot of the current row.
func (f *folder) yOf(c spot) int { return f.start + f.direction*int(c.y) }

// endRow adds the turn that leads out of a row, and returns its y within the row and the empty row that follows.
// The items are those that are still to be laid.
func (f *folder) endRow(r *row, items []item) (next row, end int) {
	// The way across to the next row must pass above the arms on that side.
	end = max(r.next, r.skyline(f.outward()).highest)

	// The next row runs back beside this one, and then on to the bound behind this one's start.
	// Its first cell is taken by the turn into it.
	behindStart := f.length - r.limit
	next = row{next: 1, floor: 1, limit: end + 1 + behindStart, reach: r.reach}

	// If that is too short for the next item, run on to the bound, so that the row has the whole length.
	trial := next
	if !trial.add(&items[0], len(items) == 1) {
		end = r.limit - 1
		next.limit = f.length
	}

	r.padTo(end)
	r.put(spotAt(0, end, f.outward().turn()))
	return next, end
}

// turnRound makes the next row the current one. It begins level with the end of the row before.
func (f *folder) turnRound(end int) {
	f.start += f.direction * end
	f.direction = -f.direction
}

// placeLast places the row that ends the trunk. If it is the only row, it needs no edge,
// which matters because its length may be unlimited.
func (f *folder) placeLast(r *row) {
	if f.rows == 0 {
		f.spots = append(f.spots, r.spots...)
		return
	}
	f.place(r)
}

// place copies a row into the shape, beside the rows before it.
func (f *folder) place(r *row) {
	if f.rows == 0 {
		f.edge = slices.Repeat([]int{-unlimited}, f.length)
	} else {
		f.crossTo(f.nearestFree(r))
	}

	outward := int(f.outward())
	for _, c := range r.spots {
		y := f.yOf(c)
		distance := f.distance + outward*int(c.x)
		f.edge[y] = max(f.edge[y], distance)
		f.put(distance, y, c.tile)
	}
	f.rows++
}

// nearestFree returns the least distance for the trunk of a row at which all of it lies beyond the edge.
func (f *folder) nearestFree(r *row) int {
	outward := int(f.outward())
	distance := f.distance + 1
	for _, c := range r.spots {
		firstFree := f.edge[f.yOf(c)] + 1
		distance = max(distance, firstFree-outward*int(c.x))
	}
	return distance
}

// crossTo lays the fillers from the end of the latest row to the start of the current one.
func (f *folder) crossTo(distance int) {
	for between := f.distance + 1; between < distance; between++ {
		f.put(between, f.start, straightOn)
	}
	inward := -f.outward()
	f.put(distance, f.start, inward.turn())

	f.edge[f.start] = distance
	f.distance = distance
}

func (f *folder) put(distance, y int, tile tileID) {
	f.spots = append(f.spots, spotAt(int(f.towards)*distance, y, tile))
}
