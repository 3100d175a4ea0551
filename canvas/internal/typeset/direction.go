package typeset

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	unicodebidi "golang.org/x/text/unicode/bidi"
)

// visualRuns cuts a line into runs of one direction each, and orders them from left to right.
// The line as a whole takes the direction of its first letter.
//
// Unicode's algorithm gives each run a level, which is odd for right to left. Then, from the
// highest level down to 1, each stretch of runs at that level or above is reversed.
func visualRuns(text []rune) []bidi.Run {
	if len(text) == 0 {
		return nil
	}
	runs := logicalRuns(asOneLine(text))

	var highest bidi.Level
	for _, run := range runs {
		highest = max(highest, run.Level)
	}
	for level := highest; level > 0; level-- {
		reverseFrom(level, runs)
	}
	return runs
}

// asOneLine puts spaces for the characters that end a paragraph, where the algorithm would stop.
func asOneLine(text []rune) []rune {
	line := slices.Clone(text)
	for i, r := range line {
		if unicode.IsControl(r) || unicode.Is(unicode.Zp, r) {
			line[i] = ' '
		}
	}
	return line
}

// logicalRuns returns the runs of a line with their levels, in the order that they are read.
func logicalRuns(line []rune) (runs []bidi.Run) {
	segmented := new(bidi.Paragraph).Segment(line, bidi.Neutral)
	leftToRight := !startsRightToLeft(line)
	for i := range segmented.NumRuns() {
		run := segmented.Run(i)
		if leftToRight && run.IsLeftToRight() {
			runs = append(runs, splitOffNumbers(line, run)...)
		} else {
			runs = append(runs, run)
		}
	}
	return runs
}

func classOf(r rune) unicodebidi.Class {
	properties, _ := unicodebidi.LookupRune(r)
	return properties.Class()
}

// startsRightToLeft reports whether the first letter of a text is written from right to left.
func startsRightToLeft(text []rune) bool {
	for _, r := range text {
		switch classOf(r) {
		case unicodebidi.L:
			return false
		case unicodebidi.R, unicodebidi.AL:
			return true
		}
	}
	return false
}

// splitOffNumbers restores levels that the library drops by joining neighbours of one direction.
// In a left-to-right line, a number beside right-to-left words is at level 2 and moves
// with them, while the rest of its run is at level 0.
func splitOffNumbers(text []rune, run bidi.Run) []bidi.Run {
	from, to := run.Start, run.End
	if run.Level > 0 {
		from += numberLength(text[from:to])
	}
	for to > from && classOf(text[to-1]) == unicodebidi.AN {
		to--
	}

	parts := []bidi.Run{
		{Start: run.Start, End: from, Level: 2},
		{Start: from, End: to, Level: 0},
		{Start: to, End: run.End, Level: 2},
	}
	return slices.DeleteFunc(parts, func(part bidi.Run) bool { return part.Start == part.End })
}

// numberLength returns the length of the number, such as "$1,000.50", that a text starts with.
func numberLength(text []rune) (length int) {
	for i, r := range text {
		switch classOf(r) {
		case unicodebidi.EN, unicodebidi.AN, unicodebidi.ET, unicodebidi.NSM:
			length = i + 1
		case unicodebidi.CS, unicodebidi.ES: // A separator counts only if a digit follows it.
			if length < i {
				return length
			}
		default:
			return length
		}
	}
	return length
}

// reverseFrom reverses each stretch of runs that are at a level or above.
func reverseFrom(level bidi.Level, runs []bidi.Run) {
	start := 0
	for i, run := range runs {
		if run.Level < level {
			slices.Reverse(runs[start:i])
			start = i + 1
		}
	}
	slices.Reverse(runs[start:])
}

// HasRightToLeft reports whether any of a text runs from right to left.
func HasRightToLeft(text string) bool {
	return slices.ContainsFunc(visualRuns([]rune(text)), func(run bidi.Run) bool { return !run.IsLeftToRight() })
}
