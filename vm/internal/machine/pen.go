package machine

import (
	"math"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file has the rules of the G instructions.

// The limits on one picture.
const (
	MaxMarks      = 2_000_000
	maxLabelBytes = 256 << 20
)

// number reads an operand that must not be a string.
func number(w word.Word) (float64, *instr.Fault) {
	if w.Kind() == word.String {
		return 0, refuse(instr.Type, arith.NotNumber(w).Cause)
	}
	return w.Float64(), nil
}

// size reads the width of the pen, or the size of a dot or a square.
func size(w word.Word) (float64, *instr.Fault) {
	f, fault := number(w)
	if fault != nil {
		return 0, fault
	}
	if f <= 0 || f > plane.MaxCoord {
		cause := phrase.New("%s is not a size: it must be above 0, and at most 1,000,000,000", arith.Brief(w))
		return 0, refuse(instr.Domain, cause)
	}
	return f, nil
}

// degrees reads an angle. An integer is reduced before it becomes a float, so even a huge one is exact.
func degrees(w word.Word) (float64, *instr.Fault) {
	if w.IsIntegral() {
		w, _ = arith.Modulo(w, word.Int(360))
	}
	f, fault := number(w)
	return normalizeAngle(f), fault
}

// normalizeAngle returns the same direction as an angle from 0 up to, but not including, 360.
func normalizeAngle(degrees float64) float64 {
	degrees = math.Mod(degrees, 360)
	if degrees < 0 {
		degrees += 360
	}
	// A tiny negative angle rounds up to 360, and a negative zero must lose its sign.
	if degrees == 360 || degrees == 0 {
		return 0
	}
	return degrees
}

// draw applies a G instruction. It works on a copy of the pen, so that a fault changes nothing.
func (w *World) draw(action instr.Action, a, b word.Word) (fault *instr.Fault) {
	pen := w.Pen
	switch action {
	case instr.Forward:
		fault = w.forward(&pen, a)
	case instr.To:
		fault = w.goTo(&pen, a, b)
	case instr.TurnPen:
		fault = pen.turn(a)
	case instr.Up:
		pen.Down = false
	case instr.Down:
		pen.Down = true
	case instr.Width:
		pen.Width, fault = size(a)
	case instr.Color:
		fault = pen.setColor(a)
	case instr.Dot:
		fault = w.fillShape(Disc, a)
	case instr.Square:
		fault = w.fillShape(Square, a)
	case instr.Text:
		fault = w.mark(Mark{X: pen.X, Y: pen.Y, Text: arith.Spelled(a).Text(), Color: pen.Color, Shape: Label})
	case instr.Clear:
		w.marks = log[Mark]{}
		w.labelBytes = 0
		w.cleared = true
	}
	if fault != nil {
		return fault
	}
	w.Pen = pen
	w.HasDrawn = true
	return nil
}

func (w *World) forward(pen *Pen, operand word.Word) *instr.Fault {
	distance, fault := number(operand)
	if fault != nil {
		return fault
	}
	x, y := pen.ahead(distance)
	return w.move(pen, x, y)
}

func (p *Pen) turn(operand word.Word) *instr.Fault {
	angle, fault := degrees(operand)
	if fault != nil {
		return fault
	}
	p.Heading = normalizeAngle(p.Heading + angle)
	return nil
}

// fillShape draws a disc or a square, centred on the pen.
func (w *World) fillShape(shape Shape, operand word.Word) *instr.Fault {
	width, fault := size(operand)
	if fault != nil {
		return fault
	}
	return w.mark(Mark{X: w.Pen.X, Y: w.Pen.Y, Size: width, Color: w.Pen.Color, Shape: shape})
}

// ahead returns the point at a distance in front of the pen. Along the axes it is
// exact, so a square closes.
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
	// The conversions forbid a fused multiply-add, which only some processors would use.
	return p.X + float64(distance*sin), p.Y + float64(distance*cos)
}

// coordinate reads an x or a y of the pen.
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

// move takes the pen to a point, and draws a line if it is down.
func (w *World) move(pen *Pen, x, y float64) *instr.Fault {
	inRange := math.Abs(x) <= plane.MaxCoord && math.Abs(y) <= plane.MaxCoord // false for NaN too
	if !inRange {
		return offThePaper()
	}
	stroke := Mark{X: x, Y: y, FromX: pen.X, FromY: pen.Y, Size: pen.Width, Color: pen.Color}
	pen.X, pen.Y = x, y
	if !pen.Down {
		return nil
	}
	return w.mark(stroke)
}

// mark adds to the picture, unless that is full.
func (w *World) mark(m Mark) *instr.Fault {
	if w.marks.length >= MaxMarks {
		return refuse(instr.TooLarge, phrase.New("the picture would have more than 2,000,000 marks"))
	}
	if w.labelBytes+int64(len(m.Text)) > maxLabelBytes {
		return refuse(instr.TooLarge, phrase.New("the picture's text would take more than 256 MiB"))
	}
	w.marks.add(m)
	w.MarksMade++
	w.labelBytes += int64(len(m.Text))
	return nil
}

// setColor takes a number as a hue, and a string as a name or a code.
func (p *Pen) setColor(w word.Word) *instr.Fault {
	if w.Kind() != word.String {
		hue, _ := degrees(w) // only a string faults
		p.Color = Hue(hue)
		return nil
	}
	named, known := ParseColor(w.Text())
	if !known {
		cause := phrase.New(`%s is not a colour: use a hue, a name such as "red", or "#rrggbb"`, arith.Brief(w))
		return refuse(instr.Domain, cause)
	}
	p.Color = named
	return nil
}
