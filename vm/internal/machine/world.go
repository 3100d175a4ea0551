package machine

import (
	"image/color"
	"strings"
)

// The World is what a run has printed and drawn, and how far it has read.
type World struct {
	Pen   Pen
	Seed  uint64 // SplitMix64's state
	clock clock  // the latest that any IP's has been

	LinesRead, KeysRead int64
	Written             int64 // code points
	text                log[byte]
	echoes              log[Echo]

	HasDrawn   bool
	MarksMade  int64 // cleared ones too
	marks      log[Mark]
	labelBytes int64 // in those
	cleared    bool
}

// An Echo is the range of bytes that a line of input takes in a transcript.
type Echo struct{ From, To int }

// A Transcript is what a console shows. It never changes.
type Transcript struct {
	// Text is what was written, with each line of input where it was read.
	Text   []byte
	Echoes []Echo // those lines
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

// A Pen draws. Its y grows upward.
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
	return Picture{marks, id, w.MarksMade, w.Pen, w.HasDrawn}
}

// ownBytes is the memory that a copy may keep alive alone: marks that a later clear lets go of.
func (w *World) ownBytes() int64 {
	const perMark = 64
	if !w.cleared {
		return 0
	}
	return perMark*int64(w.marks.n) + w.labelBytes
}
