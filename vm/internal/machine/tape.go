package machine

import "slices"

// A Tape records the lines and key presses that have come from outside. It is kept apart
// from the state, which knows only how many of each it has read. So a run that goes back
// and forward again gets the same input, and never asks for it twice.
//
// Lines and Okey instructions are numbered from 0, in the order that the run reaches them.
type Tape struct {
	Closed bool // no more lines will come
	Echo   bool // lines show in the transcript as they are read

	lines     []string
	forgotten int64 // how many earlier lines were dropped, and so the number of lines[0]

	keys     []answer // in order; most Okey get no key, and those are not recorded
	answered int64    // how many Okey the run has executed at its furthest
	pressed  []string // the keys that no Okey has taken yet, oldest first
}

// An answer is the key that the nth Okey got.
type answer struct {
	nth int64
	key string
}

func (t *Tape) hasLine(n int64) bool { return n-t.forgotten < int64(len(t.lines)) }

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

// key returns the answer to the nth Okey. The first time that it is asked for, it is the
// oldest unread key or "". After that it comes from the record.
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

// find returns the index in t.keys that the nth Okey has, or would have.
func (t *Tape) find(nth int64) (int, bool) {
	return slices.BinarySearchFunc(t.keys, nth, func(a answer, nth int64) int { return int(a.nth - nth) })
}

// CutKeys forgets the answers to the nth Okey and all later ones, so that they take new keys.
func (t *Tape) CutKeys(nth int64) {
	if nth >= t.answered {
		return
	}
	i, _ := t.find(nth)
	t.keys = t.keys[:i]
	t.answered = nth
	t.pressed = nil
}

// CutLines forgets the nth line and all later ones, and opens the tape for new lines.
func (t *Tape) CutLines(nth int64) {
	t.lines = t.lines[:nth-t.forgotten]
	t.Closed = false
}

// Recorded returns the input that a world has read. There is one key for each Okey, which
// is "" if it got none, up to the last that got one.
func (t *Tape) Recorded(w *World) (lines, keys []string) {
	for _, a := range t.keys {
		if a.nth >= w.KeysRead || a.key == "" {
			continue
		}
		unanswered := int(a.nth) - len(keys)
		keys = append(keys, make([]string, unanswered)...)
		keys = append(keys, a.key)
	}
	read := w.LinesRead - t.forgotten
	return slices.Clone(t.lines[:read]), keys
}

// IsUnread reports whether a key has been pressed and no Okey has taken it yet.
func (t *Tape) IsUnread(key string) bool { return slices.Contains(t.pressed, key) }
