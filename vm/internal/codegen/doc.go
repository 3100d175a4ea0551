// Package codegen writes the engine's ops as one Go function, the native code, for package compile.
// It uses the terms that package engine defines.
//
// # The idea
//
// Native code stands in for the engine's fast loop. Each block becomes a label, and each edge a goto.
// Values are held unboxed in Go variables, of the kinds that a trial run of the program has seen.
// Those kinds are only a guess, so the code checks them, as it checks for overflow and for fuel.
//
// When a check fails, the function boxes the live registers and returns the index of an op, and the fast
// loop goes on from there. Nothing else has to be written back, because a store goes to its node at once.
// So native code needs no slow cases of its own, and a wrong guess costs only speed.
//
// For example, take the countdown R Lprim P1 A- Sprim Lprim Anot U, where U pops. In the block
// for the loop, the op prim = prim + -1 becomes:
//
//	v5 := prim0Int + -1
//	if v5 > prim0Int {
//		pc = 4
//		goto leave
//	}
//	prim.Value.SetN(word.Int(v5).N())
//
// The block ends by paying for the next round, and passing the new value to itself:
//
//	fuel -= 7
//	prim0Int = v5
//	goto block4
//
// # Terms
//
//   - A kind is how a value is held: boxed as a word.Word, or unboxed as an int64, a float64 or a byte.
//   - A location is a register, or the node at an offset from a pointer.
//   - A local is the Go variable or expression that has a value at some point of a block.
//   - A parameter is a variable, such as prim0Int, in which every edge to a block passes it a location's value.
//   - A guard is a check that takes the side exit if it fails. The side exit is the code that leaves the function.
//
// The function is added to package engine in the generated program, so it may use that package's private names.
package codegen
