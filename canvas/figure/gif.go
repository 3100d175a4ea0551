package figure

import (
	"bytes"
	"context"
	"image/gif"

	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const mostAnimatedSteps = 1000

// These are how long frames are shown, in hundredths of a second.
const (
	glideDelay = 5
	restDelay  = 22 // more, at the end of a step
	firstDelay = 100
	lastDelay  = 200
)

// A recorder makes a GIF of a run, one step at a time.
type recorder struct {
	machine  *vm.Machine
	screen   *screen
	animator animation.Animator
	film     film
	trail    []vm.Pos
	shownIP  int
}

func writeGIF(ctx context.Context, w *bytes.Buffer, f gridfile.File, o Options) error {
	p, err := layOut(ctx, f, o, limits{side: 200, cells: 40_000})
	if err != nil {
		return err
	}
	m, count, err := openRange(ctx, f, o, mostAnimatedSteps)
	if err != nil {
		return err
	}
	drawn, cells := rehearse(m, count)
	r := recorder{machine: m, screen: newScreen(p, p.Grid.Bounds().Union(cells), o)}
	r.animator.NoFlights = true
	if o.Picture {
		r.screen.showDrawing(f, drawn)
	}

	r.capture(nil)
	r.addFrame(phrase.New("Step %s", paint.Count(m.Steps())), firstDelay)
	// A long run gets fewer frames to a step, which keeps the file small.
	framesPerStep := int(min(max(400/max(count, 1), 1), 4))
	for done := range count {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.recordStep(framesPerStep)
		o.Progress(done+1, count)
	}
	if runIsOver := o.To == 0 || m.Steps() < o.To; runIsOver {
		m.Step() // a fault takes no step, so it shows only now
	}
	r.recordEnding()
	return gif.EncodeAll(w, &r.film.GIF)
}

// rehearse takes some steps and goes back. It returns all that the pen
// covers meanwhile, cleared frames too, and the bounds of the grid at the end.
func rehearse(m *vm.Machine, steps int64) (drawn penview.Extent, cells vm.Rect) {
	start := m.Checkpoint()
	defer m.Restore(start)
	drawn = drawn.With(m.Picture().Marks)
	for range steps {
		m.Step()
		marks := m.Picture().Marks
		drawn = drawn.With(marks[max(len(marks)-1, 0):]) // a step makes at most one
	}
	return drawn, m.Program().Grid.Bounds()
}

// capture hands the animator the present step. The IP that is shown is the one that has just moved.
func (r *recorder) capture(effect *vm.Effect) {
	const trailLength = 5
	shown := r.machine
	if effect != nil {
		shown = shown.As(effect.IP)
		r.trail = append(r.trail[max(len(r.trail)-trailLength+1, 0):], effect.From.Pos)
	}
	if shown.ID() != r.shownIP {
		r.shownIP = shown.ID()
		r.trail = nil
	}
	snapshot := playback.Capture(shown, r.screen.window(), effect)
	snapshot.Trail = r.trail
	snapshot.Fault = nil // it belongs to the last frame alone
	r.animator.Show(snapshot)
}

func (r *recorder) recordStep(frames int) {
	effect, _ := r.machine.Step()
	r.capture(&effect)
	caption := phrase.New("Step %s · %s", paint.Count(r.machine.Steps()), effect.Sentence())
	for frame := 1; frame < frames; frame++ {
		r.animator.SetProgress(float64(frame) / float64(frames))
		r.addFrame(caption, glideDelay)
	}
	r.animator.SetProgress(1)
	r.addFrame(caption, glideDelay+restDelay)
}

func (r *recorder) addFrame(caption phrase.Phrase, delay int) {
	r.screen.draw(r.animator.Frame(), r.machine.Picture(), caption)
	r.film.add(r.screen.bitmap.Image, delay)
}

// recordEnding holds the last frame, with the fault or the result if there is one.
func (r *recorder) recordEnding() {
	frame := r.animator.Frame()
	frame.Run.Fault = r.machine.Fault()
	if frame.Run.Fault != nil {
		r.screen.draw(frame, r.machine.Picture(), phrase.New("%s", frame.Run.Fault))
	} else if output, ok := r.machine.Output(); ok {
		r.screen.draw(frame, r.machine.Picture(), phrase.New("Result: %s", plainField(output)))
	}
	r.film.add(r.screen.bitmap.Image, lastDelay)
}
