package engine

import (
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// takeTurns runs up to a step, on small integers and stacks with room to spare. It returns the turn that it has stopped before.
func (e *Engine) takeTurns(end int64) int {
	m, crowd := e.m, e.m.Crowd
	living := crowd.Living
	at := e.turns.at[:len(crowd.Living)]
	turn := crowd.Turn
	step := m.Steps
loop:
	for ; step < end; step++ {
		ip := living[turn]
		s := at[turn]
		ds := ip.DS
		next := s.next
		n := len(ds)
		switch s.code {
		case passing:
		case pushing:
			if n == cap(ds) {
				break loop
			}
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(s.value)
		case loading:
			if n == cap(ds) {
				break loop
			}
			node := ip.Pointers.Node(s.p)
			ip.Read(node, step+1)
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(*m.List.Value(node))
		case storing:
			node := ip.Pointers.Node(s.p)
			old := m.List.Value(node)
			if n == 0 || ds[n-1].Box() != nil || old.Box() != nil {
				break loop
			}
			crowd.Wrote(ip, node, step+1, old.N() != ds[n-1].N())
			old.SetN(ds[n-1].N())
			ip.DS = ip.DS[:n-1]
		case forward:
			m.List.Forward(&ip.Pointers, s.p)
		case backward:
			m.List.Back(&ip.Pointers, s.p)
		case moving:
			ip.Pointers.Move(s.p, s.q)
		case popping:
			if n > 0 {
				ds[n-1].SetInt(0)
				ip.DS = ip.DS[:n-1]
			}
		case duplicating:
			if n == 0 || n == cap(ds) {
				break loop
			}
			ip.DS = ip.DS[:n+1]
			ds[:n+1][n].Set(ds[n-1])
		case swapping:
			if n < 2 {
				break loop
			}
			ds[n-2], ds[n-1] = ds[n-1], ds[n-2]
		case adding, subtracting, multiplying, reducing, comparing:
			if n < 2 || ds[n-2].Box() != nil || ds[n-1].Box() != nil {
				break loop
			}
			a := ds[n-2].N()
			b := ds[n-1].N()
			ok := true
			switch s.code {
			case adding:
				a, ok = arith.AddSmall(a, b)
			case subtracting:
				a, ok = arith.SubSmall(a, b)
			case multiplying:
				a, ok = arith.MulSmall(a, b)
			case reducing:
				ok = b > 0
				if ok {
					_, a = arith.DivModSmall(a, b)
				}
			default:
				a = holds(s.relation, a < b, a > b)
			}
			if !ok {
				break loop
			}
			ds[n-2].SetN(a)
			ip.DS = ip.DS[:n-1]
		case branching, looping:
			if n == 0 || ds[n-1].Box() != nil || len(ip.AS) == cap(ip.AS) {
				break loop
			}
			if ds[n-1].N() != 0 {
				next = s.alt
			}
			if s.code == branching || ds[n-1].N() != 0 {
				saveWithRoom(&ip.IP, s.frame)
			}
			if s.code == looping {
				ip.DS = ip.DS[:n-1]
			}
		case saving:
			if len(ip.AS) == cap(ip.AS) {
				break loop
			}
			saveWithRoom(&ip.IP, s.frame)
		case ending:
			top := len(ip.AS) - 1
			if top >= 0 && ip.AS[top].To == s.alt.address {
				next = s.alt
			} else if top < 0 || ip.AS[top].To != next.address {
				break loop
			}
			ip.AS = ip.AS[:top]
		case repeating, repeatingAndPopping:
			top := len(ip.AS) - 1
			if n == 0 || top < 0 || ds[n-1].Box() != nil || ds[n-1].N() == 0 && ip.AS[top].To != s.alt.address {
				break loop
			}
			if ds[n-1].N() == 0 {
				next = s.alt
			} else {
				ip.AS = ip.AS[:top]
			}
			if s.code == repeatingAndPopping {
				ip.DS = ip.DS[:n-1]
			}
		case waiting:
			if ip.Children > 0 {
				next = s
			} else {
				ip.Join()
			}
		default:
			break loop
		}
		s.runs[machine.Share(ip.ID)]++
		at[turn] = next
		turn++
		if turn == len(living) {
			turn = 0
		}
	}
	m.Steps = step
	return turn
}

func saveWithRoom(ip *machine.IP, frame machine.Saved) {
	n := len(ip.AS)
	ip.AS = ip.AS[:n+1]
	ip.AS[n] = frame
	ip.Deepest = max(ip.Deepest, n+1)
}

// holds gives the 1 or 0 of a comparison.
func holds(r arith.Relation, less, greater bool) int64 {
	return int64(r >> (1 + word.Flag(greater).N() - word.Flag(less).N()) & 1)
}
