// Package names lets a program remember values by name, although the machine has no variables.
//
// A name is a label on a node of the ring. The user places tiles that get and set it, and this
// package lays the tiles that take a pointer there. So "x = 1, dx = 3, x += dx" becomes:
//
//	Nter- Iter Iter             make the nodes of x and dx, after the setup's last
//	P1 Nter- Ster               x = 1
//	P3 Nter+ Ster               dx = 3
//	Nter- Lter Nter+ Lter A+    x + dx
//	Nter- Ster                  and that is the new x
//
// There are three jobs. [Lay] puts in such tiles. [Trace] trusts none of them: it follows the
// pointers, to find which node each tile really reaches. [Hide] leaves them out, for the outline.
// All work on the tree of a program, and none decides where a tile lies.
//
// # Words
//
//   - A label is a name as a tile carries it: "dx", or "fib.n" for one of a block's own names.
//   - A made name is one whose node the program inserts. The others are nodes of the setup.
//   - The prologue is the tiles at the start that insert those nodes.
//   - A walk is the N tiles that take a pointer to a named node.
//   - A keep is a tile that saves or restores a block's own name around a recursive call.
//   - A laid tile is a part of the prologue, a walk or a keep. A plain tile has no label.
//   - A pointer is free if no plain tile uses it. Only a free pointer is walked.
//   - A position is where a node is on the ring, as ring.go explains.
//
// Package paths defines node, path, arm and routine. Here "node" alone is of the ring, unless it is a [paths.Node].
package names
