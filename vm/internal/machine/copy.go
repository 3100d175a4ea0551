package machine

import "maps"

// Footprint returns about how much memory a copy of the state keeps alive.
func (s *State) Footprint() int64 {
	const fixed, perValue, perFrame, perNode, perVisit = 512, 16, 16, 24, 48
	return int64(fixed+perValue*len(s.IP.DS)+perFrame*len(s.IP.AS)+perNode*len(s.List.nodes)+perVisit*len(s.Visits)) + s.census() + s.World.ownBytes()
}

// CopyFrom makes s a copy of source, reusing its own buffers.
func (s *State) CopyFrom(source *State) {
	clear(s.IP.DS)
	clear(s.List.nodes)
	ds, as, nodes := s.IP.DS[:0], s.IP.AS[:0], s.List.nodes[:0]
	*s = *source
	ds = append(ds, source.IP.DS...)
	as = append(as, source.IP.AS...)
	nodes = append(nodes, source.List.nodes...)
	s.IP.DS, s.IP.AS, s.List.nodes = ds, as, nodes
	s.Visits = maps.Clone(source.Visits)
}
