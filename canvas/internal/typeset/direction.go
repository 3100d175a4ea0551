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
func visualRuns(text []rune) (runs []bidi.Run) {
	if len(text) == 0 {
		return nil
	}
	// The algorithm stops at the end of a paragraph, and this is all one line.
	oneLine := slices.Clone(text)
	for i, r := range oneLine {
		if unicode.IsControl(r) || unicode.Is(unicode.Zp, r) {
			oneLine[i] = ' '
		}
	}
	segmented := new(bidi.Paragraph).Segment(oneLine, bidi.Neutral)
	var highest bidi.Level
	for i := range segmented.NumRuns() {
		if run := segmented.Run(i); run.IsLeftToRight() && !startsRightToLeft(oneLine) {
			runs = append(runs, splitOffNumbers(oneLine, run)...)
		} else {
			runs = append(runs, run)
		}
	}
	for _, run := range runs {
		highest = max(highest, run.Level)
	}
	for level := highest; level > 0; level-- {
		reverseFrom(level, runs)
	}
	return runs
}

func classOf(r rune) unicodebidi.Class {
	properties, _ := unicodebidi.LookupRune(r)
	return properties.Class()
}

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
		case unicodebidi.CS, unicodebidi.ES: // a separator counts only if a digit follows it
			if length < i {
				return length
			}
		default:
			return length
		}
	}
	return length
}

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
