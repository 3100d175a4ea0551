// Package flow works out what a program can do without running it.
//
// It follows every path from the origin with the heading, the frames on the address stack (AS) and what is
// known of the data stack (DS). Of the setup it uses only the shape, that is how many values there are and
// which are strings, so its findings hold for any input of that shape. A cell that it calls unreachable is
// reached by no such run.
//
// # Method
//
// The method is abstract interpretation. The program is executed on abstract states, each of which stands for
// many real ones: the depth of DS is a range, and a value is a constant or only a set of types.
//
// A node is a cell, a heading and a scope, where a scope stands for the frames on AS. Each node has one state.
// Visiting a node applies its instruction to that state, and joins the result into the nodes that follow.
// A node whose state changes is visited again, until nothing changes. So that this ends, a depth that
// keeps changing is widened: its range jumps to zero or to infinity. A last pass over the final states then
// records the routes and reports the problems.
//
// For example, take the path R P1 Lprim U H in a program whose U pops its condition. The IP first arrives at
// P1 with a depth of 0. The value of prim is unknown, so the U may loop back, and the depth at P1 becomes 0 to 1.
// After another round it would be 0 to 2, and is widened to 0 or more, which no further round changes. The last
// pass finds that the cycle from P1 to U pushes two values and pops one, and reports a problem of kind [Growth].
package flow
