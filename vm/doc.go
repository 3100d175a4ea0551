// Package vm runs Grid Programs, the two-dimensional model of computation
// defined by E. López-Rubio.
//
// A [Program] is a [Grid] of instructions. [New] joins it with a [Setup] into
// a [Machine]. [Machine.Step] executes one instruction and reports what it
// changed; [Machine.Run] reaches exactly the same states through compiled code.
//
// Values, instructions and grids are immutable and may be shared between
// goroutines. A Machine belongs to one goroutine at a time.
//
// # Words
//
//   - A tile is an instruction in a cell of the grid.
//   - The IP is the instruction pointer, and its pose is its cell and its heading.
//     The instruction Y forks another IP, and then the IPs take turns.
//   - DS is the data stack, which holds values. AS is the address stack, which holds
//     frames: the poses that loops, branches and calls come back to.
//   - The list is a circular chain of nodes, each of which holds a value. The three
//     pointers prim, sec and ter each stand on one node.
//   - The setup is the paper's input: the list, the pointers and DS at step 0. The
//     [Script] is the rest: lines of text, key presses and the seed.
//   - The transcript is the text that a run has written, and the picture is the marks
//     that its pen has drawn.
//
// A machine never reads a terminal or a clock. It stops and says that it needs a line
// ([Machine.NeedsLine]), or reports how long to wait (the Pause of an [Effect]).
package vm
