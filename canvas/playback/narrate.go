package playback

import (
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Narrate says in one sentence where a run stands.
func Narrate(run *Snapshot) phrase.Phrase {
	text := phrase.New("Step %s · %s", paint.Count(run.Steps), situation(run))
	if run.BeforeAnEdit() {
		return phrase.New("%s · %s", text, phrase.New("the grid is shown as it was then"))
	}
	return text
}

func situation(run *Snapshot) phrase.Translatable {
	say := phrase.New
	switch {
	case run.Motion == Searching:
		return say("searching; Pause gives up")
	case run.Status == vm.Faulted:
		return run.Fault
	case run.Starved:
		return say("waiting for a line in the console")
	case run.Reason == AtBreakpoint && run.State.Forked:
		return say("IP %d is paused at the breakpoint on %s", run.State.ID, run.IP.Pos)
	case run.Stuck:
		return say("every IP is waiting, and none can go on")
	case run.Reason == AtBreakpoint:
		return say("paused at the breakpoint on %s", run.IP.Pos)
	case run.Reason == NoEarlierBreakpoint:
		return say("no breakpoint was reached earlier")
	case run.Reason == Restarted:
		return say("the run has started again, because tiles moved from under it")
	case run.Reason == NamesChanged:
		return say("the run has started again, because the names need other nodes")
	case run.Reason == FromSetup:
		return say("that value was there from the start")
	case run.Motion != Still && run.Rate > 100:
		return say("%s steps a second", paint.Compact(run.Rate))
	case run.Effect != nil:
		return run.Effect.Sentence()
	case run.Status == vm.Halted:
		return say("H halted the program")
	case run.State.Forked:
		return say("IP %d is on %s, heading %s", run.State.ID, run.IP.Pos, run.IP.Heading)
	}
	return say("the IP is on %s, heading %s", run.IP.Pos, run.IP.Heading)
}
