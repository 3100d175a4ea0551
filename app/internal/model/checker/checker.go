// Package checker analyses a document and runs its cases, off the interface's goroutine.
package checker

import (
	"cmp"
	"context"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const (
	// casesTimeout ends the cases of a program whose few steps are very slow.
	casesTimeout = 5 * time.Second
	// A program this large is checked only once the edits pause.
	largeProgram = 20_000
	editPause    = 300 * time.Millisecond
)

// A Checker holds what is known of the latest version.
type Checker struct {
	later    func(func())
	onChange func()
	stop     context.CancelFunc // ends the checks of the latest version

	analysis *flow.Analysis
	verdict  *cases.Verdict
	mishaps  []cases.Mishap
	outline  *Outline
	uses     vm.Usage
	sketch   *Sketch
}

// New returns a checker with no results. later must run a function on the interface's goroutine,
// and onChange is called there whenever a result arrives.
func New(later func(func()), onChange func()) *Checker {
	return &Checker{later: later, onChange: onChange, stop: func() {}}
}

// Analysis returns the newest analysis, which may be of a version just before this one, or nil.
func (c *Checker) Analysis() *flow.Analysis { return c.analysis }

// Verdict returns how this version fares on its cases, or nil until they have run.
func (c *Checker) Verdict() *cases.Verdict { return c.verdict }

// Mishaps returns the faults that trial runs of this version came to and the analysis did not foresee.
func (c *Checker) Mishaps() []cases.Mishap { return c.mishaps }

// Outline returns the newest outline, which may likewise be a version behind, or nil.
func (c *Checker) Outline() *Outline { return c.outline }

// Blocks returns the blocks of that outline.
func (c *Checker) Blocks() []outline.Block { return cmp.Or(c.outline, &Outline{}).Blocks }

// Labels returns its names.
func (c *Checker) Labels() []string { return cmp.Or(c.outline, &Outline{}).Labels }

// Regions returns its loops and branches.
func (c *Checker) Regions() []outline.Region { return cmp.Or(c.outline, &Outline{}).Regions }

// Uses says what that version has tiles for.
func (c *Checker) Uses() vm.Usage { return c.uses }

// Sketch returns the newest picture, which may be a version behind, or nil if the program does not draw.
func (c *Checker) Sketch() *Sketch { return c.sketch }

// Forget stops the checks and drops their results.
func (c *Checker) Forget() {
	c.stop()
	c.analysis = nil
	c.verdict = nil
	c.mishaps = nil
	c.outline = nil
	c.sketch = nil
}

// Check starts on a new version. Results for the earlier ones that are still on their way are dropped.
func (c *Checker) Check(f gridfile.File) {
	c.stop()
	ctx, cancel := context.WithCancel(context.Background())
	c.stop = cancel
	// The analysis and the outline stay until new ones arrive, so that the grid does not flicker.
	c.verdict = nil
	c.mishaps = nil

	var delay time.Duration
	if f.Program.Grid.Len() > largeProgram {
		delay = editPause
	}
	time.AfterFunc(delay, func() { c.check(ctx, f) })
}

// check runs in the background, and delivers the quickest results first.
func (c *Checker) check(ctx context.Context, f gridfile.File) {
	if ctx.Err() != nil {
		return
	}
	analysis := flow.Analyse(ctx, f.Program, f.Setup)
	text := outlineOf(f)
	uses := vm.UsageOf(f.Program.Grid)
	c.deliver(ctx, func() {
		c.analysis = analysis
		c.outline = text
		c.uses = uses
		if !uses.Draws {
			c.sketch = nil
		}
	})
	if uses.Draws {
		go c.draw(ctx, f)
	}

	mishaps := cases.Try(ctx, f, analysis)
	c.deliver(ctx, func() { c.mishaps = mishaps })

	limited, cancel := context.WithTimeout(ctx, casesTimeout)
	defer cancel()
	verdict := cases.Judge(limited, f.Program, f, cases.DefaultSteps)
	c.deliver(ctx, func() { c.verdict = &verdict })
}

// draw runs beside the other checks, so that a slow picture does not hold up the cases.
func (c *Checker) draw(ctx context.Context, f gridfile.File) {
	sketch := sketchOf(ctx, f)
	c.deliver(ctx, func() { c.sketch = sketch })
}

// deliver stores a result on the interface's goroutine, unless its version has been left by then.
func (c *Checker) deliver(ctx context.Context, store func()) {
	c.later(func() {
		if ctx.Err() == nil {
			store()
			c.onChange()
		}
	})
}
