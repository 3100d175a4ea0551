package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// The memory limit
//
// Keeping an exact total of the memory in use would add work to every pop and store.
// So the machine counts only the bytes that it creates, and pays for them out of an
// allowance. When the allowance runs out, it takes a census: it walks the stacks and
// the list, and adds up what is really still alive. The room that is left under the
// limit becomes the new allowance.
//
// Suppose that the limit is 1,600 bytes, and a loop makes a value of 100 bytes in each
// round and throws it away. The first 16 rounds spend the allowance. The 17th takes a
// census, finds nothing alive, and goes on with a fresh allowance. If the loop keeps
// its values instead, that census finds 1,600 bytes, and the 17th value is refused.
//
// A new allowance is never less than a sixteenth of the limit, or a program that lives
// just under the limit would take a census at every step. That is why the limit is
// approximate. The allowance is part of the state, so every replay of a run takes its
// censuses at the same steps and faults at the same one.

// MaxEntries bounds the data stack, the address stack and the list.
const MaxEntries = 10_000_000

// maxLiveBytes bounds the memory of the values in use.
const maxLiveBytes = 1 << 30

// Limits bound the size of a run. They are fields so that tests can reach them in few steps.
type Limits struct {
	Entries   int   // on all data stacks, on all address stacks, and in the list
	LiveBytes int64 // held by big integers and strings
}

// admit pays for a newly made value, and refuses it if too much memory is in use.
func (m *Machine) admit(v word.Word) *instr.Fault {
	weight := v.Weight()
	if weight > m.Allowance {
		live := m.census()
		if live+weight > m.Limits.LiveBytes {
			return refuse(instr.TooLarge, phrase.New("the values in use would take more than 1 GiB of memory"))
		}
		m.Allowance = max(m.Limits.LiveBytes-live, m.Limits.LiveBytes/16, weight)
	}
	m.Allowance -= weight
	return nil
}

// census returns the bytes held by the values on the stacks, in the list, and in the tiles
// that Vput wrote. Copies of a value share one box, which should count only once.
func (s *State) census() (bytes int64) {
	// Remembering millions of small boxes would take seconds. So a small box counts
	// once for each place that holds it, unless those places are neighbours.
	const largestForgotten = 1024
	seen := map[*word.Box]struct{}{}
	var previous *word.Box

	count := func(v word.Word) {
		if v.Box() == previous {
			return
		}
		previous = v.Box()

		weight := v.Weight()
		if weight > largestForgotten {
			if _, counted := seen[v.Box()]; counted {
				return
			}
			seen[v.Box()] = struct{}{}
		}
		bytes += weight
	}
	countStack := func(values []word.Word) {
		for _, v := range values {
			if v.Box() != nil {
				count(v)
			}
		}
	}

	countStack(s.IP.DS)
	for other := range s.parked {
		countStack(other.DS)
	}
	for i := range s.List.nodes {
		if v := s.List.nodes[i].Value; v.Box() != nil {
			count(v)
		}
	}
	return bytes + s.tileBytes
}
