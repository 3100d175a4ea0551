package machine

import "slices"

// A Tape is what has come in from outside. It belongs to no step: a state knows
// only how far it has read, so going back and forward again reads the same.
type Tape struct {
	Closed bool // no more lines will come
	Echo   bool // lines show in the transcript as they are read

	lines     []string
	forgotten int64 // lines before those

	keys     []answer // to each Okey that got one
	answered int64    // how many Okey there have been, at the furthest
	pressed  []string // and not yet read
}

type answer struct {
	nth int64
	key string
}

func (t *Tape) has(line int64) bool { return line-t.forgotten < int64(len(t.lines)) }
func (t *Tape) line(n int64) string { return t.lines[n-t.forgotten] }

// Feed adds lines.
func (t *Tape) Feed(lines ...string) { t.lines = append(t.lines, lines...) }

// Forget drops the first lines, for a run that will never go back to them.
func (t *Tape) Forget(lines int64) {
	t.lines = slices.Delete(t.lines, 0, int(lines-t.forgotten))
	t.forgotten = lines
}

// Press queues a key for the first Okey that has not been answered.
func (t *Tape) Press(key string) { t.pressed = append(t.pressed, key) }

func (t *Tape) key(nth int64) string {
	if nth >= t.answered {
		t.answered = nth + 1
		if len(t.pressed) > 0 {
			t.keys = append(t.keys, answer{nth, t.pressed[0]})
			t.pressed = t.pressed[1:]
		}
	}
	if i, found := t.find(nth); found {
		return t.keys[i].key
	}
	return ""
}

func (t *Tape) find(nth int64) (int, bool) {
	return slices.BinarySearchFunc(t.keys, nth, func(a answer, nth int64) int { return int(a.nth - nth) })
}

// CutKeys forgets the answers from an Okey on, and CutLines the lines from one on.
func (t *Tape) CutKeys(nth int64) {
	if nth < t.answered {
		i, _ := t.find(nth)
		t.keys = t.keys[:i]
		t.answered = nth
		t.pressed = nil
	}
}

// CutLines is described with [Tape.CutKeys].
func (t *Tape) CutLines(nth int64) {
	t.lines = t.lines[:nth-t.forgotten]
	t.Closed = false
}

// Recorded returns what a world has read. Keys after the last that was pressed are left out.
func (t *Tape) Recorded(w *World) (lines, keys []string) {
	for _, a := range t.keys {
		if a.nth < w.KeysRead && a.key != "" {
			keys = append(append(keys, make([]string, int(a.nth)-len(keys))...), a.key)
		}
	}
	read := w.LinesRead - t.forgotten
	return slices.Clone(t.lines[:read]), keys
}

// IsUnread reports whether a key has been pressed and no Okey has taken it yet.
func (t *Tape) IsUnread(key string) bool { return slices.Contains(t.pressed, key) }
