package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// An Address is a pose in one word, which is quick to save and to compare.
type Address uint64

// bias makes every coordinate, even one step out of range, fit 31 unsigned bits.
const bias = 1 << 30

// AddressOf packs a pose.
func AddressOf(p plane.Pose) Address {
	return Address(p.Pos.X+bias)<<33 | Address(p.Pos.Y+bias)<<2 | Address(p.Heading)
}

// Pose unpacks an address.
func (a Address) Pose() plane.Pose {
	return plane.Pose{Pos: plane.Pos{X: int(a>>33) - bias, Y: int(a>>2&(1<<31-1)) - bias}, Heading: plane.Heading(a & 3)}
}

var headingNames = []string{plane.Up.String(), plane.Right.String(), plane.Down.String(), plane.Left.String()}

// CallTarget returns where a K with these operands goes. The fault has no cell.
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
		return plane.Pose{}, refuse(kind, phrase.New(`%s is not a heading: use 0 to 3, or "up", "right", "down" or "left"`, arith.Brief(d)))
	}
	return plane.Pose{Pos: cell, Heading: plane.Heading(heading)}, nil
}
