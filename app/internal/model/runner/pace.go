package runner

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// fittingSpeed is the speed at which a program is best met: a game at its own pace,
// a drawing or a text within some seconds, and anything else slowly enough to follow.
func fittingSpeed(f gridfile.File) int {
	const mostTiles, seconds = 100_000, 8
	if f.Program.Grid.Len() > mostTiles {
		return defaultSpeed
	}
	uses := vm.UsageOf(f.Program.Grid)
	flatOut := len(Speeds) - 1
	if uses.Waits || uses.Keys || uses.Reads {
		return flatOut
	}
	if !uses.Draws && !uses.Writes {
		return defaultSpeed
	}
	m, err := f.Start()
	if err != nil {
		return defaultSpeed
	}
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Millisecond)
	defer cancel()
	m.Run(ctx, seconds*int64(Speeds[flatOut-1]))
	if m.Status() == vm.Running {
		return flatOut
	}
	return max(slices.IndexFunc(Speeds, func(speed float64) bool { return speed*seconds >= float64(m.Steps()) }), defaultSpeed)
}
