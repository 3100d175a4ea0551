package cases

import (
	"context"
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Two drawings are the same if they put ink in the same places. The order and the direction
// of lines do not count, nor how a line is cut up, nor what is drawn twice. Text is ignored.
//
// So the comparison takes points at short intervals along each mark of one drawing, and looks
// for ink near each in the other. Then it does the same the other way round. A line from 0 to
// 100 thus matches one from 100 to 50 with one from 0 to 50.

// closeness is how far ink may stray, as a fraction of the size of the expected drawing.
const closeness = 0.005

// sizeTolerance is how far the width of a line, or the size of a shape, may be off, as a fraction.
const sizeTolerance = 0.05

// A drawing is a set of marks in which to look for ink.
type drawing struct {
	marks     []vm.Mark
	tolerance float64 // how far from a mark a point may be
	lastFound int     // the index at which a search starts, since the next point is likely on the same mark
}

// toleranceOf measures a drawing roughly, from its first mark, and returns how far ink may stray in it.
func toleranceOf(marks []vm.Mark) float64 {
	size := 0.0
	first := marks[0]
	for _, m := range marks {
		size = max(size, m.Size, math.Hypot(m.X-first.X, m.Y-first.Y))
		if m.Shape == vm.Stroke {
			size = max(size, math.Hypot(m.FromX-first.X, m.FromY-first.Y))
		}
	}
	return closeness * size
}

// hasInk reports whether a mark with the shape, colour and size of another passes near a point.
func (d *drawing) hasInk(like *vm.Mark, x, y float64) bool {
	for i := range d.marks {
		at := (d.lastFound + i) % len(d.marks)
		m := &d.marks[at]
		if looksLike(m, like) && distance(m, x, y) <= d.tolerance {
			d.lastFound = at
			return true
		}
	}
	return false
}

func looksLike(m, like *vm.Mark) bool {
	return m.Shape == like.Shape && m.Color == like.Color && math.Abs(m.Size-like.Size) <= sizeTolerance*like.Size
}

// distance returns how far a point is from the nearest point of a line, or from the centre of another mark.
func distance(m *vm.Mark, x, y float64) float64 {
	dx := m.FromX - m.X
	dy := m.FromY - m.Y
	lengthSquared := dx*dx + dy*dy

	along := 0.0 // how far the nearest point is along the line, from 0 at its end to 1 at its start
	if m.Shape == vm.Stroke && lengthSquared > 0 {
		projection := ((x-m.X)*dx + (y-m.Y)*dy) / lengthSquared
		along = min(max(projection, 0), 1)
	}
	return math.Hypot(m.X+along*dx-x, m.Y+along*dy-y)
}

// firstUncovered returns the index of the first mark that the drawing does not cover
// entirely, or -1. It also returns a point of that mark where the drawing has no ink.
func (d *drawing) firstUncovered(ctx context.Context, marks []vm.Mark) (index int, near vm.Pos) {
	for i := range marks {
		m := &marks[i]
		if m.Shape == vm.Label {
			continue
		}
		pieces := 0.0
		if m.Shape == vm.Stroke {
			pieces = math.Ceil(math.Hypot(m.FromX-m.X, m.FromY-m.Y) / d.tolerance)
		}

		for piece := 0.0; piece <= pieces; piece++ {
			along := piece / max(pieces, 1)
			x := m.X + along*(m.FromX-m.X)
			y := m.Y + along*(m.FromY-m.Y)
			if !d.hasInk(m, x, y) || ctx.Err() != nil {
				return i, vm.Pos{X: int(math.Round(x)), Y: int(math.Round(y))}
			}
		}
	}
	return -1, vm.Pos{}
}

// misdrawn says how a drawing differs from the one expected, or returns the zero phrase.
// Stray is the index of the first mark that should not be there, or -1.
func misdrawn(ctx context.Context, want, got []vm.Mark) (failure phrase.Phrase, stray int) {
	if len(got) == 0 {
		return phrase.New("nothing was drawn"), -1
	}
	tolerance := toleranceOf(want)

	expected := drawing{marks: want, tolerance: tolerance}
	if i, near := expected.firstUncovered(ctx, got); i >= 0 {
		return phrase.New("what it drew at %s is not in the target picture, or has another colour or size", near), i
	}
	actual := drawing{marks: got, tolerance: tolerance}
	if i, near := actual.firstUncovered(ctx, want); i >= 0 {
		return phrase.New("a part of the picture is missing, at %s", near), -1
	}
	return phrase.Phrase{}, -1
}

// expectedMarks returns a drawing as a case stores it: rounded, and without text. It
// returns nil for one that has too many marks to write in a file.
func expectedMarks(marks []vm.Mark) (kept []vm.Mark) {
	const mostMarks = 200
	if len(marks) > mostMarks {
		return nil
	}
	for _, m := range marks {
		if m.Shape == vm.Label {
			continue
		}
		m.X, m.Y = roundCoordinate(m.X), roundCoordinate(m.Y)
		if m.Shape == vm.Stroke {
			m.FromX, m.FromY = roundCoordinate(m.FromX), roundCoordinate(m.FromY)
		} else {
			m.FromX, m.FromY = 0, 0
		}
		kept = append(kept, m)
	}
	return kept
}

// roundCoordinate keeps four decimal places. Adding 0 turns a negative zero into a plain one.
func roundCoordinate(n float64) float64 { return math.Round(n*1e4)/1e4 + 0 }
