package checker

import (
	"context"
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// A trial run for a sketch ends at the first of these limits.
const (
	sketchTime  = time.Second
	sketchSteps = 20_000_000
	sketchStops = 200 // before a wait or a clear; a frame has one or both
)

// A Sketch is what a trial run of a program has drawn. Of an animation, it is one whole frame.
type Sketch struct {
	Picture vm.Picture
	Shown   penview.Extent // the part of the plane to show
	Theme   *paint.Theme
}

// endsFrame reports whether a tile comes after a finished picture.
func endsFrame(_ vm.Pos, in vm.Instr) bool {
	return in.Action() == instr.Wait || in.Action() == instr.Clear
}

// sketchOf runs a program for a moment. It returns nil if the program cannot start, or has been edited since.
func sketchOf(ctx context.Context, f gridfile.File) *Sketch {
	m, err := f.Start()
	if err != nil {
		return nil
	}
	limited, cancel := context.WithTimeout(ctx, sketchTime)
	defer cancel()

	sketch := &Sketch{}
	stops := vm.NewStops(endsFrame)
	// The extent covers every frame, so that a thing that moves is seen in its place and not close up.
	var drawn penview.Extent
	for range sketchStops {
		stopped := m.RunUntil(limited, sketchSteps-m.Steps(), stops)
		picture := m.Picture()
		if len(picture.Marks) > 0 && picture.Made != sketch.Picture.Made {
			sketch.Picture = picture
			drawn = drawn.With(picture.Marks)
		}
		if !stopped || m.Steps() >= sketchSteps || limited.Err() != nil {
			break
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	sketch.Shown = penview.Shown(drawn, f.Stage)
	sketch.Theme = penview.ThemeOf(f)
	return sketch
}
