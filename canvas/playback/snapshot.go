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

// A View says what is on screen, and so what a snapshot must hold.
type View struct {
	Window stateview.Window
	Heat   bool
	Cells  vm.Rect // that the heat map covers
	Plot   bool
	Label  string // of the named node to plot, or ""
}

// A Snapshot is a run as the screen shows it. It is immutable, so any goroutine may read it.
type Snapshot struct {
	// ID is the caller's to set, to tell one run from another.
	ID int

	// These describe the present step. With several IPs, they are of the one that is shown.
	Program  vm.Program // with what the run has written
	Original *vm.Grid   // the grid without that; nil unless it differs
	Steps    int64
	IP       vm.Pose
	Trail    []vm.Pos
	Effect   *vm.Effect // of the step that led here; nil if it is not known
	State    *stateview.Snapshot
	Deepest  int // that AS has been
	Status   vm.Status
	Fault    *vm.Fault
	Result   []vm.Value // once halted: the output, or else the start of the list
	OfList   bool       // the result is the list
	Abridged bool       // that list goes on beyond Result

	// These describe the playing.
	Motion  Motion
	Reason  Reason
	Speed   float64 // that is set
	Rate    float64 // steps a second, lately
	Spoiled bool    // Play will start afresh

	// These describe the timeline.
	Frontier   int64
	Ended      bool    // the run ends at the frontier
	Edits      []int64 // the steps after which the program was changed
	Milestones []vm.Milestone

	// These are for a run with several IPs.
	LostUpdates int64
	Stuck       bool // every IP waits for ever

	// These describe the input and the output.
	Uses       vm.Usage
	Seed       uint64
	Transcript vm.Transcript
	Asking     instr.Action // of the tile that would take a typed line
	Starved    bool         // the run can do nothing without one
	Picture    vm.Picture
	Holding    bool       // Picture is a finished frame, and the run may be a little further
	Furthest   vm.Picture // at the frontier
	Target     []vm.Mark  // that a lesson asks for
	Stage      gridfile.Stage
	PenTheme   *paint.Theme

	// These are empty unless the view asks for them.
	Samples []timeline.Sample
	Labels  []string  // of the named nodes, sorted
	Named   []float64 // for each of Samples, the value of the node that the view names
	Blocks  []BlockCost
	Heat    map[vm.Pos]int64     // visits to the cells in view
	Shares  map[vm.Pos]vm.Shares // of those, by IP
	Hottest int64                // the most visits to any cell
}

// BeforeAnEdit reports whether the program was changed at a later step.
func (s *Snapshot) BeforeAnEdit() bool { return len(s.Edits) > 0 && s.Steps < s.Edits[len(s.Edits)-1] }

// Capture returns a snapshot of a bare machine's present step, with nothing about playing or output.
// The effect is that of the step which led there, or nil.
func Capture(m *vm.Machine, window stateview.Window, effect *vm.Effect) *Snapshot {
	s := &Snapshot{
		Program: m.Program(),
		Steps:   m.Steps(),
		IP:      m.IP(),
		Effect:  effect,
		State:   stateview.Capture(m, window, effect),
		Deepest: m.Deepest(),
		Status:  m.Status(),
		Fault:   m.Fault(),
	}
	// The first comparison is instant, and settles it unless a Vput has run.
	if original := m.Original().Grid; original != s.Program.Grid && !original.Equal(s.Program.Grid) {
		s.Original = &original
	}
	return s
}

// Snapshot returns the run as it stands, or nil if there is none.
func (p *Player) Snapshot() *Snapshot {
	if !p.Loaded() {
		return nil
	}
	var effect *vm.Effect
	if last, known := p.timeline.LastEffect(); known {
		effect = &last
	}
	m := p.shown()
	s := Capture(m, p.view.Window, effect)
	s.Trail = slices.Clone(p.trail)
	s.Result, s.OfList = resultOf(m, p.file)
	if len(s.Result) > shownNodes {
		s.Result = s.Result[:shownNodes]
		s.Abridged = true
	}

	s.Motion = p.motion
	s.Reason = p.reason
	s.Speed = p.speed
	s.Rate = p.rate.perSecond
	s.Spoiled = p.spoiled

	s.Frontier, s.Ended = p.timeline.Frontier()
	s.Edits = p.timeline.Edits()
	s.Milestones = p.timeline.Milestones()
	s.LostUpdates = m.LostUpdates()
	s.Stuck = p.motion == Still && m.WaitsForEver()

	p.addOutput(s)
	if p.view.Plot {
		s.Samples = p.timeline.Samples()
		s.Labels = labelsOf(m)
		s.Named = p.timeline.SamplesOf(p.view.Label)
		s.Blocks = p.profiler.costs(m)
	}
	if p.view.Heat {
		s.addHeat(m, p.view.Cells)
	}
	return s
}

func (p *Player) addOutput(s *Snapshot) {
	m := p.Machine()
	s.Seed = p.seed
	s.Transcript = m.Transcript()
	s.Asking = p.timeline.Asking()
	s.Starved = m.NeedsLine()
	s.Picture, s.Holding = p.picture()
	s.Furthest = p.timeline.FurthestPicture()
	s.Target = p.file.Target()
	s.Stage = p.file.Stage
	s.PenTheme = p.penTheme

	// The document's tiles do not settle which outputs the run needs, because Vput may have written new ones.
	s.Uses = p.uses
	if m.Written() > 0 {
		s.Uses.Writes = true
	}
	if s.Starved {
		s.Uses.Reads = true
	}
	if s.Furthest.Begun || s.Target != nil {
		s.Uses.Draws = true
	}
}

func (s *Snapshot) addHeat(m *vm.Machine, inView vm.Rect) {
	const mostCells = 20_000
	s.Heat = map[vm.Pos]int64{}
	for cell, visits := range m.Visits() {
		s.Hottest = max(s.Hottest, visits)
		if inView.Contains(cell) && len(s.Heat) < mostCells {
			s.Heat[cell] = visits
		}
	}
	if !m.Forked() {
		return
	}
	s.Shares = map[vm.Pos]vm.Shares{}
	for cell := range s.Heat {
		s.Shares[cell] = m.SharesOf(cell)
	}
}

// labelsOf returns the labels of a run's nodes, or as many as a menu can offer.
func labelsOf(m *vm.Machine) (labels []string) {
	const mostLabels = 200
	for label := range m.Named() {
		if len(labels) == mostLabels {
			break
		}
		labels = append(labels, label)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// shownNodes is how much of the final list a snapshot holds.
const shownNodes = 16

// resultOf gives the output of a halted run. It gives the list instead
// if there is no output, or if the file is a lesson that does not look at that.
// Of a long list it gives one node more than is shown.
func resultOf(m *vm.Machine, f gridfile.File) (values []vm.Value, ofList bool) {
	if m.Status() != vm.Halted {
		return nil, true
	}
	if output, ok := m.Output(); ok && !isLessonAboutList(f) {
		return []vm.Value{output}, false
	}
	for _, v := range m.FinalNodes() {
		if len(values) > shownNodes {
			break
		}
		values = append(values, v)
	}
	return values, true
}

func isLessonAboutList(f gridfile.File) bool {
	checksOutput := func(c gridfile.Case) bool { return c.Output != nil }
	return f.Lesson.Goal != "" && len(f.Cases) > 0 && !slices.ContainsFunc(f.Cases, checksOutput)
}
