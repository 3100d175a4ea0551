package engine

import (
	"context"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Several IPs take turns after every instruction, so no block of one can run as a whole. Instead each
// pose is decoded once and linked to those that follow it, and turns_loop.go takes the common steps.

type turns struct {
	all    []*station
	byPose map[machine.Address]*station
	at     []*station // of each living IP
}

// A station is a pose, decoded.
type station struct {
	code      move
	p, q      instr.Pointer
	relation  arith.Relation
	index     int32
	next, alt *station // ahead or if false, and if true; for a jump, the last two places that it went
	address   machine.Address
	value     word.Word
	frame     machine.Saved
	runs      [machine.Shares]int64
}

// A move is what the loop does at a station.
type move uint8

const (
	undecoded move = iota
	byStepper
	passing
	pushing
	loading
	storing
	forward
	backward
	moving
	popping
	duplicating
	swapping
	adding
	subtracting
	multiplying
	reducing
	comparing
	branching
	looping
	saving
	ending
	repeating // a U that pops nothing
	repeatingAndPopping
	waiting
)

var (
	opMoves = map[instr.Op]move{
		instr.Blank: passing, instr.Turn: passing, instr.Push: pushing, instr.Load: loading, instr.Store: storing, instr.Next: forward,
		instr.Move: moving, instr.Pop: popping, instr.If: branching, instr.While: looping, instr.Repeat: saving, instr.CallBlock: saving,
		instr.End: ending, instr.Until: repeating, instr.Join: waiting,
	}
	calculationMoves = map[string]move{"Adup": duplicating, "Aswap": swapping, "A+": adding, "A-": subtracting, "A*": multiplying, "Amod": reducing}
)

func (t *turns) station(at plane.Pose) *station {
	address := machine.AddressOf(at)
	if t.byPose[address] == nil {
		if t.byPose == nil {
			t.byPose = map[machine.Address]*station{}
		}
		t.byPose[address] = &station{address: address, index: int32(len(t.all))}
		t.all = append(t.all, t.byPose[address])
	}
	return t.byPose[address]
}

func (t *turns) covers(cell plane.Pos) bool {
	for h := range plane.Heading(4) {
		if t.byPose[machine.AddressOf(plane.Pose{Pos: cell, Heading: h})] != nil {
			return true
		}
	}
	return false
}

func (e *Engine) decode(s *station) {
	at := s.address.Pose()
	in := e.m.Cell(at.Pos)
	next := at.Ahead()
	alt := at.Ahead()
	s.code = opMoves[in.Op()]
	s.value = word.Word(in.Value())
	s.frame = machine.Saved{To: machine.AddressOf(at.Ahead()), By: in.Op()}
	if pointers := in.Pointers(); pointers != nil {
		s.p = pointers[0]
		s.q = pointers[len(pointers)-1]
	}
	switch in.Op() {
	case instr.Calculate:
		s.code, s.relation = calculationMoves[in.String()], inlined[in.String()].relation
		if s.relation != 0 && in.Operands() == 2 {
			s.code = comparing
		}
	case instr.Turn:
		next = at.Turned(in.Amount())
		alt = at.Turned(in.Amount())
	case instr.Next:
		s.code = map[int]move{1: forward, -1: backward}[in.Amount()]
	case instr.If:
		next = at.Turned(machine.BranchTurn(false))
		alt = at.Turned(machine.BranchTurn(true))
	case instr.While:
		alt = at.Turned(1)
		s.frame.To = s.address
	case instr.End:
		next, alt = at, at // until it has gone somewhere
	case instr.Until:
		alt = at
		if e.m.Original().UntilPops {
			s.code = repeatingAndPopping
		}
	case instr.CallBlock:
		entry, known := e.m.Original().Grid.Entry(in.Callee())
		if !known {
			s.code = byStepper
		}
		next = entry
		alt = entry
		s.frame.By = instr.Call
	default:
	}
	s.next = e.turns.station(next)
	s.alt = e.turns.station(alt)
	// Only the stepper may find that a cell is empty.
	if s.code == undecoded || e.stops.Has(e.m, at.Pos) || e.volatile[at.Pos] || !e.staysFilled(next.Pos) || !e.staysFilled(alt.Pos) {
		s.code = byStepper
	}
}

// runTurns takes at most budget steps, and returns before one that changes who is alive or what the grid holds.
func (e *Engine) runTurns(ctx context.Context, budget int64) {
	m, t := e.m, &e.turns
	values, frames := m.Held()
	// A step adds at most one entry, so within this many the stepper's totals may be out of date.
	budget = min(budget, batchSteps, int64(m.Limits.Entries-max(values, frames))/2-1)
	if budget < int64(len(m.Crowd.Living)) || len(t.all) > maxCodeSize {
		return
	}
	m.Park()
	t.at = t.at[:0]
	e.tallied = true
	for _, ip := range m.Crowd.Living {
		if int(ip.Hint) >= len(t.all) || t.all[ip.Hint].address != machine.AddressOf(ip.Pose) {
			ip.Hint = t.station(ip.Pose).index
		}
		t.at = append(t.at, t.all[ip.Hint])
	}
	for end := m.Steps + budget; ; {
		turn := e.takeTurns(end)
		s := t.at[turn]
		ip := m.Crowd.Living[turn]
		ip.Pose = s.address.Pose()
		m.Resume(turn)
		if m.Steps < end && s.code == undecoded {
			e.decode(s)
		} else if m.Steps == end || !e.stepAmong(ctx, s) {
			break
		}
	}
	for i, ip := range m.Crowd.Living {
		ip.Pose = t.at[i].address.Pose()
		ip.Hint = t.at[i].index
	}
	m.IP.Pose = m.Crowd.Living[m.Crowd.Turn].Pose
	m.Recount()
}

// stepAmong has the stepper take one turn, and reports whether the loop may go on.
func (e *Engine) stepAmong(ctx context.Context, s *station) bool {
	m, turn := e.m, e.m.Crowd.Turn
	op := m.Cell(m.IP.Pose.Pos).Op()
	if op == instr.Halt || op == instr.Fork || op == instr.Put || e.stops.Has(m, m.IP.Pose.Pos) || ctx.Err() != nil || !m.Step() {
		return false
	}
	to := e.turns.station(m.Effect().To)
	e.turns.at[turn] = to
	if m.Effect().Jumped && s.code != byStepper && s.code != saving && e.staysFilled(m.Effect().To.Pos) {
		if s.code == ending {
			s.next = s.alt
		}
		s.alt = to
	}
	return m.Status() == machine.Running
}

func (t *turns) collectVisits(m *machine.Machine) {
	for _, s := range t.all {
		if s.runs == [machine.Shares]int64{} {
			continue
		}
		if cell := s.address.Pose().Pos; m.Visits != nil {
			shares := m.Crowd.Shares[cell]
			for i, runs := range s.runs {
				m.Visits[cell] += runs
				shares[i] += runs
			}
			shares[0] = 0
			if shares != [machine.Shares]int64{} {
				m.Crowd.Shares[cell] = shares
			}
		}
		clear(s.runs[:])
	}
}
