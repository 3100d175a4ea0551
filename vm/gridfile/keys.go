package gridfile

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/typo"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

var (
	setupKeys  = []string{"list", "stack", "prim", "sec", "ter"}
	scriptKeys = []string{"input", "keys", "seed"}

	// A file may have each of singleKeys once, and each of repeatedKeys any number of times.
	singleKeys = slices.Concat(setupKeys, scriptKeys,
		[]string{"title", "until", "goal", "palette", "par", "stage", "paper"})
	repeatedKeys = []string{"about", "note", "break", "case", "hint", "block", "label", "name"}
	fileKeys     = slices.Concat(singleKeys, repeatedKeys)

	// These stand inside a "case:" line.
	caseKeys = slices.Concat(setupKeys, scriptKeys,
		[]string{"output", "final", "printed", "drawn", "block", "within", "trim"})
)

// splitKey recognises a "key: value" line, and leaves s after the colon. The scanner
// must have read the line's first word.
func splitKey(s *scanner) (key string, ok bool) {
	const longestKey = 40 // so that a long row of cells is not searched to its end
	searched := s.line[:min(len(s.line), s.start+longestKey)]
	colon := strings.IndexByte(searched, ':')
	if colon < 0 {
		return "", false
	}

	// A colon in a string or in a comment does not make a key.
	key = s.line[:colon]
	if strings.ContainsFunc(key, func(r rune) bool { return isQuote(r) || r == '#' }) {
		return "", false
	}
	s.offset = colon + 1
	return strings.ToLower(trimSpace(key)), true
}

// unknownKey returns the error for a key that is not among the known ones, and suggests the nearest.
func unknownKey(s *scanner, key string, known []string) error {
	cause := phrase.New("%s is not a key", excerpt(key))
	return s.fail(typo.Suggest(cause, typo.Nearest(key, known, math.MaxInt)))
}

// readKey reads the rest of a "key: value" line.
func (p *parser) readKey(key string, s *scanner) error {
	if !slices.Contains(fileKeys, key) {
		return unknownKey(s, key, fileKeys)
	}
	if earlier, given := p.keys[key]; given && slices.Contains(singleKeys, key) {
		return s.fail(phrase.New("%s was already given on line %d; keep one of them", key, earlier.number))
	}
	p.keys[key] = *s

	if err := p.readValue(key, s); err != nil {
		return err
	}
	return s.end()
}

// readValue reads the value of a key that is known to be one of fileKeys.
func (p *parser) readValue(key string, s *scanner) (err error) {
	f := &p.file
	switch key {
	case "title":
		f.Title = s.rest()
	case "about":
		p.about = append(p.about, s.rest())
	case "goal":
		f.Lesson.Goal = s.text()
	case "hint":
		f.Lesson.Hints = append(f.Lesson.Hints, s.text())
	case "until":
		f.Program.UntilPops, err = readUntil(s)
	case "note":
		err = p.readNote(s)
	case "break":
		err = p.readBreak(s)
	case "case":
		err = p.readCase(s)
	case "palette":
		err = p.readPalette(s)
	case "block":
		err = p.readNamedBlock(s)
	case "label":
		err = p.readLabel(s)
	case "name":
		err = readNodeName(s, &p.nodeNames)
	case "paper":
		f.Paper, err = readPaper(s)
	case "stage":
		err = readStage(s, &f.Stage)
	case "input", "keys", "seed":
		err = readScriptKey(key, s, &f.Script)
	case "par":
		err = readPar(s, &f.Lesson.Par)
	default:
		err = readSetupKey(key, s, &f.Setup)
	}
	return err
}

func readUntil(s *scanner) (pops bool, err error) {
	word := strings.ToLower(s.word())
	if word != "pop" && word != "keep" {
		return false, s.fail(phrase.New("until is keep or pop, not %s", excerpt(word)))
	}
	return word == "pop", nil
}

// text reads the rest of the line. If that is exactly one quoted string, it gives the
// string's content, and otherwise the text as it stands.
func (s *scanner) text() string {
	text := s.rest()
	if v, err := vm.ParseValue(text); err == nil && v.Kind() == vm.String {
		return v.Content()
	}
	return text
}

// formatText is the inverse of scanner.text. It quotes only text that would not read back without quotes.
func formatText(text string) string {
	hasOuterSpace := text != trimSpace(text)
	hasControl := strings.ContainsFunc(text, func(r rune) bool { return r < ' ' })
	if hasOuterSpace || hasControl || strings.HasPrefix(text, `"`) {
		return vm.Text(text).String()
	}
	return text
}

// readSetupKey reads the value of one of setupKeys.
func readSetupKey(key string, s *scanner, setup *vm.Setup) (err error) {
	switch key {
	case "list":
		setup.List, err = s.values()
	case "stack":
		setup.Stack, err = s.values()
	default:
		err = readIndex(s, &setup.Pointers[pointerNamed(key)])
	}
	return err
}

// readNote reads "X Y text".
func (p *parser) readNote(s *scanner) error {
	at, err := s.position()
	if err != nil {
		return err
	}
	p.addNote(at, s.text())
	return nil
}

// readBreak reads "X Y" and then the settings of a breakpoint.
func (p *parser) readBreak(s *scanner) error {
	at, err := s.position()
	if err != nil {
		return err
	}
	if p.file.Breakpoints == nil {
		p.file.Breakpoints = map[vm.Pos]Breakpoint{}
	}
	p.file.Breakpoints[at], err = readBreakpoint(s)
	return err
}

// addNote adds a line to the note on a cell.
func (p *parser) addNote(at vm.Pos, text string) {
	if text == "" {
		return
	}
	if p.file.Notes == nil {
		p.file.Notes = map[vm.Pos]string{}
	}
	if earlier, ok := p.file.Notes[at]; ok {
		text = earlier + "\n" + text
	}
	p.file.Notes[at] = text
}

// readPalette reads the mnemonics that a lesson allows.
func (p *parser) readPalette(s *scanner) error {
	for word := s.word(); word != ""; word = s.word() {
		in, err := parseInstr(word)
		if err != nil {
			return s.fail(err)
		}
		p.file.Lesson.Palette = append(p.file.Lesson.Palette, in)
	}
	return nil
}

// readPar reads "cells 5 area 10 steps 20".
func readPar(s *scanner, par *Score) error {
	measures := map[string]*int64{"cells": &par.Cells, "area": &par.Area, "steps": &par.Steps}
	for word := s.word(); word != ""; word = s.word() {
		measure, ok := measures[strings.ToLower(word)]
		if !ok {
			return unknownKey(s, word, []string{"cells", "area", "steps"})
		}
		n, err := s.integer(0, math.MaxInt64)
		if err != nil {
			return err
		}
		*measure = n
	}
	return nil
}
