package playback

import (
	"context"
	"time"

	"github.com/grid-programs/gridstudio/canvas/internal/deadline"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// Motion is what a run is doing by itself.
type Motion uint8

// The motions.
const (
	Still     Motion = iota
	Forward          // at the set speed
	Backward         // at the set speed, past any breakpoint
	Rushing          // forward and flat out, to a goal or the end
	Searching        // for a step
)

// Reason is why a run stands where it does, when its last step does not say.
type Reason uint8

// The reasons.
const (
	NoReason Reason = iota
	AtBreakpoint
	NoEarlierBreakpoint
	FromSetup    // the value that was traced has been there from the start
	Restarted    // an edit moved tiles from under the run
	NamesChanged // an edit changed which nodes the program makes for its names, so the run has started again
)

// A Player owns one run at a time. It is not safe for concurrent use.
// Until a run is loaded, its commands do nothing.
type Player struct {
	clock       func() time.Time
	view        View
	speed       float64
	pauseOnLoss bool
	profiler    profiler

	run
}

// run is all that starts afresh with each [Player.Load].
type run struct {
	file     gridfile.File
	timeline *timeline.Timeline // nil if there is no run
	uses     vm.Usage
	seed     uint64
	penTheme *paint.Theme

	chosen int      // the IP that is shown
	trail  []vm.Pos // the cells that it has just left, latest last

	hadEnded bool // the run has been at its end since it last went forward
	spoiled  bool

	activity
	nextTick       time.Time
	wait           wait
	rate           rateMeter
	lastStuckCheck time.Time
}

// activity is what the run is in the middle of. Most commands end it.
type activity struct {
	motion Motion
	reason Reason
	goal   *timeline.Goal // where rushing ends; nil for the end of the run
	anyIP  bool           // whichever IP reaches the goal is then shown
	search search         // what searching does
	// interrupted is the motion to go back to once a prompt has been answered.
	interrupted Motion
}

// New returns a player that reads the time from a clock, such as [time.Now].
func New(clock func() time.Time) *Player { return &Player{clock: clock, speed: 1} }

// Loaded reports whether there is a run.
func (p *Player) Loaded() bool { return p.timeline != nil }

// Motion returns what the run is doing.
func (p *Player) Motion() Motion { return p.motion }

// Machine returns the machine at the present step, or nil if there is no run. Only read it.
func (p *Player) Machine() *vm.Machine {
	if !p.Loaded() {
		return nil
	}
	return p.timeline.Machine()
}

// Unload ends the run and frees its memory.
func (p *Player) Unload() { p.run = run{} }

// Load starts a new run at step 0. A file whose setup is not valid leaves no run.
func (p *Player) Load(f gridfile.File) {
	p.run = run{file: f, uses: vm.UsageOf(f.Program.Grid), seed: vm.FreshSeed()}
	if f.Script.Seed != nil {
		p.seed = *f.Script.Seed
	}
	p.choosePenTheme()
	p.startTimeline()
	if !p.Loaded() {
		return
	}
	p.lookAhead()
	p.timeline.SetBreakpoints(f.Breakpoints)
}

func (p *Player) startTimeline() {
	script := p.file.Script
	script.Seed = new(p.seed)
	// An error leaves no timeline. The editor and the file reader admit only good setups.
	p.timeline, _ = timeline.NewScripted(p.file.Program, p.file.Setup, script, timeline.DefaultBudget)
}

// choosePenTheme spares a program that does not draw the trial run that chooses its paper.
func (p *Player) choosePenTheme() {
	f := p.file
	if !p.uses.Draws {
		f.Program = vm.Program{}
	}
	p.penTheme = penview.ThemeOf(f)
}

// lookAhead plays a short run through unseen, so that its timeline is whole from the start.
func (p *Player) lookAhead() {
	const mostSteps = 200_000
	if p.uses.Keys && p.file.Script.Keys == nil {
		return // it would take every key to be unpressed
	}
	p.timeline.Continue(deadline.After(context.Background(), p.clock, 2*frame), mostSteps, nil)
	if _, ended := p.timeline.Frontier(); ended {
		p.timeline.Seek(context.Background(), 0)
	} else {
		p.startTimeline()
	}
}

// SetBreakpoints replaces the breakpoints.
func (p *Player) SetBreakpoints(cells map[vm.Pos]gridfile.Breakpoint) {
	if p.Loaded() {
		p.file.Breakpoints = cells
		p.timeline.SetBreakpoints(cells)
	}
}

// SetView says what snapshots should hold.
func (p *Player) SetView(view View) { p.view = view }

// stop ends whatever the run is doing, and reports whether there is a run.
func (p *Player) stop() bool {
	p.activity = activity{}
	return p.Loaded()
}

// Pause stops playing or searching.
func (p *Player) Pause() { p.stop() }
