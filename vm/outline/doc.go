// Package outline is the one notion of a program's structure. It reads a grid as a tree of sequences,
// branches and loops, writes that tree as text, and makes edits that keep every path running as it did.
//
// Start with [Survey], which returns the [Map] of a file. The methods of a Map answer questions about
// the paths, give the program as text, and make edits. An edit never changes the Map or its file. It
// returns an [Edit] that holds a new file, which can be surveyed in turn:
//
//	e, err := outline.Survey(f).Insert(at, outline.Tiles(vm.MustParse("X")))
//
// [Read] and [Format] convert between whole files and their text, which docs/outline.md describes.
//
// # Words
//
//   - A pose is a cell and a heading.
//   - Layout tiles are B and T. They only carry the IP from one tile to the next.
//   - An arm is a path that leaves an F, a W or a Y sideways.
//   - A stretch is some consecutive tiles of one path, with all their arms.
//   - A selection is a grid that holds only the selected tiles, on their own cells.
//   - An open end is an empty cell that the IP may walk onto, where a path is unfinished.
//   - A marked place is a B whose note says what belongs there, such as "condition".
//   - A block is a path with a name, by which it is called. An island is a path that lies apart and has none.
//   - A literal call is a K whose target is pushed by the three P tiles before it, as in the paper.
//   - A program is irregular if where its tiles lie is part of its meaning: for example, if two paths
//     share a tile or a K computes its target. Edits that need the tree return the reason as their error.
package outline

// The work is done by five packages under internal. Each imports only those before it:
//
//	paths   where the IP may go, and the tree
//	layout  giving cells to the tree
//	names   the tiles that walk to named nodes
//	text    parsing and printing
//	edit    the edits
