package runner

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grid-programs/gridstudio/canvas/playback"
)

// A worker drives a [playback.Player] on a goroutine of its own, which alone touches it.
// Commands go in through a queue and never block. Snapshots come out one at a time.
type worker struct {
	notify func()
	latest atomic.Pointer[playback.Snapshot]
	wake   chan struct{}
	life   context.Context
	close  context.CancelFunc

	mu     sync.Mutex
	queue  []order
	work   context.Context // of whatever was asked for last; an interrupting command cancels it
	cancel context.CancelFunc

	// Only the goroutine touches these.
	player *playback.Player
	runID  int
}

// A command is something for the player to do. Its context ends if a later command interrupts it.
type command func(context.Context, *playback.Player)

type order struct {
	command command
	ctx     context.Context
}

// startWorker calls notify, on the new goroutine, when a snapshot is
// waiting, and not again until that one has been taken.
func startWorker(notify func()) *worker {
	w := &worker{notify: notify, wake: make(chan struct{}, 1), player: playback.New(time.Now)}
	w.life, w.close = context.WithCancel(context.Background())
	w.work, w.cancel = context.WithCancel(w.life)
	go w.loop()
	return w
}

// take returns the newest snapshot, or nil if it was taken already.
func (w *worker) take() *playback.Snapshot { return w.latest.Swap(nil) }

// send queues a command behind the others.
func (w *worker) send(c command) {
	w.mu.Lock()
	w.queue = append(w.queue, order{c, w.work})
	w.mu.Unlock()
	select {
	case w.wake <- struct{}{}:
	default: // it has been woken already
	}
}

// interrupt cuts short whatever has been asked for so far.
func (w *worker) interrupt() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.cancel()
	w.work, w.cancel = context.WithCancel(w.life)
}

func (w *worker) loop() {
	for w.sleep() {
		w.mu.Lock()
		orders := w.queue
		ctx := w.work
		w.queue = nil
		w.mu.Unlock()

		for _, o := range orders {
			o.command(o.ctx, w.player)
			w.finishSearch(o.ctx)
		}
		w.player.Tick(ctx)
		w.publish()
	}
}

// sleep waits for a command or the next tick, and reports false once the worker is closed.
func (w *worker) sleep() bool {
	var tick <-chan time.Time
	if due, moving := w.player.NextTick(); moving {
		tick = time.After(time.Until(due))
	}
	select {
	case <-w.life.Done():
		return false
	case <-w.wake:
	case <-tick:
	}
	return true
}

// finishSearch keeps commands in order: the next one acts on the step that was found.
func (w *worker) finishSearch(ctx context.Context) {
	for w.player.Motion() == playback.Searching {
		w.publish()
		w.player.Tick(ctx)
	}
}

func (w *worker) publish() {
	snapshot := w.player.Snapshot()
	if snapshot == nil {
		return
	}
	snapshot.ID = w.runID
	if untaken := w.latest.Swap(snapshot); untaken == nil {
		w.notify()
	}
}
