package app

import "github.com/grid-programs/gridstudio/vm"

// places remembers where the user was at each version of the document, so that
// undo and redo can take them back there.
type places struct {
	cursors map[int]vm.Pose // on leaving each version
	sites   map[int]vm.Pos  // of the edit that made each version
}

func newPlaces() places { return places{map[int]vm.Pose{}, map[int]vm.Pos{}} }

// markPlace is called as the document leaves the version last seen.
func (s *studio) markPlace() {
	s.places.cursors[s.version] = s.grid.CursorPose()
	if _, revisited := s.places.sites[s.doc.Version()]; revisited {
		return
	}
	site := s.cursor()
	if s.hasSelection() {
		site = s.doc.Selection().Bounds().Min
	}
	s.places.sites[s.doc.Version()] = site
}

func (s *studio) undo() { s.retrace(s.doc.Undo) }
func (s *studio) redo() { s.retrace(s.doc.Redo) }

// retrace puts the cursor back, so that typing goes on where it left off, and
// brings changed tiles into view.
func (s *studio) retrace(step func()) {
	version, tiles := s.doc.Version(), s.doc.Grid()
	if step(); s.doc.Grid() != tiles {
		s.grid.SetCursorPose(s.places.cursors[s.doc.Version()])
		s.grid.Reveal(s.places.sites[max(version, s.doc.Version())])
	}
}
