package machine

import "maps"

// Footprint returns about how much memory a copy of the state keeps alive.
func (s *State) Footprint() int64 {
	const fixed, perValue, perFrame, perNode, perVisit, perCell, perIP, perShare, perCrowd = 512, 16, 16, 24, 48, 16, 450, 120, 6400
	values, frames := s.Held()
	bytes := fixed + perValue*values + perFrame*frames + perNode*len(s.List.nodes) + perVisit*len(s.Visits)
	if g := s.Program().Grid; g != s.original.Grid { // later writes may replace all of it
		bytes += perCell * g.Len()
	}
	if c := s.Crowd; c != nil {
		bytes += perCrowd + perIP*len(c.Living) + perShare*len(c.Shares)
	}
	return int64(bytes) + s.census() + s.World.ownBytes()
}

// CopyFrom makes s a copy of source, reusing its own buffers.
func (s *State) CopyFrom(source *State) {
	s.Program() // the engine lets go of a draft only when it has been taken in
	source.Program()
	clear(s.IP.DS)
	clear(s.List.nodes)
	ds := s.IP.DS[:0]
	as := s.IP.AS[:0]
	nodes := s.List.nodes[:0]
	*s = *source
	ds = append(ds, source.IP.DS...)
	as = append(as, source.IP.AS...)
	nodes = append(nodes, source.List.nodes...)
	s.IP.DS = ds
	s.IP.AS = as
	s.List.nodes = nodes
	s.Visits = maps.Clone(source.Visits)
	s.Crowd = source.Crowd.clone()
}
