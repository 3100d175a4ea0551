package cases

import (
	"math"
	"regexp"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// rounding is how far two reals may differ, as a fraction of their size, and count as
// the same. It allows for the last four of their sixteen digits.
const rounding = 1e-12

// matches reports whether a case accepts a value in place of the one that it expects.
func matches(c gridfile.Case, want, got vm.Value) bool {
	if want.Equal(got) {
		return true
	}
	if !isNumber(want) || !isNumber(got) {
		return false
	}

	distance := math.Abs(want.Float64() - got.Float64())
	size := math.Abs(want.Float64())
	if size == 0 { // what should cancel to 0 keeps the error of its terms
		size = 1
	}
	bothReal := want.Kind() == vm.Real && got.Kind() == vm.Real
	if bothReal && distance <= rounding*size {
		return true
	}

	// The slack lets 0.31 be within 0.01 of 0.3, although no float is any of those.
	const slack = 1 + 1e-9
	return c.Within > 0 && distance <= c.Within*slack
}

func isNumber(v vm.Value) bool { return v.Kind() == vm.Integer || v.Kind() == vm.Real }

// A textComparison is how far a printed text agrees with the one expected.
type textComparison struct {
	want, got       string
	wantEnd, gotEnd int // the agreeing parts end at these offsets
}

// isOnTrack reports whether more printing could still make the text right.
func (t textComparison) isOnTrack() bool { return t.gotEnd == len(t.got) }

// isComplete reports whether the texts agree to the end of both.
func (t textComparison) isComplete() bool { return t.isOnTrack() && t.wantEnd == len(t.want) }

// misprinted reports whether the text so far cannot become what a case expects.
func misprinted(m *vm.Machine, c gridfile.Case) bool {
	return c.Printed != nil && !compareText(c, m.Transcript().Printed()).isOnTrack()
}

var (
	trailingSpaces = regexp.MustCompile(`(?m)[ \t]+$`)
	leadingNumber  = regexp.MustCompile(`^-?\d+(\.\d+)?(e[+-]\d+)?`)
)

// compareText walks along the expected text and the printed one until they differ. If they
// differ inside a number, and the case accepts the one number for the other, it steps over
// both and goes on. So "0.3 m" agrees with "0.30000000000000004 m" to the end.
func compareText(c gridfile.Case, printed string) textComparison {
	t := textComparison{want: *c.Printed, got: printed}
	if c.Trim {
		t.want = trailingSpaces.ReplaceAllString(t.want, "")
		t.got = trailingSpaces.ReplaceAllString(t.got, "")
	}
	for {
		same := commonPrefix(t.want[t.wantEnd:], t.got[t.gotEnd:])

		// The texts may have parted within a number, so look again from its start.
		beforeNumber := numberStart(t.want[t.wantEnd : t.wantEnd+same])
		wantNumber := leadingNumber.FindString(t.want[t.wantEnd+beforeNumber:])
		gotNumber := leadingNumber.FindString(t.got[t.gotEnd+beforeNumber:])
		if wantNumber == gotNumber || !printedNumbersMatch(c, wantNumber, gotNumber) {
			t.wantEnd += same
			t.gotEnd += same
			return t
		}
		t.wantEnd += beforeNumber + len(wantNumber)
		t.gotEnd += beforeNumber + len(gotNumber)
	}
}

// commonPrefix returns the length in bytes of the whole characters that two texts start with.
func commonPrefix(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	for n > 0 && n < len(a) && !utf8.RuneStart(a[n]) {
		n--
	}
	return n
}

var trailingNumber = regexp.MustCompile(`-?(\d+(\.\d*)?(e[+-]?\d*)?)?$`)

// numberStart returns where the number that a text ends in begins, or the text's length.
func numberStart(text string) int {
	const longestReal = 32
	tail := max(len(text)-longestReal, 0)
	return tail + trailingNumber.FindStringIndex(text[tail:])[0]
}

// printedNumbersMatch is [matches] for two numbers as they stand in a text.
func printedNumbersMatch(c gridfile.Case, want, got string) bool {
	wantValue, wantOK := vm.ParseNumber(want)
	gotValue, gotOK := vm.ParseNumber(got)
	if !wantOK || !gotOK {
		return false
	}
	// "1.10" and "007" are not how numbers are printed, so they are text.
	asPrinted := wantValue.String() == want && gotValue.String() == got
	return (asPrinted || c.Within > 0) && matches(c, wantValue, gotValue)
}
