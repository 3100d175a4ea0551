package engine

import (
	"context"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file runs programs that have several IPs.
//
// The IPs take turns after every instruction, so a block of one IP cannot run as a whole. Instead each pose
// is decoded once and linked to the poses that follow it. The loop in turns_loop.go takes the common steps
// on those decoded cells, and the stepper takes the rest, one at a time.

// A decodeCache holds the poses that any IP has reached or is about to.
type decodeCache struct {
	all       []*decodedCell
	byAddress map[machine.Address]*decodedCell
	current   []*decodedCell // where each living IP is
}

// A decodedCell is the instruction at one pose, in the form that takeTurns runs.
type decodedCell struct {
	code     turnCode
	p, q     instr.Pointer
	relation arith.Relation
	index    int32 // in decodeCache.all
	// next is the pose that follows. An F or a W goes to alt instead if its condition is true.
	// For a U, alt is where it last looped back to. For an E, the two are the last places that it went.
	next, alt *decodedCell
	address   machine.Address
	value     word.Word             // what a P pushes
	frame     machine.Saved         // what the instruction saves on AS
	runs      [machine.Shares]int64 // visits that are not yet collected, by the IP's share
}

// A turnCode says what takeTurns does at a decoded cell.
type turnCode uint8

const (
	undecoded turnCode = iota
	byStepper
	turnPass // B and T
	turnPush
	turnLoad
	turnStore
	turnForward
	turnBack
	turnMove
	turnPop
	turnDup
	turnSwap
	turnAdd
	turnSubtract
	turnMultiply
	turnModulo
	turnCompare
	turnIf
	turnWhile
	turnSave // R and K"name"
	turnEnd
	turnUntil    // a U that keeps its condition
	turnUntilPop // a U that pops it
	turnJoin
)

// turnCodeByOp gives the code of an instruction, before decode refines it.
var turnCodeByOp = map[instr.Op]turnCode{
	instr.Blank:     turnPass,
	instr.Turn:      turnPass,
	instr.Push:      turnPush,
	instr.Load:      turnLoad,
	instr.Store:     turnStore,
	instr.Next:      turnForward,
	instr.Move:      turnMove,
	instr.Pop:       turnPop,
	instr.If:        turnIf,
	instr.While:     turnWhile,
	instr.Repeat:    turnSave,
	instr.CallBlock: turnSave,
	instr.End:       turnEnd,
	instr.Until:     turnUntil,
	instr.Join:      turnJoin,
}

// turnCodeByMnemonic gives the code of an A that is not a comparison.
var turnCodeByMnemonic = map[string]turnCode{
	"Adup":  turnDup,
	"Aswap": turnSwap,
	"A+":    turnAdd,
	"A-":    turnSubtract,
	"A*":    turnMultiply,
	"Amod":  turnModulo,
}

// cellAt returns the entry for a pose. A new one stays undecoded until an IP gets there.
func (c *decodeCache) cellAt(pose plane.Pose) *decodedCell {
	address := machine.AddressOf(pose)
	if known := c.byAddress[address]; known != nil {
		return known
	}

	if c.byAddress == nil {
		c.byAddress = map[machine.Address]*decodedCell{}
	}
	d := &decodedCell{address: address, index: int32(len(c.all))}
	c.byAddress[address] = d
	c.all = append(c.all, d)
	return d
}

// covers reports whether the cache has a cell, under any heading.
func (c *decodeCache) covers(cell plane.Pos) bool {
	for h := range plane.Heading(4) {
		if c.byAddress[machine.AddressOf(plane.Pose{Pos: cell, Heading: h})] != nil {
			return true
		}
	}
	return false
}

// decode fills in an undecoded cell.
func (e *Engine) decode(d *decodedCell) {
	at := d.address.Pose()
	in := e.m.Cell(at.Pos)
	d.code = turnCodeByOp[in.Op()]
	d.value = word.Word(in.Value())
	d.frame = machine.Saved{To: machine.AddressOf(at.Ahead()), By: in.Op()}
	if pointers := in.Pointers(); pointers != nil {
		d.p = pointers[0]
		d.q = pointers[len(pointers)-1]
	}

	next, alt := at.Ahead(), at.Ahead()
	switch in.Op() {
	case instr.Calculate:
		d.code = turnCodeByMnemonic[in.Bare().String()]
		d.relation = inlined[in.Bare().String()].relation
		if d.relation != 0 && in.Operands() == 2 {
			d.code = turnCompare
		}
	case instr.Turn:
		next = at.Turned(in.Amount())
		alt = next
	case instr.Next:
		if in.Amount() < 0 {
			d.code = turnBack
		}
	case instr.If:
		next = at.Turned(machine.BranchTurn(false))
		alt = at.Turned(machine.BranchTurn(true))
	case instr.While:
		alt = at.Turned(1)
		d.frame.To = d.address
	case instr.End:
		next, alt = at, at // placeholders, until it has gone somewhere
	case instr.Until:
		alt = at // likewise
		if e.m.Original().UntilPops {
			d.code = turnUntilPop
		}
	case instr.CallBlock:
		entry, known := e.m.Original().Grid.Entry(in.Callee())
		if !known || e.m.NotedInputs(in.Callee()) > 0 {
			d.code = byStepper
		}
		next, alt = entry, entry
		d.frame.By = instr.Call
	default:
	}
	d.next = e.turns.cellAt(next)
	d.alt = e.turns.cellAt(alt)

	// A step onto an empty cell is a fault, and only the stepper reports faults.
	mayLeaveGrid := !e.staysFilled(next.Pos) || !e.staysFilled(alt.Pos)
	if d.code == undecoded || mayLeaveGrid || e.stops.Has(e.m, at.Pos) || e.volatile[at.Pos] {
		d.code = byStepper
	}
}

// runTurns takes at most budget steps. It returns before a step that starts or ends an IP, or writes to the grid.
func (e *Engine) runTurns(ctx context.Context, budget int64) {
	m := e.m
	// The loop does not keep the machine's count of stack entries up to date.
	// A step adds at most one entry, so a small enough budget cannot reach the limit.
	values, frames := m.Held()
	room := int64(m.Limits.Entries - max(values, frames))
	budget = min(budget, batchSteps, room/2-1)
	if budget < int64(len(m.Crowd.Living)) || len(e.turns.all) > maxCodeSize {
		return
	}

	m.Park()
	e.turns.loadPoses(m.Crowd)
	e.hasNewRuns = true

	end := m.Steps + budget
	for {
		turn := e.takeTurns(end)
		d := e.turns.current[turn]
		m.Crowd.Living[turn].Pose = d.address.Pose()
		m.Resume(turn)
		if m.Steps == end {
			break
		}
		if d.code == undecoded {
			e.decode(d)
		} else if !e.stepOneTurn(ctx, d) {
			break
		}
	}

	e.turns.storePoses(m.Crowd)
	m.IP.Pose = m.Crowd.Living[m.Crowd.Turn].Pose
	m.Recount()
}

// loadPoses finds the decoded cell of every living IP. An IP's hint is its index from last time, which saves a lookup.
func (c *decodeCache) loadPoses(crowd *machine.Crowd) {
	c.current = c.current[:0]
	for _, ip := range crowd.Living {
		hintIsRight := int(ip.Hint) < len(c.all) && c.all[ip.Hint].address == machine.AddressOf(ip.Pose)
		if !hintIsRight {
			ip.Hint = c.cellAt(ip.Pose).index
		}
		c.current = append(c.current, c.all[ip.Hint])
	}
}

// storePoses tells every living IP where it has got to.
func (c *decodeCache) storePoses(crowd *machine.Crowd) {
	for i, ip := range crowd.Living {
		ip.Pose = c.current[i].address.Pose()
		ip.Hint = c.current[i].index
	}
}

// stepOneTurn has the stepper take the turn of the IP at d, and reports whether the loop may go on.
func (e *Engine) stepOneTurn(ctx context.Context, d *decodedCell) bool {
	m := e.m
	turn := m.Crowd.Turn
	cell := m.IP.Pose.Pos
	if op := m.Cell(cell).Op(); op == instr.Halt || op == instr.Fork || op == instr.Put {
		return false
	}
	if e.stops.Has(m, cell) || ctx.Err() != nil {
		return false
	}
	if !m.Step() {
		return false
	}

	to := e.turns.cellAt(m.Effect().To)
	e.turns.current[turn] = to

	// An E or a U remembers where it went, so that takeTurns can go there next time.
	cachesTarget := d.code != byStepper && d.code != turnSave
	if cachesTarget && m.Effect().Jumped && e.staysFilled(m.Effect().To.Pos) {
		if d.code == turnEnd {
			d.next = d.alt
		}
		d.alt = to
	}
	return m.Status() == machine.Running
}
