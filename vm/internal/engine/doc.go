// Package engine translates the paths of a program to register code, and runs it.
//
// The engine reaches exactly the states that the stepper (package machine) reaches, only faster.
// It leaves to the stepper every fault, and every instruction that it has no translation for.
//
// # Terms
//
//   - DS and AS are the data stack and the address stack. The real DS and AS are those in the machine.
//   - An op is one instruction of register code. It is not an [instr.Op], which is the kind of a tile.
//   - An operand is what an op reads or writes: a register, a constant or a node of the list.
//   - A block is the code for a straight run of steps, which ends in a jump, a branch, a call or a return.
//     It is a compiler's basic block, not one of the named blocks that K"name" calls.
//   - An edge leads from the last op of a block to another block. It is linked when it is first taken.
//   - The symbolic state says which operands and frames lie on top of the real stacks. To spill one is to emit
//     the op that pushes it on the real stack. To materialise the state is to write all of it to the machine.
//   - Fuel is the number of steps that may still be taken. A block pays for all its steps on entry.
//   - A window is the nodes that a block uses near a pointer (walks.go).
//   - Native code is a program's ops as a Go function, written by package codegen (native.go).
//
// # Three ways to run an op
//
// The fast loop (fast.go) handles the common cases, such as small integers, and stops before any other.
// The slow path (slow.go) then tries that one op in its general form. If the op would fault or pass a limit,
// the engine materialises the symbolic state from before the op, and the stepper goes on from that instruction.
//
// To read the package, start with code.go for the data, translate.go for how it is made, and engine.go for
// how it is run. A program with several IPs does not use blocks at all: see turns.go.
package engine
