package console

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/charset"
)

// A terminal connects a machine to standard input and output, and to the clock.
type terminal struct {
	m      *vm.Machine
	out    *bufio.Writer
	in     *charset.LineReader
	waits  *vm.Stops // the Owait tiles, or nil if there are none
	sleeps bool      // an Owait really takes its time
}

const bufferSize = 64 << 10

// A cancellingWriter ends a run when its text cannot be written, as after the reader of a pipe has quit.
type cancellingWriter struct {
	io.Writer
	cancel func()
}

func (w *cancellingWriter) Write(text []byte) (int, error) {
	n, err := w.Writer.Write(text)
	if err != nil {
		w.cancel()
	}
	return n, err
}

// run goes on until a step, the end of the run, or the end of ctx.
func (t *terminal) run(ctx context.Context, until int64) error {
	for t.canGoOn(ctx, until) {
		// An Owait is taken as a single step, because only a step's effect says how long to sleep.
		if t.m.AboutToWait() {
			if _, _, err := t.step(ctx); err != nil {
				return err
			}
			continue
		}

		t.m.RunUntil(ctx, until-t.m.Steps(), t.waits)
		if t.m.NeedsLine() {
			if err := t.feed(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *terminal) canGoOn(ctx context.Context, until int64) bool {
	return t.m.Status() == vm.Running && t.m.Steps() < until && ctx.Err() == nil
}

// runLive is run for a person who is watching, and should not wait for the buffer to fill.
func (t *terminal) runLive(ctx context.Context, until int64) error {
	const stepsPerFlush = 1 << 20
	for t.canGoOn(ctx, until) {
		steps := min(stepsPerFlush, until-t.m.Steps())
		runErr := t.run(ctx, t.m.Steps()+steps)
		flushErr := t.out.Flush()
		if err := cmp.Or(runErr, flushErr); err != nil {
			return err
		}
	}
	return nil
}

// step executes one instruction, with any reading or sleeping that it calls for.
func (t *terminal) step(ctx context.Context) (e vm.Effect, ok bool, err error) {
	isWait := t.m.AboutToWait()
	e, ok = t.m.Step()
	if !ok && t.m.NeedsLine() {
		if err := t.feed(ctx); err != nil {
			return e, false, err
		}
		e, ok = t.m.Step()
	}
	if ok && isWait && t.sleeps {
		err = t.sleep(ctx, e.Pause)
	}
	return e, ok, err
}

// sleep shows the text so far, and then waits.
func (t *terminal) sleep(ctx context.Context, pause time.Duration) error {
	if err := t.out.Flush(); err != nil {
		return err
	}
	select {
	case <-time.After(pause):
	case <-ctx.Done():
	}
	return nil
}

// feed gives the run all the whole lines that have arrived, waiting for one if none has.
func (t *terminal) feed(ctx context.Context) error {
	// The text so far may end in a prompt.
	if err := t.out.Flush(); err != nil {
		return err
	}

	// Another goroutine reads, so that Ctrl+C need not wait for a line.
	var lines []string
	done := make(chan error, 1)
	go func() {
		var err error
		lines, err = t.in.ReadLines()
		done <- err
	}()

	select {
	case <-ctx.Done():
		return nil
	case err := <-done:
		if errors.Is(err, io.EOF) {
			t.m.CloseInput()
		} else if err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
	}
	t.m.Feed(lines...)
	return nil
}
