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

// This file words a difference so that it can be seen.

// message points at the first line that differs.
func (t textComparison) message() phrase.Phrase {
	lineNumber := 1 + strings.Count(t.want[:t.wantEnd], "\n")
	want := excerpt(lineAt(t.want, t.wantEnd))
	got := excerpt(lineAt(t.got, t.gotEnd))
	message := phrase.New("expected %s on line %d of the text, got %s", want, lineNumber, got)
	return withCodePoints(message, t.want[t.wantEnd:], t.got[t.gotEnd:])
}

func wrongOutput(want, got vm.Value) phrase.Phrase {
	if want.Kind() != vm.String || got.Kind() != vm.String {
		return phrase.New("expected %s, got %s", Brief(want), Brief(got))
	}
	same := commonPrefix(want.Content(), got.Content())
	message := phrase.New("expected %s, got %s", excerpt(want.Content(), same), excerpt(got.Content(), same))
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

// withCodePoints names the first characters of two texts, if they may look alike.
func withCodePoints(message phrase.Phrase, want, got string) phrase.Phrase {
	if want == "" || got == "" {
		return message
	}
	wantRune, _ := utf8.DecodeRuneInString(want)
	gotRune, _ := utf8.DecodeRuneInString(got)
	if max(wantRune, gotRune) <= unicode.MaxASCII {
		return message
	}
	return phrase.New("%s, which has %s in place of %s", message, fmt.Sprintf("%U", gotRune), fmt.Sprintf("%U", wantRune))
}

// showInvisible writes as escapes the characters that leave no mark or pass for a space.
func showInvisible(spelling string) string {
	var shown strings.Builder
	for _, r := range spelling {
		if unicode.IsPrint(r) && !unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
			shown.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&shown, `\u%04x`, unit)
		}
	}
	return shown.String()
}
