// Package paths works out where the IP may go on a grid, without running the program.
//
// It gives two views. A [Map] lists every pose that the IP may have, and exists for any grid.
// A [Tree] reads the same paths as sequences, branches and loops. It describes the program
// completely only if the program is regular.
//
// # Words
//
//   - A pose is a cell and a heading. Two paths that cross share a cell, but not a pose.
//   - Layout tiles are B and T. They only carry the IP from one tile to the next.
//   - An arm is a path that leaves a tile sideways. An F has two, and a W or a Y has one.
//   - An open end is an empty cell that the IP may walk onto, where a path is unfinished.
//   - An entry is a pose at which a path begins: the origin, a block, or the target of a K.
//   - A routine is the path from an entry. It is the main routine, a named block, or an
//     island, which has no name and is called by its coordinates.
//   - A literal call is a K whose x, y and heading are pushed by the three P tiles before it.
//   - A marked place is a B whose note says what belongs there, such as "condition".
//   - A mark is a note or a breakpoint.
//   - A program is regular if it would do the same wherever its tiles lay. It is irregular if,
//     for example, two paths share a tile or a K computes its target.
package paths
