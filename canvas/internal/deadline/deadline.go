// Package deadline limits work by reading a clock.
//
// [context.WithTimeout] relies on a timer, and under WebAssembly no timer fires
// while Go computes. A loop that polls such a context there never ends.
package deadline

import (
	"context"
	"time"
)

// After returns a context whose Err is set once a clock has moved on by some time.
// Only Err notices that, and not Done. It is for use by one goroutine.
func After(parent context.Context, clock func() time.Time, limit time.Duration) context.Context {
	now := clock()
	return &polled{Context: parent, clock: clock, end: now.Add(limit), lastRead: now}
}

type polled struct {
	context.Context
	clock    func() time.Time
	end      time.Time
	lastRead time.Time
	passed   bool

	// Reading a clock costs as much as a step, so polls that come thick and fast skip some readings.
	stride, skipped int
}

func (p *polled) Err() error {
	if err := p.Context.Err(); err != nil {
		return err
	}
	if !p.passed && p.skipped >= p.stride {
		p.readClock()
	}
	if p.passed {
		return context.DeadlineExceeded
	}
	p.skipped++
	return nil
}

func (p *polled) readClock() {
	const longestStride, thickAndFast = 16, 20 * time.Microsecond
	now := p.clock()
	if now.Sub(p.lastRead) < thickAndFast {
		p.stride = min(p.stride+1, longestStride)
	} else {
		p.stride = 0
	}
	p.lastRead = now
	p.skipped = 0
	p.passed = !now.Before(p.end)
}
