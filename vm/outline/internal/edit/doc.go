// Package edit changes programs so that every path which is not being edited runs as it did.
//
// Each edit takes the map of a file and returns a [Result]. It never changes the file that it is given.
// There are three kinds:
//
//   - Inserting, removing and moving tiles need only the map, so they serve irregular programs too.
//     room.go explains how they open and close gaps.
//   - Wrapping, unwrapping, making a block and inlining one find a stretch of the tree, and put
//     other nodes in its place by removing and inserting.
//   - Tidy lays out the whole tree afresh. Rewrite makes the tree match a text: by replacing
//     stretches if it can, as patch.go explains, and otherwise as Tidy does.
//
// # Words
//
//   - A piece is nodes that are waiting to be put into a path.
//   - A draft is an edit under way.
//   - A move takes some tiles to other cells, together with their marks and the calls aimed at them.
//   - A spare B is one that only one path uses, so that a tile can take its cell.
//   - A gap is a B that a removed tile has left behind.
//   - A line is a whole row or column of the grid.
//   - A stray is a tile that no path reaches.
//
// Package paths defines pose, node, path, stretch, routine, literal call, mark and irregular.
package edit
