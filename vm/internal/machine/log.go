package machine

import (
	"slices"
	"sync/atomic"
)

// A log is a sequence that only grows, so a copy of it costs nothing: all copies
// share one store, and each knows its own length. Replaying a run passes over what
// is stored already, and a run that takes another course gets a store of its own.
type log[T comparable] struct {
	store *store[T]
	n     int
}

type store[T comparable] struct {
	items []T
	id    int64
}

var stores atomic.Int64

func (l *log[T]) add(items ...T) {
	if l.store == nil {
		l.store = &store[T]{id: stores.Add(1)}
	}
	s := l.store
	end := l.n + len(items)
	if l.n < len(s.items) {
		if end <= len(s.items) && slices.Equal(s.items[l.n:end], items) {
			l.n = end
			return
		}
		s = &store[T]{slices.Clone(s.items[:l.n]), stores.Add(1)}
		l.store = s
	}
	if end > cap(s.items) { // append would copy a runaway five times over
		s.items = slices.Grow(s.items, max(len(items), len(s.items)))
	}
	s.items = append(s.items, items...)
	l.n = end
}

// view returns the items, which never change, and a number that all longer and shorter views of them share.
func (l log[T]) view() (items []T, id int64) {
	if l.store == nil {
		return nil, 0
	}
	return l.store.items[:l.n:l.n], l.store.id
}
