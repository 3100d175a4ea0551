// Package vm runs Grid Programs, the two-dimensional model of computation
// defined by E. López-Rubio.
//
// A [Program] is a [Grid] of instructions. [New] joins it with a [Setup] into
// a [Machine]. [Machine.Step] executes one instruction and reports what it
// changed; [Machine.Run] reaches exactly the same states through compiled code.
//
// Values, instructions and grids are immutable and may be shared between
// goroutines. A Machine belongs to one goroutine at a time.
package vm
