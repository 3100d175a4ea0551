package canvas

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// synonyms has what people call a tile besides its name, with commas between.
// The key is the mnemonic, or just the letter for a family that differs in its pointers.
var synonyms = func() map[string]phrase.Phrase {
	say := phrase.New
	return map[string]phrase.Phrase{
		"F":        say("branch, else, condition, test"),
		"W":        say("loop, for, as long as"),
		"R":        say("loop, times, again, do"),
		"U":        say("loop, do until"),
		"H":        say("stop, exit, quit, finish"),
		"B":        say("nothing, wire, skip"),
		"K":        say("jump, subroutine"),
		"Q":        say("leave, break"),
		"X":        say("drop, discard"),
		"Adup":     say("copy, clone"),
		"A+":       say("plus, sum, increase"),
		"A-":       say("minus, difference, decrease"),
		"A*":       say("times, product, ×"),
		"A/":       say("quotient, ÷"),
		"Amod":     say("modulo, leftover"),
		"A==":      say("same, equals"),
		"A!=":      say("different, ≠"),
		"A<":       say("smaller, below"),
		"A>":       say("bigger, larger, above"),
		"Aconcat":  say("append, concatenate"),
		"L":        say("variable, get, fetch"),
		"S":        say("variable, set, assign, save"),
		"N":        say("next, previous, step"),
		"I":        say("new node, append"),
		"D":        say("remove, erase"),
		"Oprint":   say("say, show, output, display"),
		"Oread":    say("ask, input, answer, prompt"),
		"Onumber":  say("ask, input"),
		"Orandom":  say("dice, chance, pick"),
		"Okey":     say("keyboard, press, arrow"),
		"Owait":    say("sleep, pause, delay"),
		"Gforward": say("move, walk, line, draw"),
		"Gturn":    say("rotate, angle"),
		"Gto":      say("goto, position, move to"),
		"Gcolor":   say("paint, ink"),
		"Gwidth":   say("thickness, pen size"),
		"Gdot":     say("circle, ball, disc"),
		"Gsquare":  say("box, rectangle"),
		"Gclear":   say("erase, wipe"),
		"Vget":     say("get tile"),
		"Vput":     say("put tile"),
		"Y":        say("thread, parallel, spawn"),
	}
}()

func synonymKey(in vm.Instr) string {
	if len(in.Pointers()) > 0 {
		return in.Op().Letter()
	}
	return in.String()
}

// unaccented lets a query be typed without its accents.
var unaccented = strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u", "ü", "u", "ñ", "n")

// folded returns a text as a search compares it.
func folded(text string) string { return unaccented.Replace(strings.ToLower(text)) }

// IsCalled reports whether a query is one of some names or the start of one, in English or in the user's language.
// The names have commas between them.
func IsCalled(query string, names phrase.Phrase, translate func(string) string) bool {
	const minStart = 3 // A shorter query would start too many.
	query = folded(strings.TrimSpace(query))
	if query == "" || names.IsZero() {
		return false
	}
	both := names.In(phrase.English) + ", " + names.In(translate)
	for name := range strings.SplitSeq(folded(both), ", ") {
		if name == query || len(query) >= minStart && strings.HasPrefix(name, query) {
			return true
		}
	}
	return false
}
