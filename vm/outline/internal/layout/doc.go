// Package layout gives cells to the nodes of a path, and joins them with B and T tiles.
//
// # The idea
//
// A path runs along a straight trunk, and the arms of its F, W and Y tiles hang on either side.
// A trunk that would be too long is folded to and fro in rows, like a snake. Arms are laid out in
// the same way, from the innermost outward. Each arm offers a few shapes, from long and thin to
// short and broad, and the row that it hangs from picks the one that suits the room that is left.
//
// For example, this program:
//
//	prim = 1
//	while prim < 9
//	  prim = prim + 1
//	sec = prim * prim + 2
//	print sec
//
// starts at the top left with a turn to the right. The body of the loop hangs from the W. The trunk
// is folded once, by the two T1 on the right, and its second row runs back as far as the H:
//
//	T1 P1 Sprim Lprim P9 A< W     Lprim Lprim A* P2 A+     Ssec T1
//	.  .  .     .     .  .  Lprim .     .     .  H  Oprint Lsec T1
//	.  .  .     .     .  .  P1
//	.  .  .     .     .  .  A+
//	.  .  .     .     .  .  Sprim
//	.  .  .     .     .  .  Lprim
//	.  .  .     .     .  .  P9
//	.  .  .     .     .  .  A<
//	.  .  .     .     .  .  E
//
// [Arrange] does this for a whole program. It tries many lengths of row, and keeps the layout that
// needs the least of a window. If that is not compact enough, it tries settings that are denser
// but harder to read, and pushes the cells together.
//
// [ForReading] makes another kind of layout, which is larger but reads like a page. readable.go explains it.
//
// # Words
//
//   - A shape is a path that has been laid out relative to its entry, and a spot is one cell of it.
//   - A filler is a B or a T that the layout adds. It stands for no node.
//   - The weight of a path is how many nodes it has, those in its arms included.
//   - The reach of a row is how far its arms should stand out from the trunk.
//   - A proportion gives the length of a row, as a multiple of the square root of the path's weight.
//   - A detour turns the trunk so that it goes on into a heavy arm. See [row.addDetour].
//
// Package paths defines path, node, arm, routine and open end.
package layout
