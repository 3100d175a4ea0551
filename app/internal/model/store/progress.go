package store

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Progress is how far the user has got with one lesson.
type Progress struct {
	Solved  bool           `json:"solved"`
	Stars   int            `json:"stars"`
	Best    gridfile.Score `json:"best"`    // the least of each measure over all solutions
	Attempt string         `json:"attempt"` // a .grid file; kept for built-in lessons only
}

// LessonKey returns the key of a lesson that is not built in. It is made from
// the title and the goal, so progress survives moving or editing the file.
func LessonKey(f gridfile.File) string {
	sum := sha256.Sum256([]byte(f.Title + "\n" + f.Lesson.Goal))
	return fmt.Sprintf("lessons/own-%x", sum[:8])
}

func (s Store) progressPath(key string) string {
	return filepath.Join(s.Dir, filepath.FromSlash(key)+".json")
}

// Progress reads the progress on a lesson, by its sample name or its [LessonKey].
func (s Store) Progress(key string) Progress { return load(s.progressPath(key), Progress{}) }

// UpdateProgress changes the progress on a lesson.
func (s Store) UpdateProgress(key string, change func(*Progress)) error {
	progress := s.Progress(key)
	change(&progress)
	return save(s.progressPath(key), progress)
}

// Record notes a solution, keeping whatever was better before.
func (p *Progress) Record(score gridfile.Score, stars int) {
	if p.Solved {
		score.Cells = min(score.Cells, p.Best.Cells)
		score.Area = min(score.Area, p.Best.Area)
		score.Steps = min(score.Steps, p.Best.Steps)
	}
	p.Solved = true
	p.Best = score
	p.Stars = max(stars, p.Stars)
}
