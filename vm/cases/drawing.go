package cases

import (
	"context"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Two drawings are the same if they put ink in the same places. The order and the direction
// of lines do not count, nor how a line is cut up, nor what is drawn twice. Labels are not looked at.

// closeness is how far ink may stray, as a part of the size of the expected drawing.
const closeness = 0.005

// A sheet is marks to look for ink among.
type sheet struct {
	marks     []vm.Mark
	tolerance float64
	latest    int // to be found, which is the likeliest next time
}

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

// inks reports whether a mark like one is at a point.
func (s *sheet) inks(like *vm.Mark, x, y float64) bool {
	for i := range s.marks {
		at := (s.latest + i) % len(s.marks)
		m := &s.marks[at]
		if m.Shape == like.Shape && m.Color == like.Color && math.Abs(m.Size-like.Size) <= 0.05*like.Size && distance(m, x, y) <= s.tolerance {
			s.latest = at
			return true
		}
	}
	return false
}

func distance(m *vm.Mark, x, y float64) float64 {
	dx := m.FromX - m.X
	dy := m.FromY - m.Y
	along := 0.0
	if length := dx*dx + dy*dy; m.Shape == vm.Stroke && length > 0 {
		along = min(max(((x-m.X)*dx+(y-m.Y)*dy)/length, 0), 1)
	}
	return math.Hypot(m.X+along*dx-x, m.Y+along*dy-y)
}

// lacks returns the first of some marks that the sheet does not have all of, and a point where it does not. The index is -1 for none.
func (s *sheet) lacks(ctx context.Context, marks []vm.Mark) (index int, x, y float64) {
	for i := range marks {
		m := &marks[i]
		pieces := 0.0
		if m.Shape == vm.Stroke {
			pieces = math.Ceil(math.Hypot(m.FromX-m.X, m.FromY-m.Y) / s.tolerance)
		}
		for piece := 0.0; piece <= pieces && m.Shape != vm.Label; piece++ {
			along := piece / max(pieces, 1)
			x, y = m.X+along*(m.FromX-m.X), m.Y+along*(m.FromY-m.Y)
			if !s.inks(m, x, y) || ctx.Err() != nil {
				return i, x, y
			}
		}
	}
	return -1, 0, 0
}

// misdrawn says how a drawing differs from the one expected, if it does, and gives the index of its first stray mark or else -1.
func misdrawn(ctx context.Context, want, got []vm.Mark) (failure phrase.Phrase, stray int) {
	tolerance := toleranceOf(want)
	place := func(x, y float64) vm.Pos { return vm.Pos{X: int(math.Round(x)), Y: int(math.Round(y))} }
	if len(got) == 0 {
		return phrase.New("nothing was drawn"), -1
	} else if i, x, y := (&sheet{marks: want, tolerance: tolerance}).lacks(ctx, got); i >= 0 {
		return phrase.New("what it drew at %s is not in the target picture, or has another colour or size", place(x, y)), i
	} else if i, x, y := (&sheet{marks: got, tolerance: tolerance}).lacks(ctx, want); i >= 0 {
		return phrase.New("a part of the picture is missing, at %s", place(x, y)), -1
	}
	return phrase.Phrase{}, -1
}

// keepable returns a small drawing's marks as a case has them.
func keepable(marks []vm.Mark) (kept []vm.Mark) {
	const mostMarks = 200
	if len(marks) > mostMarks {
		return nil
	}
	round := func(n float64) float64 { return math.Round(n*1e4)/1e4 + 0 }
	for _, m := range slices.DeleteFunc(slices.Clone(marks), func(m vm.Mark) bool { return m.Shape == vm.Label }) {
		m.X, m.Y, m.FromX, m.FromY = round(m.X), round(m.Y), round(m.FromX), round(m.FromY)
		if m.Shape != vm.Stroke {
			m.FromX, m.FromY = 0, 0
		}
		kept = append(kept, m)
	}
	return kept
}
