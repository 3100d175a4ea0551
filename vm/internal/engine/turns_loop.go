package engine

import (
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// takeTurns is the inner loop for several IPs. It handles small integers and stacks with room to spare, and stops
// at step end or before a turn that needs more. It returns the index of the IP whose turn is next.
//
// Like the fast loop, it is one long switch because a call that is not inlined would slow every step.
func (e *Engine) takeTurns(end int64) int {
	m := e.m
	crowd := m.Crowd
	living := crowd.Living
	current := e.turns.current[:len(crowd.Living)]
	turn := crowd.Turn
	step := m.Steps

loop:
	for ; step < end; step++ {
		ip := living[turn]
		cell := current[turn]
		ds := ip.DS
		next := cell.next
		n := len(ds)

		switch cell.code {
		case turnPass:
		case turnPush:
			if n == cap(ds) {
				break loop
			}
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(cell.value)
		case turnLoad:
			if n == cap(ds) {
				break loop
			}
			node := ip.Pointers.Node(cell.p)
			ip.Read(node, step+1)
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(*m.List.Value(node))
		case turnStore:
			node := ip.Pointers.Node(cell.p)
			old := m.List.Value(node)
			if n == 0 || ds[n-1].Box() != nil || old.Box() != nil {
				break loop
			}
			crowd.Wrote(ip, node, step+1, old.N() != ds[n-1].N())
			old.SetN(ds[n-1].N())
			ip.DS = ip.DS[:n-1]
		case turnForward:
			m.List.Forward(&ip.Pointers, cell.p)
		case turnBack:
			m.List.Back(&ip.Pointers, cell.p)
		case turnMove:
			ip.Pointers.Move(cell.p, cell.q)
		case turnPop:
			if n > 0 {
				ds[n-1].SetInt(0)
				ip.DS = ip.DS[:n-1]
			}
		case turnDup:
			if n == 0 || n == cap(ds) {
				break loop
			}
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(ds[n-1])
		case turnSwap:
			if n < 2 {
				break loop
			}
			ds[n-2], ds[n-1] = ds[n-1], ds[n-2]
		case turnAdd, turnSubtract, turnMultiply, turnModulo, turnCompare:
			if n < 2 || ds[n-2].Box() != nil || ds[n-1].Box() != nil {
				break loop
			}
			a, b := ds[n-2].N(), ds[n-1].N()
			ok := true
			switch cell.code {
			case turnAdd:
				a, ok = arith.AddSmall(a, b)
			case turnSubtract:
				a, ok = arith.SubSmall(a, b)
			case turnMultiply:
				a, ok = arith.MulSmall(a, b)
			case turnModulo:
				ok = b > 0
				if ok {
					_, a = arith.DivModSmall(a, b)
				}
			default:
				a = holds(cell.relation, a < b, a > b)
			}
			if !ok {
				break loop
			}
			ds[n-2].SetN(a)
			ip.DS = ip.DS[:n-1]
		case turnIf, turnWhile:
			if n == 0 || ds[n-1].Box() != nil || len(ip.AS) == cap(ip.AS) {
				break loop
			}
			truth := ds[n-1].N() != 0
			if truth {
				next = cell.alt
			}
			if cell.code == turnIf || truth {
				saveWithRoom(&ip.IP, cell.frame)
			}
			if cell.code == turnWhile {
				ip.DS = ip.DS[:n-1]
			}
		case turnSave:
			if len(ip.AS) == cap(ip.AS) {
				break loop
			}
			saveWithRoom(&ip.IP, cell.frame)
		case turnEnd:
			top := len(ip.AS) - 1
			if top < 0 {
				break loop
			}
			if ip.AS[top].To == cell.alt.address {
				next = cell.alt
			} else if ip.AS[top].To != next.address {
				break loop
			}
			ip.AS = ip.AS[:top]
		case turnUntil, turnUntilPop:
			top := len(ip.AS) - 1
			if n == 0 || top < 0 || ds[n-1].Box() != nil {
				break loop
			}
			switch {
			case ds[n-1].N() != 0:
				ip.AS = ip.AS[:top]
			case ip.AS[top].To == cell.alt.address:
				next = cell.alt
			default:
				break loop
			}
			if cell.code == turnUntilPop {
				ip.DS = ip.DS[:n-1]
			}
		case turnJoin:
			if ip.Children > 0 {
				next = cell
			} else {
				ip.Join()
			}
		default:
			break loop
		}

		cell.runs[machine.Share(ip.ID)]++
		current[turn] = next
		turn++
		if turn == len(living) {
			turn = 0
		}
	}
	m.Steps = step
	return turn
}

// saveWithRoom pushes a frame on an AS that is known to have spare capacity.
func saveWithRoom(ip *machine.IP, frame machine.Saved) {
	n := len(ip.AS)
	ip.AS = ip.AS[:n+1]
	ip.AS[n] = frame
	ip.Deepest = max(ip.Deepest, n+1)
}

// holds returns 1 if a comparison with the given outcome satisfies r, and otherwise 0.
// A relation is a set of three bits, for less, same and greater, so this needs no branch.
func holds(r arith.Relation, less, greater bool) int64 {
	bit := 1 + word.Flag(greater).N() - word.Flag(less).N()
	return int64((r >> bit) & 1)
}
