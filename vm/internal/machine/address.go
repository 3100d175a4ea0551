package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// An Address is a pose packed into one word, which is quick to save and to compare.
// From the top, it has 31 bits of x, 31 bits of y and 2 bits of heading.
type Address uint64

// The layout of an [Address].
const (
	xShift         = 33
	yShift         = 2
	coordinateMask = 1<<31 - 1
	headingMask    = 3
)

// bias makes every coordinate, even one step out of range, fit 31 unsigned bits.
const bias = 1 << 30

// AddressOf packs a pose.
func AddressOf(p plane.Pose) Address {
	return Address(p.Pos.X+bias)<<xShift | Address(p.Pos.Y+bias)<<yShift | Address(p.Heading)
}

// Pose unpacks an address.
func (a Address) Pose() plane.Pose {
	return plane.Pose{
		Pos:     plane.Pos{X: int(a>>xShift) - bias, Y: int(a>>yShift&coordinateMask) - bias},
		Heading: plane.Heading(a & headingMask),
	}
}

// headingNames is indexed by [plane.Heading].
var headingNames = []string{plane.Up.String(), plane.Right.String(), plane.Down.String(), plane.Left.String()}

// CallTarget returns where a K with these operands goes. The caller fills in the fault's cell.
func CallTarget(x, y, d word.Word) (plane.Pose, *instr.Fault) {
	cell, fault := CellAt(x, y)
	if fault != nil {
		return plane.Pose{}, fault
	}

	heading, whole := d.Int64()
	kind := instr.Domain
	if d.Kind() == word.String {
		heading = int64(slices.Index(headingNames, d.Text()))
		whole = true
		kind = instr.Type
	}
	if !whole || heading < 0 || heading > 3 {
		cause := phrase.New(`%s is not a heading: use 0 to 3, or "up", "right", "down" or "left"`, arith.Brief(d))
		return plane.Pose{}, refuse(kind, cause)
	}
	return plane.Pose{Pos: cell, Heading: plane.Heading(heading)}, nil
}

// CellAt returns the cell that two values name. The caller fills in the fault's cell.
func CellAt(x, y word.Word) (plane.Pos, *instr.Fault) {
	var coordinates [2]int
	for i, v := range [...]word.Word{x, y} {
		if v.Kind() == word.String {
			return plane.Pos{}, refuse(instr.Type, arith.NotNumber(v).Cause)
		}
		n, whole := v.Int64()
		if !whole || n < -plane.MaxCoord || n > plane.MaxCoord {
			cause := phrase.New("%s is not a coordinate: it must be a whole number within ±1,000,000,000",
				arith.Brief(v))
			return plane.Pos{}, refuse(instr.Domain, cause)
		}
		coordinates[i] = int(n)
	}
	return plane.Pos{X: coordinates[0], Y: coordinates[1]}, nil
}
