package playback

import (
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// A View says what is on screen.
type View struct {
	Window stateview.Window
	Heat   bool
	Cells  vm.Rect // for the heat map
	Plot   bool
}

// A Snapshot is a run as the screen shows it. It is immutable.
type Snapshot struct {
	ID      int
	Program vm.Program // as it was at this step
	Steps   int64
	IP      vm.Pose // of the chosen one
	Status  vm.Status
	Fault   *vm.Fault
	Result  []vm.Value // once halted: the output, or else the start of the list
	OfList  bool       // which of those
	Deepest int
	State   *stateview.Snapshot
	Effect  *vm.Effect // of the step that led here, if known
	Trail   []vm.Pos

	Original    *vm.Grid       // nil unless the run has rewritten it
	Milestones  []vm.Milestone // up to the frontier
	LostUpdates int64
	Stuck       bool                 // every IP waits for ever
	Shares      map[vm.Pos]vm.Shares // of the heat

	Uses              vm.Usage
	Seed              uint64
	Stage             gridfile.Stage
	PenTheme          *paint.Theme // nil if the program has no pen tiles
	Transcript        vm.Transcript
	Picture, Furthest vm.Picture
	Target            []vm.Mark    // that a lesson asks for
	Holding           bool         // the picture is a finished frame, and the run may be a little further
	Asking            instr.Action // of the tile that would take a typed line
	Starved           bool         // and it can do nothing without one

	Motion  Motion
	Reason  Reason
	Spoiled bool    // Play will start afresh
	Rate    float64 // steps a second, lately

	Frontier int64
	Ended    bool // the run ends at the frontier
	Edits    []int64
	Samples  []timeline.Sample
	Blocks   []BlockCost
	Heat     map[vm.Pos]int64
	Hottest  int64
}

// BeforeAnEdit reports whether the program was changed at a later step.
func (s *Snapshot) BeforeAnEdit() bool { return len(s.Edits) > 0 && s.Steps < s.Edits[len(s.Edits)-1] }

func (r *run) snapshot() *Snapshot {
	t := r.timeline
	m := r.viewed()
	s := &Snapshot{
		ID: r.id, Program: m.Program(), Steps: m.Steps(), IP: m.IP(), Status: m.Status(), Fault: m.Fault(), Deepest: m.Deepest(),
		Trail: slices.Clone(r.trail), Motion: r.motion, Reason: r.reason, Spoiled: r.spoiled, Rate: r.rate, Edits: t.Edits(),
	}
	s.Uses = r.uses
	s.Seed = r.seed
	s.PenTheme = r.penTheme
	s.Stage = r.file.Stage
	s.Transcript = m.Transcript()
	s.Furthest = t.FurthestPicture()
	s.Result, s.OfList = result(m, r.file)
	s.Target = r.file.Target()
	s.Uses.Writes = s.Uses.Writes || m.Written() > 0
	s.Uses.Draws = s.Uses.Draws || s.Furthest.Begun || s.Target != nil
	s.Uses.Reads = s.Uses.Reads || m.NeedsLine() // by a tile that was written
	s.Milestones = t.Milestones()
	s.LostUpdates = m.LostUpdates()
	s.Stuck = r.motion == Still && m.WaitsForEver()
	if was := m.Original().Grid; was != s.Program.Grid && !was.Equal(s.Program.Grid) {
		s.Original = &was
	}
	s.Asking = t.Asking()
	s.Starved = m.NeedsLine()
	s.Picture, s.Holding = r.picture()
	s.Frontier, s.Ended = t.Frontier()
	if effect, ok := t.LastEffect(); ok {
		s.Effect = &effect
	}
	s.State = stateview.Capture(m, r.view.Window, s.Effect)
	if r.view.Plot {
		s.Samples = t.Samples()
		s.Blocks = r.costs(m)
	}
	if r.view.Heat {
		const mostCells = 20_000
		s.Heat = map[vm.Pos]int64{}
		for p, visits := range m.Visits() {
			s.Hottest = max(s.Hottest, visits)
			if r.view.Cells.Contains(p) && len(s.Heat) < mostCells {
				s.Heat[p] = visits
			}
		}
		if m.Forked() {
			s.Shares = map[vm.Pos]vm.Shares{}
			for p := range s.Heat {
				s.Shares[p] = m.SharesOf(p)
			}
		}
	}
	return s
}

// result is the list if there is no output, or if a lesson does not look at that.
func result(m *vm.Machine, f gridfile.File) (values []vm.Value, ofList bool) {
	const shownNodes = 16
	aboutList := f.Lesson.Goal != "" && len(f.Cases) > 0 && !slices.ContainsFunc(f.Cases, func(c gridfile.Case) bool { return c.Output != nil })
	if output, ok := m.Output(); ok && !aboutList {
		return []vm.Value{output}, false
	}
	for _, v := range m.Nodes(0) {
		if m.Status() != vm.Halted || len(values) == shownNodes {
			break
		}
		values = append(values, v)
	}
	return values, true
}
