package machine

import (
	"math"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The limits on one picture.
const (
	MaxMarks      = 2_000_000
	maxLabelBytes = 256 << 20
)

func number(w word.Word) (float64, *instr.Fault) {
	if w.Kind() == word.String {
		return 0, refuse(instr.Type, arith.NotNumber(w).Cause)
	}
	return w.Float64(), nil
}

func size(w word.Word) (float64, *instr.Fault) {
	f, fault := number(w)
	if fault == nil && (f <= 0 || f > plane.MaxCoord) {
		fault = refuse(instr.Domain, phrase.New("%s is not a size: it must be above 0, and at most 1,000,000,000", arith.Brief(w)))
	}
	return f, fault
}

// degrees reduces a number to a turn, exactly however large it is.
func degrees(w word.Word) (float64, *instr.Fault) {
	if w.IsIntegral() {
		w, _ = arith.Modulo(w, word.Int(360))
	}
	f, fault := number(w)
	return normal(f), fault
}

func normal(degrees float64) float64 {
	degrees = math.Mod(degrees, 360)
	if degrees < 0 {
		degrees += 360
	}
	if degrees == 360 || degrees == 0 { // by rounding; and no negative zero
		return 0
	}
	return degrees
}

func (w *World) draw(action instr.Action, a, b word.Word) (fault *instr.Fault) {
	pen := w.Pen
	var f float64
	switch action {
	case instr.Forward:
		f, fault = number(a)
		if fault == nil {
			x, y := pen.ahead(f)
			fault = w.move(&pen, x, y)
		}
	case instr.To:
		fault = w.goTo(&pen, a, b)
	case instr.TurnPen:
		f, fault = degrees(a)
		pen.Heading = normal(pen.Heading + f)
	case instr.Up, instr.Down:
		pen.Down = action == instr.Down
	case instr.Width:
		pen.Width, fault = size(a)
	case instr.Color:
		fault = pen.dip(a)
	case instr.Dot, instr.Square:
		f, fault = size(a)
		if fault == nil {
			fault = w.mark(Mark{X: pen.X, Y: pen.Y, Size: f, Color: pen.Color, Shape: Disc + Shape(action-instr.Dot)})
		}
	case instr.Text:
		fault = w.mark(Mark{X: pen.X, Y: pen.Y, Text: arith.Spelled(a).Text(), Color: pen.Color, Shape: Label})
	case instr.Clear:
		w.marks = log[Mark]{}
		w.labelBytes = 0
		w.cleared = true
	}
	if fault == nil {
		w.Pen = pen
		w.HasDrawn = true
	}
	return fault
}

func (p Pen) ahead(distance float64) (x, y float64) {
	switch p.Heading {
	case 0:
		return p.X, p.Y + distance
	case 90:
		return p.X + distance, p.Y
	case 180:
		return p.X, p.Y - distance
	case 270:
		return p.X - distance, p.Y
	}
	sin, cos := math.Sincos(p.Heading * (math.Pi / 180))
	return p.X + float64(distance*sin), p.Y + float64(distance*cos) // the conversions forbid a fused multiply-add
}

func coordinate(w word.Word) (float64, *instr.Fault) {
	f, fault := number(w)
	if fault == nil && math.Abs(f) > plane.MaxCoord {
		fault = offThePaper()
	}
	return f, fault
}

func offThePaper() *instr.Fault {
	return refuse(instr.Domain, phrase.New("the pen would go beyond ±1,000,000,000"))
}

func (w *World) goTo(pen *Pen, a, b word.Word) *instr.Fault {
	x, fault := coordinate(a)
	if fault != nil {
		return fault
	}
	y, fault := coordinate(b)
	if fault != nil {
		return fault
	}
	return w.move(pen, x, y)
}

func (w *World) move(pen *Pen, x, y float64) *instr.Fault {
	if !(math.Abs(x) <= plane.MaxCoord && math.Abs(y) <= plane.MaxCoord) {
		return offThePaper()
	}
	stroke := Mark{X: x, Y: y, FromX: pen.X, FromY: pen.Y, Size: pen.Width, Color: pen.Color}
	pen.X, pen.Y = x, y
	if !pen.Down {
		return nil
	}
	return w.mark(stroke)
}

func (w *World) mark(m Mark) *instr.Fault {
	if w.marks.n >= MaxMarks {
		return refuse(instr.TooLarge, phrase.New("the picture would have more than 2,000,000 marks"))
	} else if w.labelBytes+int64(len(m.Text)) > maxLabelBytes {
		return refuse(instr.TooLarge, phrase.New("the picture's text would take more than 256 MiB"))
	}
	w.marks.add(m)
	w.MarksMade++
	w.labelBytes += int64(len(m.Text))
	return nil
}

func (p *Pen) dip(w word.Word) *instr.Fault {
	if w.Kind() != word.String {
		hue, _ := degrees(w)
		p.Color = Hue(hue)
		return nil
	}
	var known bool
	p.Color, known = ParseColor(w.Text())
	if !known {
		return refuse(instr.Domain, phrase.New(`%s is not a colour: use a hue, a name such as "red", or "#rrggbb"`, arith.Brief(w)))
	}
	return nil
}
