package playback

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Edit pauses, and continues the run in another program from the present step.
//
// displaced reports the cells that the edit has moved, and may be nil. If the run is on
// one of those, or will return to one, it starts again instead. So it does if a name
// has come or gone, because the walks would no longer fit the nodes that the run has made.
func (p *Player) Edit(f gridfile.File, displaced func(vm.Pos) bool) {
	if !p.stop() {
		return
	}
	m := p.Machine()
	if displaced != nil && dependsOn(m, displaced) {
		p.Load(f)
		p.reason = Restarted
		return
	}
	if m.Steps() > 0 && !makesSameNodes(m.Original().Grid, f.Program.Grid) {
		p.Load(f)
		p.reason = NamesChanged
		return
	}
	p.noteEnding()
	if p.hadEnded && changesUsedTile(m, f.Program) {
		p.spoiled = true
	}
	p.file = f
	p.uses = vm.UsageOf(f.Program.Grid)
	p.choosePenTheme()
	p.timeline.Edit(f.Program)
}

// makesSameNodes reports whether two grids make nodes for the same names, allowing
// for a name that has been changed where it stands.
func makesSameNodes(was, now vm.Grid) bool {
	before := makersOf(was)
	after := makersOf(now)
	if len(before) != len(after) {
		return false
	}
	for label, cell := range after {
		if _, known := before[label]; known {
			continue
		}
		replaced := was.At(cell)
		_, stays := after[replaced.Label()]
		if replaced.Role() != instr.Makes || stays {
			return false
		}
	}
	return true
}

// makersOf returns the cell of the I that has each label.
func makersOf(g vm.Grid) map[string]vm.Pos {
	cells := map[string]vm.Pos{}
	for cell, in := range g.All() {
		if in.Role() == instr.Makes {
			cells[in.Label()] = cell
		}
	}
	return cells
}

// noteEnding remembers that the run has ended, before something takes it away from its end.
func (p *Player) noteEnding() {
	if p.Machine().Status() != vm.Running {
		p.hadEnded = true
	}
}

// dependsOn reports whether an IP is on one of some cells, or has a frame that leads to one.
func dependsOn(m *vm.Machine, cells func(vm.Pos) bool) bool {
	for _, id := range append(m.Living(), m.ID()) {
		ip := m.As(id)
		if cells(ip.IP().Pos) {
			return true
		}
		for _, frame := range ip.Frames(0) {
			if cells(frame.Pose.Pos) {
				return true
			}
		}
	}
	return false
}

// changesUsedTile reports whether an edited program differs in a tile that the run has executed.
func changesUsedTile(m *vm.Machine, edited vm.Program) bool {
	was := m.Original()
	untilChanged := was.UntilPops != edited.UntilPops
	for cell, visits := range m.Visits() {
		if visits == 0 {
			continue
		}
		in := was.Grid.At(cell)
		if !in.Equal(edited.Grid.At(cell)) {
			return true
		}
		if in.Op() == vm.Until && untilChanged {
			return true
		}
	}
	return false
}
