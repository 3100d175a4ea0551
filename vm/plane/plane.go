// Package plane is the geometry of the grid: cells, rectangles, headings and poses.
//
// A heading is one of the four directions of travel. A pose is a cell together with
// a heading, and says where the instruction pointer (IP) is and which way it is going.
package plane

import (
	"cmp"
	"fmt"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// MaxCoord bounds both coordinates of every cell, in both directions.
const MaxCoord = 1_000_000_000

// Pos is the address of a cell. X grows to the right and Y grows upward.
type Pos struct{ X, Y int }

// Add returns p moved by d.
func (p Pos) Add(d Pos) Pos { return Pos{p.X + d.X, p.Y + d.Y} }

// Sub returns the offset from q to p.
func (p Pos) Sub(q Pos) Pos { return Pos{p.X - q.X, p.Y - q.Y} }

// InRange reports whether a grid can hold a cell at p.
func (p Pos) InRange() bool { return Everywhere().Contains(p) }

// Compare orders cells as they are read: top row first, left to right.
func (p Pos) Compare(q Pos) int { return cmp.Or(cmp.Compare(q.Y, p.Y), cmp.Compare(p.X, q.X)) }

// String returns the cell as messages write it, such as "(3,-1)".
func (p Pos) String() string { return fmt.Sprintf("(%d,%d)", p.X, p.Y) }

// Rect is a rectangle of cells. Both corners are inside it.
type Rect struct{ Min, Max Pos }

// Everywhere returns the rectangle of all cells in range.
func Everywhere() Rect { return Rect{Pos{-MaxCoord, -MaxCoord}, Pos{MaxCoord, MaxCoord}} }

// Span returns the smallest rectangle that holds a and b.
func Span(a, b Pos) Rect { return Rect{a, a}.Union(Rect{b, b}) }

// Union returns the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Pos{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Pos{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Contains reports whether p lies in r.
func (r Rect) Contains(p Pos) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Overlaps reports whether two rectangles share a cell.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Width returns the number of columns in r.
func (r Rect) Width() int { return r.Max.X - r.Min.X + 1 }

// Height returns the number of rows in r.
func (r Rect) Height() int { return r.Max.Y - r.Min.Y + 1 }

// Heading is a direction of travel. Its number is the one that the K instruction takes.
type Heading uint8

// The four headings, clockwise.
const (
	Up Heading = iota
	Right
	Down
	Left
)

var headingNames = [...]string{"up", "right", "down", "left"}

// Turn returns h rotated clockwise by a number of quarter turns.
func (h Heading) Turn(quarters int) Heading { return Heading((int(h) + quarters) & 3) }

// Delta returns the offset of one step along h.
func (h Heading) Delta() Pos { return [...]Pos{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}[h&3] }

// String returns the heading's name in English, as files and JSON write it.
func (h Heading) String() string { return headingNames[h&3] }

// In names the heading in the reader's language.
func (h Heading) In(translate func(string) string) string {
	names := [...]phrase.Phrase{phrase.New("up"), phrase.New("right"), phrase.New("down"), phrase.New("left")}
	return names[h&3].In(translate)
}

// A Pose is a cell and a heading. The zero Pose, at the origin and heading up, is where every run starts.
type Pose struct {
	Pos     Pos
	Heading Heading
}

// Ahead returns the pose one cell further on.
func (p Pose) Ahead() Pose { return Pose{p.Pos.Add(p.Heading.Delta()), p.Heading} }

// Turned returns the pose after turning clockwise and moving one cell.
func (p Pose) Turned(quarters int) Pose { return Pose{p.Pos, p.Heading.Turn(quarters)}.Ahead() }
