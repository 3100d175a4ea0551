package machine

import (
	"maps"
	"slices"
)

// Footprint returns about how much memory a copy of the state keeps alive.
func (s *State) Footprint() int64 {
	// These sizes are estimates, in bytes.
	const (
		fixed    = 512
		perValue = 16
		perFrame = 16
		perNode  = 24
		perVisit = 48
		perCell  = 16
		perCrowd = 6400
		perIP    = 450
		perShare = 120
		perTag   = 32
		perCall  = 128
	)
	values, frames := s.Held()
	bytes := fixed + perValue*values + perFrame*frames
	bytes += perNode*len(s.List.nodes) + perVisit*len(s.Visits)
	bytes += perTag*len(s.List.tags) + perCall*len(s.IP.liveCalls())
	for other := range s.parked {
		bytes += perCall * len(other.liveCalls())
	}

	// Copies share an unchanged grid. Once Vput is at work, the copy may end up as the only owner of this one.
	if g := s.Program().Grid; g != s.original.Grid {
		bytes += perCell * g.Len()
	}
	if c := s.Crowd; c != nil {
		bytes += perCrowd + perIP*len(c.Living) + perShare*len(c.Shares)
	}
	return int64(bytes) + s.census() + s.World.unsharedBytes()
}

// CopyFrom makes s a copy of source, reusing its own buffers.
func (s *State) CopyFrom(source *State) {
	// Two states must not share a draft. Merging its own also tells the engine to stop writing to it.
	s.mergeDraft()
	source.mergeDraft()

	// Values left beyond the end of a reused buffer would never be collected.
	clear(s.IP.DS)
	clear(s.List.nodes)
	ds := s.IP.DS[:0]
	as := s.IP.AS[:0]
	nodes := s.List.nodes[:0]

	*s = *source
	s.IP.DS = ds
	s.IP.AS = as
	s.List.nodes = nodes

	s.IP.DS = append(s.IP.DS, source.IP.DS...)
	s.IP.AS = append(s.IP.AS, source.IP.AS...)
	s.List.nodes = append(s.List.nodes, source.List.nodes...)
	s.List.tags = slices.Clone(source.List.tags)
	s.IP.calls = slices.Clone(source.IP.liveCalls())
	s.Visits = maps.Clone(source.Visits)
	s.Crowd = source.Crowd.clone()
}

// clone returns a deep copy of the crowd. It leaves out the stacks of the current
// member, because the ones that count are in [State.IP].
func (c *Crowd) clone() *Crowd {
	if c == nil {
		return nil
	}
	current := c.current()
	cloneMember := func(member *Member) *Member {
		copied := *member
		if member == current {
			copied.DS = nil
			copied.AS = nil
			copied.calls = nil
		} else {
			copied.DS = slices.Clone(member.DS)
			copied.AS = slices.Clone(member.AS)
			copied.calls = slices.Clone(member.liveCalls())
		}
		return &copied
	}

	copied := *c
	copied.Shares = maps.Clone(c.Shares)
	copied.first = cloneMember(c.first)
	copied.Living = make([]*Member, len(c.Living))
	for i, member := range c.Living {
		if member == c.first {
			copied.Living[i] = copied.first
		} else {
			copied.Living[i] = cloneMember(member)
		}
	}
	if c.justEnded != nil {
		copied.justEnded = cloneMember(c.justEnded)
	}
	return &copied
}
