package machine

import (
	"image/color"
	"strings"
)

// The World is what a run has printed and drawn, and how far it has read.
type World struct {
	Pen   Pen
	Seed  uint64 // the state of the random number generator
	clock clock  // the latest time that any IP's clock has reached

	LinesRead, KeysRead int64     // positions on the tape
	Written             int64     // how many code points have been printed
	text                log[byte] // the transcript
	echoes              log[Echo] // the parts of it that are input

	HasDrawn   bool      // a G instruction has run
	MarksMade  int64     // including those that were cleared since
	marks      log[Mark] // since the latest Gclear
	labelBytes int64     // the size of the text in those marks
	cleared    bool      // a Gclear has run
}

// An Echo is the range of bytes that a line of input takes in a transcript.
type Echo struct{ From, To int }

// A Transcript is what a console shows. It never changes.
type Transcript struct {
	// Text is what was written, with each line of input where it was read.
	Text   []byte
	Echoes []Echo // where those lines are in Text
	// ID is the same for two transcripts if one begins with the other.
	ID int64
}

// Printed returns the text without the input.
func (t Transcript) Printed() string {
	var printed strings.Builder
	from := 0
	for _, echo := range t.Echoes {
		printed.Write(t.Text[from:echo.From])
		from = echo.To
	}
	printed.Write(t.Text[from:])
	return printed.String()
}

// Transcript returns the text so far.
func (w *World) Transcript() (t Transcript) {
	t.Text, t.ID = w.text.view()
	t.Echoes, _ = w.echoes.view()
	return t
}

// A Pen is the state of the turtle that the G instructions steer. Its y grows upward.
type Pen struct {
	X, Y    float64
	Heading float64 // clockwise from up, from 0 to 360
	Width   float64
	Color   color.NRGBA // zero for the theme's text colour
	Down    bool
}

// Shape is the kind of a mark.
type Shape uint8

// The shapes.
const (
	Stroke Shape = iota
	Disc
	Square
	Label
)

// A Mark is one thing drawn at (X, Y). A stroke comes from (FromX, FromY).
type Mark struct {
	X, Y, FromX, FromY float64
	Size               float64 // a stroke's width, or a disc's or a square's
	Text               string
	Color              color.NRGBA
	Shape              Shape
}

// A Picture is a drawing at one step. It never changes.
type Picture struct {
	Marks []Mark
	// ID is the same for two pictures if one begins with the marks of the other.
	ID    int64
	Made  int64 // how many marks the run has made, cleared ones too
	Pen   Pen
	Begun bool // a G has run
}

// Picture returns the drawing so far.
func (w *World) Picture() Picture {
	marks, id := w.marks.view()
	return Picture{Marks: marks, ID: id, Made: w.MarksMade, Pen: w.Pen, Begun: w.HasDrawn}
}

// unsharedBytes returns the memory that a checkpoint of the world may be alone in keeping.
// Marks are normally shared with the running machine, and cost nothing. But a program that
// has cleared its picture is likely to do so again, which leaves these marks to the checkpoint.
func (w *World) unsharedBytes() int64 {
	const perMark = 64
	if !w.cleared {
		return 0
	}
	return perMark*int64(w.marks.length) + w.labelBytes
}
