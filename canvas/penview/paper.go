package penview

import (
	"context"
	"image/color"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/canvas/internal/deadline"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// ThemeOf returns the colours that a program's picture is drawn in, wherever it is shown:
// Canvas is the paper, and Text the pen's first ink. They do not depend on the window's theme.
//
// The paper is the file's own. Without one it is white, unless a short trial run draws
// something on it that would vanish; it is then dark, or grey if something vanishes on that too.
func ThemeOf(f gridfile.File) *paint.Theme {
	if paper, chosen := vm.ColorOf(vm.Text(f.Paper)); chosen {
		return themeOn(paper)
	}

	grey := color.NRGBA{R: 0xA4, G: 0xAA, B: 0xB6, A: 0xFF}
	papers := []color.NRGBA{paint.Light().Canvas, paint.Dark().Canvas, grey}
	pictures := trialPictures(f)
	for _, paper := range papers {
		losesInk := func(marks []vm.Mark) bool { return vanishesOn(paper, marks) }
		if !slices.ContainsFunc(pictures, losesInk) {
			return themeOn(paper)
		}
	}
	return themeOn(papers[0])
}

// themeOn takes the inks of the light theme or of the dark one, whichever show better on a paper.
func themeOn(paper color.NRGBA) *paint.Theme {
	theme := paint.Light()
	brightness := color.GrayModel.Convert(paper).(color.Gray).Y
	if brightness < 128 {
		theme = paint.Dark()
	}
	theme.Canvas = paper
	return &theme
}

// trialPictures returns a lesson's target, and what the program draws in its first frames.
// Nothing in the trial varies from run to run, so that the paper comes out the same every time.
func trialPictures(f gridfile.File) [][]vm.Mark {
	const maxSteps, maxFrames, guessedLines = 200_000, 20, 10
	pictures := [][]vm.Mark{f.Target()}

	if f.Script.Input == nil { // A guess gets further than no input.
		f.Script.Input = slices.Repeat([]vm.Value{vm.Int(10)}, guessedLines)
	}
	f.Script.Seed = nil
	m, err := f.Start()
	if err != nil {
		return pictures
	}

	// Only arithmetic on huge numbers makes so few steps take this long.
	ctx := deadline.After(context.Background(), time.Now, 300*time.Millisecond)
	waits := vm.NewStops(vm.IsWait)
	for range maxFrames {
		atAWait := m.RunUntil(ctx, maxSteps-m.Steps(), waits)
		pictures = append(pictures, m.Picture().Marks)
		if !atAWait {
			break
		}
	}
	return pictures
}

// vanishesOn reports whether a mark has the paper's colour and lies on bare paper.
// One that lies on an earlier mark can be seen, or is meant to rub it out.
func vanishesOn(paper color.NRGBA, marks []vm.Mark) bool {
	const maxTried = 20
	tried := 0
	plane := View{Zoom: 1}
	for i, m := range marks {
		if m.Color.A == 0 || !looksLike(m.Color, paper) {
			continue
		}
		middle := plane.At(m.X, m.Y)
		if m.Shape == vm.Stroke {
			middle = middle.Toward(plane.At(m.FromX, m.FromY), 0.5)
		}

		isUnder := func(earlier vm.Mark) bool { return plane.distance(&earlier, middle) <= 0 }
		if !slices.ContainsFunc(marks[:i], isUnder) {
			return true
		}
		tried++
		if tried == maxTried {
			break
		}
	}
	return false
}

// looksLike reports whether two colours are too close to tell apart.
func looksLike(a, b color.NRGBA) bool {
	const tolerance = 36 // of 255
	differs := func(x, y uint8) bool { return max(x, y)-min(x, y) > tolerance }
	return !differs(a.R, b.R) && !differs(a.G, b.G) && !differs(a.B, b.B)
}
