package vm

import "github.com/grid-programs/gridstudio/vm/phrase"

// MaxEntries bounds the data stack, the address stack and the list.
const MaxEntries = 10_000_000

const (
	maxIntegerBits  = 1 << 22
	maxStringLength = 1 << 24
	maxLiveBytes    = 1 << 30
)

// limits are fields so that tests can reach them in few steps.
type limits struct {
	entries   int
	liveBytes int64
}

// admit accounts for a new value, and refuses it if too much is alive.
//
// Counting at every pop and store would slow all programs, so the machine
// counts only what it creates, and takes a census when that could have reached
// the limit. Censuses are at least a sixteenth of the limit apart, which is why
// the limit is approximate. They fall on the same steps in every run.
func (m *Machine) admit(v Value) *Fault {
	weight := v.weight()
	if weight > m.allowance {
		live := m.census()
		if live+weight > m.limits.liveBytes {
			return refuse(TooLarge, phrase.New("the values in use would take more than 1 GiB of memory"))
		}
		m.allowance = max(m.limits.liveBytes-live, m.limits.liveBytes/16, weight)
	}
	m.allowance -= weight
	return nil
}

// census returns the bytes held by the values on DS and in the list.
func (s *state) census() (bytes int64) {
	// Remembering millions of small boxes would take seconds, so those count
	// once for each place, unless the places are neighbours.
	const worthSharing = 1024
	seen := map[*box]struct{}{}
	var previous *box
	count := func(v Value) {
		if v.box == previous {
			return
		}
		previous = v.box
		weight := v.weight()
		if weight > worthSharing {
			if _, counted := seen[v.box]; counted {
				return
			}
			seen[v.box] = struct{}{}
		}
		bytes += weight
	}
	for _, v := range s.ds {
		if v.box != nil {
			count(v)
		}
	}
	for i := range s.list.nodes {
		if v := s.list.nodes[i].value; v.box != nil {
			count(v)
		}
	}
	return bytes
}
