package console

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

// A conversation connects a run to standard input and output.
type conversation struct {
	m      *vm.Machine
	out    *bufio.Writer
	in     *bufio.Reader
	begun  bool      // a line has been read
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
		case <-time.After(time.Duration(math.Ceil(e.Popped()[0].Float64() * float64(time.Second)))):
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
	var text []byte
	done := make(chan error, 1)
	go func() { // so that Ctrl+C need not wait for a line
		var err error
		text, err = c.readLines()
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
	if !c.begun {
		text = bytes.TrimPrefix(text, []byte("\uFEFF"))
		c.begun = true
	}
	var lines []string
	for line := range strings.Lines(strings.ToValidUTF8(string(text), "\uFFFD")) {
		if body, ended := strings.CutSuffix(line, "\n"); ended {
			line = strings.TrimSuffix(body, "\r")
		}
		lines = append(lines, line)
	}
	c.m.Feed(lines...)
	return nil
}

// readLines stops early in a line that is too long for any string, which Oread will refuse.
func (c *conversation) readLines() (text []byte, err error) {
	const longestLine = 4*16_777_216 + 8
	for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = c.in.ReadSlice('\n')
		text = append(text, part...)
		if len(text) > longestLine {
			return text, nil
		}
	}
	arrived, _ := c.in.Peek(c.in.Buffered())
	whole, _ := c.in.Discard(bytes.LastIndexByte(arrived, '\n') + 1)
	return append(text, arrived[:whole]...), err
}
