// Package timeline makes a run seekable: any step shows exactly the state that running
// forward to it gives.
//
// A machine cannot step backward, but it is deterministic. So the timeline takes a
// checkpoint, a copy of the state, every few milliseconds of running. To reach a step, it
// restores the latest checkpoint at or before that step and replays the rest. With
// checkpoints at steps 0, 1,000 and 2,000, going back from step 2,500 to step 1,700
// restores the one at 1,000 and runs 700 steps.
//
// When the checkpoints outgrow their memory budget, every other one is dropped, and later
// ones are spaced further apart. That makes seeks slower, and never changes their result.
//
// Two things come from outside, and must happen again in a replay. The machine records
// typed lines and key presses separately from its checkpoints, so it never asks for them
// twice. The timeline records each edit of the program with its step, and applies it
// whenever the run passes that step.
//
// # Words
//
//   - The present is the step that the machine is at.
//   - The frontier is the furthest step that the run has reached. Before it, the machine is
//     in the past and replays. Beyond it, the timeline takes checkpoints and samples.
//   - The future is what lies between the present and the frontier. An edit or new input
//     discards it, which makes the present the frontier.
//   - A goal is a place to pause once, as for a debugger's "run to here" and "step out".
//   - A sample is a point of the plot that shows the stacks and pointers over the whole run.
package timeline
