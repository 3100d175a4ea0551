package machine

import (
	"slices"
	"sync/atomic"
)

// A log is an append-only sequence that costs nothing to copy. Printed text and pen
// marks are kept in logs, so a checkpoint need not copy them.
//
// All copies of a log share one store, and each knows only how much of it is its own.
// Suppose that a run prints "a", takes a checkpoint, and prints "b". The store holds
// "ab", and the checkpoint's log has length 1. After the checkpoint is restored:
//
//   - If the run prints "b" again, that is already stored, and only the length grows.
//   - If it prints "c", because the program was edited, it gets a new store that
//     holds "ac". Whoever still has the old one goes on seeing "ab".
type log[T comparable] struct {
	store  *store[T]
	length int
}

// A store holds the items of all the logs that agree with each other. Stored items never change.
type store[T comparable] struct {
	items []T
	id    int64
}

// lastStoreID numbers the stores of all machines, so that views of different runs never share an ID.
var lastStoreID atomic.Int64

func newStore[T comparable](items []T) *store[T] {
	return &store[T]{items: items, id: lastStoreID.Add(1)}
}

// add appends items to this log alone. Other copies never see a change.
func (l *log[T]) add(items ...T) {
	if l.store == nil {
		l.store = newStore[T](nil)
	}
	end := l.length + len(items)

	if stored := l.store.items; l.length < len(stored) {
		isReplay := end <= len(stored) && slices.Equal(stored[l.length:end], items)
		if isReplay {
			l.length = end
			return
		}
		l.store = newStore(slices.Clone(stored[:l.length]))
	}

	s := l.store
	if end > cap(s.items) { // double it, for the reason given at roomForOne
		s.items = slices.Grow(s.items, max(len(items), len(s.items)))
	}
	s.items = append(s.items, items...)
	l.length = end
}

// view returns the items, which never change, and the ID of their store. If two views
// have the same ID, the shorter is a prefix of the longer.
func (l log[T]) view() (items []T, id int64) {
	if l.store == nil {
		return nil, 0
	}
	return l.store.items[:l.length:l.length], l.store.id
}
