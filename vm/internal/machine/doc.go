// Package machine holds the state of a run, and the stepper, which changes that
// state one instruction at a time. Start with step.go: it is the paper's table of
// rules. The instructions that the paper does not have begin in extend.go.
//
// The stepper defines what a program means, and is where every fault is raised.
// Package engine reaches the same states faster, and much of what is exported
// here exists so that the engine can work on the state directly.
//
// # Words
//
//   - An IP is an instruction pointer with what belongs to it alone: a pose (its
//     cell and heading), a data stack (DS), an address stack (AS) of frames, and
//     three pointers into the list.
//   - The ring is the paper's circular list. All IPs share it.
//   - A tag is the label of a node. A made node is one that a labelled I has inserted.
//   - The crowd is the set of IPs of a run that has forked, and a member is one of
//     them. They take turns, one step each. A run that never forks has no crowd.
//   - The world is what a run has printed and drawn, and how much input it has read.
//   - The tape records the lines and keys that came from outside. It is not part of
//     the state, so a run that goes back and replays reads the same input again.
//   - An effect is the report of what one step changed. Views animate it.
//   - The draft holds cells that Vput has written, until they are merged into the
//     immutable grid in one batch.
//   - A census adds up the memory of all values in use. The allowance is how many
//     bytes may be created before the next one.
//
// Three mechanisms are explained where they are written: the memory limit in
// limits.go, the logs that checkpoints share in log.go, and lost updates in races.go.
package machine
