package paths

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file finds the poses that the IP may have.
//
// It is a flood fill over poses, which takes every way out of each F and W. The hard part is E,
// because what an E does depends on the top of AS. So each pose also records the frame that is on
// top of AS when the IP arrives. Take this grid, whose origin is the P1:
//
//	.  H  .
//	E  F  H
//	.  P1 .
//
// The IP reaches the F heading up, and both arms are explored with the frame of that F. The right
// arm halts. The E of the left arm finds the frame, so it returns to the cell ahead of the F, and
// that is how the upper H is reached. If both arms halted, it would be out of reach.
//
// One frame for each pose is enough while constructs nest properly. If a pose is reached with two
// different frames, or a U or an E pops the frame of another construct, the search is done again
// on the assumption that every E may walk on and every F may be returned to.

// A frame is an entry of AS. An empty AS is a nil frame.
type frame struct {
	pushedBy vm.Op
	at       vm.Pose // of the tile that pushed it
	outer    *frame
}

// callFrame stands for the frame of whichever K led to an entry,
// so that a routine is explored once however many callers it has.
var callFrame = &frame{pushedBy: vm.Call}

// An explorer fills in a Map.
type explorer struct {
	*Map
	infos        slab[poseInfo]
	pending      []vm.Pose // reached, but not yet visited
	gridAccesses []vm.Pose // of each Vget and Vput
}

// explore finds the poses, the entries and the calls afresh. It returns the poses of the Vget and Vput tiles.
func (m *Map) explore(extra []vm.Pose) (gridAccesses []vm.Pose) {
	m.poses = make(map[poseKey]*poseInfo, m.Grid.Len()+1)
	m.Calls = map[vm.Pose]Call{}
	m.Entries = nil
	m.blockEntries = map[vm.Pose]bool{}

	x := explorer{Map: m}
	x.enter(vm.Pose{}, nil)
	for _, block := range m.Grid.Blocks() {
		x.enter(block.Entry, callFrame)
		m.blockEntries[block.Entry] = true
	}
	x.visitPending()

	for _, at := range extra {
		if !m.Reaches(at) {
			x.enter(at, callFrame)
			x.visitPending()
		}
	}
	return x.gridAccesses
}

func (x *explorer) visitPending() {
	for len(x.pending) > 0 {
		last := len(x.pending) - 1
		at := x.pending[last]
		x.pending = x.pending[:last]
		x.visit(at)
	}
}

// reach records that the IP may have a pose with a frame on top of AS.
func (x *explorer) reach(at vm.Pose, top *frame) *poseInfo {
	info := x.poses[keyOf(at)]
	if info == nil {
		info = x.infos.next()
		info.frame = top
		x.poses[keyOf(at)] = info
		x.pending = append(x.pending, at)
	}
	if info.frame != top {
		x.framesUnknown = true
	}
	return info
}

// enter reaches a pose as the beginning of a path.
func (x *explorer) enter(at vm.Pose, top *frame) {
	info := x.reach(at, top)
	if !info.isEntry {
		info.isEntry = true
		x.Entries = append(x.Entries, at)
	}
}

// walk reaches a pose from its neighbour.
func (x *explorer) walk(from, to vm.Pose, top *frame) {
	info := x.reach(to, top)
	info.waysIn++
	if info.waysIn == 1 {
		info.from = from
	}
}

// returnTo follows the path ahead of an F, the first time that an arm is found to return to it.
func (x *explorer) returnTo(branch *frame) {
	info := x.poses[keyOf(branch.at)]
	if !info.goesOn {
		info.goesOn = true
		x.walk(branch.at, branch.at.Ahead(), branch.outer)
	}
}

// visit reaches every pose that the tile on a pose may send the IP to.
func (x *explorer) visit(at vm.Pose) {
	in := x.Grid.At(at.Pos)
	top := x.poses[keyOf(at)].frame

	switch in.Op() {
	case vm.Halt, vm.Return:
		// The path ends here.
	case vm.Empty:
		x.visitOpenEnd(top)
	case vm.Turn:
		x.walk(at, at.Turned(in.Amount()), top)
	case vm.If:
		branch := &frame{pushedBy: vm.If, at: at, outer: top}
		x.walk(at, at.Turned(rightTurn), branch)
		x.walk(at, at.Turned(leftTurn), branch)
		if x.framesUnknown {
			x.returnTo(branch)
		}
	case vm.While:
		x.walk(at, at.Ahead(), top)
		x.walk(at, at.Turned(rightTurn), &frame{pushedBy: vm.While, at: at, outer: top})
	case vm.Fork:
		x.walk(at, at.Ahead(), top)
		x.walk(at, at.Turned(rightTurn), nil) // a new IP starts with an empty AS
	case vm.Get, vm.Put:
		x.walk(at, at.Ahead(), top)
		x.gridAccesses = append(x.gridAccesses, at)
	case vm.Repeat:
		x.walk(at, at.Ahead(), &frame{pushedBy: vm.Repeat, at: at, outer: top})
	case vm.Until:
		x.visitUntil(at, top)
	case vm.End:
		x.visitEnd(at, top)
	case vm.Call:
		x.walk(at, at.Ahead(), top)
		x.visitCall(at)
	default:
		x.walk(at, at.Ahead(), top)
	}
}

// visitOpenEnd assumes that an unfinished arm of an F will get its E,
// so that the tiles after the F stay in the program while the arm is being built.
func (x *explorer) visitOpenEnd(top *frame) {
	for top != nil && top.pushedBy == vm.Repeat {
		top = top.outer
	}
	if top != nil && top.pushedBy == vm.If {
		x.returnTo(top)
	}
}

// visitUntil follows only the way out of the loop, since looping back leads to poses that are known.
func (x *explorer) visitUntil(at vm.Pose, top *frame) {
	if top != nil {
		if top.pushedBy != vm.Repeat {
			x.distrustFrames(phrase.New("the U at %s does not belong to an R", at.Pos))
		}
		top = top.outer
	}
	x.walk(at, at.Ahead(), top)
}

// visitEnd has nothing to do for the frame of a W or a K, since the cell ahead of those is always followed.
func (x *explorer) visitEnd(at vm.Pose, top *frame) {
	switch {
	case top == nil || x.framesUnknown:
		x.poses[keyOf(at)].goesOn = true
		x.walk(at, at.Ahead(), top)
	case top.pushedBy == vm.If:
		x.returnTo(top)
	case top.pushedBy == vm.Repeat:
		x.distrustFrames(phrase.New("the E at %s leaves an R that has had no U", at.Pos))
	}
}

// visitCall enters the target of a K, if literals give one.
func (x *explorer) visitCall(at vm.Pose) {
	pushes := x.literalsBefore(at, CallLiterals)
	if pushes == nil {
		x.noteComputedCall(at)
		return
	}
	target, fault := vm.CallTarget(x.literalAt(pushes[0]), x.literalAt(pushes[1]), x.literalAt(pushes[2]))
	if fault != nil {
		x.noteComputedCall(at)
		return
	}

	x.Calls[at] = Call{Pushes: [3]vm.Pos(pushes), Target: target}
	x.enter(target, callFrame)
}

// distrustFrames records that a tile pops a frame which is not its own.
// Once frames are unknown such a finding means nothing, so only the first is reported.
func (x *explorer) distrustFrames(reason phrase.Phrase) {
	if !x.framesUnknown {
		x.framesUnknown = true
		x.noteIrregular(reason)
	}
}
