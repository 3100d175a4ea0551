// Package stateview draws a machine's two stacks and its list, and animates the
// change from one state to another. It knows nothing of Fyne.
//
// DS is the data stack, which holds values, and AS is the address stack, which
// holds frames. The list is circular, so its picture is called the ring.
//
// [Capture] copies the visible part of a machine into a [Snapshot], and a [Scene]
// draws the moments between two snapshots. A chip is one value in a rounded box.
// A flag marks the node that a pointer is on. With several IPs, each has a
// numbered tag there instead. A flight is a value on its way from one place to another.
package stateview

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Scene is a machine on its way from one snapshot to another.
type Scene struct {
	Theme         *paint.Theme
	Translate     func(string) string
	Before, After *Snapshot
	Progress      float64 // from 0 at Before to 1 at After

	// Flying leaves out the values in flight, because [Scene.DrawFlight] shows them.
	Flying bool
	// Backward says that the user is stepping back, so After is the earlier state.
	Backward bool
	// Mover is the IP whose pointers [Scene.Locate] finds.
	Mover int
}

// A Target is a place on the surface that stands for something in the machine.
// That is a value, an IP, the count of lost updates, or else a frame.
type Target struct {
	Box         paint.Box
	Chip        *Chip
	IP          *IP
	LostUpdates bool
	Frame       vm.Frame
	Call        string // for the frame of a call by name, as in "fib(4)"
}

func (scene *Scene) snapshot(after bool) *Snapshot {
	if after {
		return scene.After
	}
	return scene.Before
}

// between returns the number that has made the scene's progress on the way from one to another.
func (scene *Scene) between(from, to float64) float64 { return from + (to-from)*scene.Progress }

// caption centres a small, muted text, and shrinks it to fit a width.
func (scene *Scene) caption(s paint.Surface, text phrase.Phrase, at paint.Point, width float64) {
	line := text.In(scene.Translate)
	font := paint.Font{Size: 11, Color: scene.Theme.Muted, Anchor: paint.Middle}
	s.Text(line, at, font.Within(line, width))
}

// labelFont returns a bold, centred font.
func labelFont(size float64, ink color.NRGBA) paint.Font {
	return paint.Font{Size: size, Bold: true, Color: ink, Anchor: paint.Middle}
}
