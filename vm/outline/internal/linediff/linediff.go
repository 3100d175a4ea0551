// Package linediff finds which lines of a text an edit has changed.
package linediff

import "slices"

// A Change replaces the old lines from From up to To with the new lines from NewFrom up to NewTo.
type Change struct {
	From, To       int
	NewFrom, NewTo int
}

// mostPairs bounds the size of the table that [commonLengths] builds.
// Above it, everything between the first and the last difference is reported as one change.
const mostPairs = 4_000_000

// Changes returns the fewest changed lines that turn one text into another, in order.
func Changes(before, after []string) []Change {
	// Most edits are local, so leaving out the equal lines at both ends keeps the table small.
	start := 0
	for start < min(len(before), len(after)) && before[start] == after[start] {
		start++
	}
	before = before[start:]
	after = after[start:]
	for len(before) > 0 && len(after) > 0 && before[len(before)-1] == after[len(after)-1] {
		before = before[:len(before)-1]
		after = after[:len(after)-1]
	}

	if len(before)*len(after) > mostPairs {
		return []Change{{From: start, To: start + len(before), NewFrom: start, NewTo: start + len(after)}}
	}
	return fewestChanges(before, after, start)
}

// fewestChanges keeps a longest common subsequence of two texts and reports the rest.
// The lines of both are numbered from start.
func fewestChanges(before, after []string, start int) (changes []Change) {
	common := commonLengths(before, after)
	i, j := 0, 0
	agree := func() bool { return i < len(before) && j < len(after) && before[i] == after[j] }
	more := func() bool { return i < len(before) || j < len(after) }

	for more() {
		if agree() {
			i++
			j++
			continue
		}

		change := Change{From: start + i, NewFrom: start + j}
		for more() && !agree() {
			dropsOldLine := j == len(after) || (i < len(before) && common[i+1][j] >= common[i][j+1])
			if dropsOldLine {
				i++
			} else {
				j++
			}
		}
		change.To = start + i
		change.NewTo = start + j
		changes = append(changes, change)
	}
	return changes
}

// commonLengths has, at [i][j], the length of the longest common subsequence of a[i:] and b[j:].
func commonLengths(a, b []string) [][]int32 {
	lengths := make([][]int32, len(a)+1)
	lengths[len(a)] = make([]int32, len(b)+1)
	for i := range slices.Backward(a) {
		lengths[i] = make([]int32, len(b)+1)
		for j := range slices.Backward(b) {
			if a[i] == b[j] {
				lengths[i][j] = lengths[i+1][j+1] + 1
			} else {
				lengths[i][j] = max(lengths[i+1][j], lengths[i][j+1])
			}
		}
	}
	return lengths
}
