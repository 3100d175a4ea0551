package cases

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file words the difference between what was expected and what came, so that a
// reader can see it even where the two look alike.

// message points at the first line that differs.
func (t textComparison) message() phrase.Phrase {
	lineNumber := 1 + strings.Count(t.want[:t.wantEnd], "\n")
	want := excerpt(lineAt(t.want, t.wantEnd))
	got := excerpt(lineAt(t.got, t.gotEnd))
	message := phrase.New("expected %s on line %d of the text, got %s", want, lineNumber, got)
	return withCodePoints(message, t.want[t.wantEnd:], t.got[t.gotEnd:])
}

// wrongOutput describes two values that differ. Of two strings, it shows the part where they do.
func wrongOutput(want, got vm.Value) phrase.Phrase {
	if want.Kind() != vm.String || got.Kind() != vm.String {
		return phrase.New("expected %s, got %s", Brief(want), Brief(got))
	}
	same := commonPrefix(want.Content(), got.Content())
	wantPart := excerpt(want.Content(), same)
	gotPart := excerpt(got.Content(), same)
	message := phrase.New("expected %s, got %s", wantPart, gotPart)
	return withCodePoints(message, want.Content()[same:], got.Content()[same:])
}

// lineAt returns the line that holds an offset, with its ending, and the offset within it.
func lineAt(text string, offset int) (line string, within int) {
	start := strings.LastIndexByte(text[:offset], '\n') + 1
	line, _, ended := strings.Cut(text[start:], "\n")
	if ended {
		line += "\n"
	}
	return line, offset - start
}

// excerpt quotes the part of a text around an offset.
func excerpt(text string, offset int) string {
	const reach = 16
	before := []rune(text[:offset])
	if len(before) > reach {
		before = append([]rune("…"), before[len(before)-reach:]...)
	}
	after := []rune(text[offset:])
	if len(after) > reach {
		after = append(after[:reach], '…')
	}
	return showInvisible(vm.Text(string(before) + string(after)).String())
}

// withCodePoints adds the code points of the first characters of two texts to a message,
// unless both are ASCII. A Latin a and a Cyrillic one look the same.
func withCodePoints(message phrase.Phrase, want, got string) phrase.Phrase {
	if want == "" || got == "" {
		return message
	}
	wantRune, _ := utf8.DecodeRuneInString(want)
	gotRune, _ := utf8.DecodeRuneInString(got)
	if max(wantRune, gotRune) <= unicode.MaxASCII {
		return message
	}
	wantCode := fmt.Sprintf("%U", wantRune)
	gotCode := fmt.Sprintf("%U", gotRune)
	return phrase.New("%s, which has %s in place of %s", message, gotCode, wantCode)
}

// showInvisible writes as escapes the characters that leave no mark or pass for a space.
func showInvisible(spelling string) string {
	var shown strings.Builder
	for _, r := range spelling {
		ignorable := unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
		if unicode.IsPrint(r) && !ignorable {
			shown.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&shown, `\u%04x`, unit)
		}
	}
	return shown.String()
}

// Brief spells a few values, abridging long ones and long lists. Characters that
// cannot be seen, such as a no-break space, are given as escapes.
func Brief(values ...vm.Value) (text string) {
	const shown = 12
	for i, v := range values {
		if i > 0 {
			text += " "
		}
		if i == shown {
			return text + "…"
		}
		spelling, _ := v.Abridged(24)
		text += showInvisible(spelling)
	}
	return text
}

func stepCount(n int64) phrase.Phrase { return phrase.Plural(n, "%d step", "%d steps", n) }
