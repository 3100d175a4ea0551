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

// A conversation connects a run to standard input and output.
type conversation struct {
	m      *vm.Machine
	out    *bufio.Writer
	in     *charset.LineReader
	waits  *vm.Stops // nil if there is no Owait
	pauses bool      // at each
}

const bufferSize = 64 << 10

// A cancellingWriter ends a run once nobody takes its text.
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
func (c *conversation) run(ctx context.Context, until int64) error {
	for c.m.Status() == vm.Running && c.m.Steps() < until && ctx.Err() == nil {
		if c.m.AboutToWait() {
			if _, _, err := c.step(ctx); err != nil {
				return err
			}
		} else if c.m.RunUntil(ctx, until-c.m.Steps(), c.waits); c.m.NeedsLine() {
			if err := c.feed(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// converseLive is run for a person at a terminal, who should not wait for the buffer to fill.
func (c *conversation) converseLive(ctx context.Context, until int64) (err error) {
	const stretch = 1 << 20
	for err == nil && c.m.Status() == vm.Running && c.m.Steps() < until && ctx.Err() == nil {
		err = cmp.Or(c.run(ctx, c.m.Steps()+min(stretch, until-c.m.Steps())), c.out.Flush())
	}
	return err
}

// step executes one instruction, with any reading or waiting that it calls for.
func (c *conversation) step(ctx context.Context) (e vm.Effect, ok bool, err error) {
	waiting := c.m.AboutToWait()
	e, ok = c.m.Step()
	if !ok && c.m.NeedsLine() {
		if err = c.feed(ctx); err == nil {
			e, ok = c.m.Step()
		}
	}
	if !ok || !waiting || !c.pauses {
		return e, ok, err
	}
	if err = c.out.Flush(); err == nil {
		select {
		case <-time.After(e.Pause):
		case <-ctx.Done():
		}
	}
	return e, ok, err
}

// feed gives the run all the whole lines that have arrived, waiting for one if none has.
func (c *conversation) feed(ctx context.Context) error {
	if err := c.out.Flush(); err != nil {
		return err
	}
	// Another goroutine reads, so that Ctrl+C need not wait for a line.
	var lines []string
	done := make(chan error, 1)
	go func() {
		var err error
		lines, err = c.in.ReadLines()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil
	case err := <-done:
		if errors.Is(err, io.EOF) {
			c.m.CloseInput()
		} else if err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
	}
	c.m.Feed(lines...)
	return nil
}
