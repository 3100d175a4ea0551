package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// MaxEntries bounds the data stack, the address stack and the list.
const MaxEntries = 10_000_000

// maxLiveBytes bounds the memory of the values in use.
const maxLiveBytes = 1 << 30

// Limits are fields so that tests can reach them in few steps.
type Limits struct {
	Entries   int
	LiveBytes int64
}

// admit accounts for a new value, and refuses it if too much is alive.
//
// Counting at every pop and store would slow all programs, so the machine
// counts only what it creates, and takes a census when that could have reached
// the limit. Censuses are at least a sixteenth of the limit apart, which is why
// the limit is approximate. They fall on the same steps in every run.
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

// census returns the bytes held by the values on the stacks, in the list and on the tiles that were written.
func (s *State) census() (bytes int64) {
	// Remembering millions of small boxes would take seconds, so those count
	// once for each place, unless the places are neighbours.
	const worthSharing = 1024
	seen := map[*word.Box]struct{}{}
	var previous *word.Box
	count := func(v word.Word) {
		if v.Box() == previous {
			return
		}
		previous = v.Box()
		weight := v.Weight()
		if weight > worthSharing {
			if _, counted := seen[v.Box()]; counted {
				return
			}
			seen[v.Box()] = struct{}{}
		}
		bytes += weight
	}
	stack := func(values []word.Word) {
		for _, v := range values {
			if v.Box() != nil {
				count(v)
			}
		}
	}
	stack(s.IP.DS)
	for other := range s.others {
		stack(other.DS)
	}
	for i := range s.List.nodes {
		if v := s.List.nodes[i].Value; v.Box() != nil {
			count(v)
		}
	}
	return bytes + s.tileBytes
}
