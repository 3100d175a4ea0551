package gridfile

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

var (
	setupKeys    = []string{"list", "stack", "prim", "sec", "ter"}
	scriptKeys   = []string{"input", "keys", "seed"}
	caseKeys     = slices.Concat(setupKeys, scriptKeys, []string{"output", "final", "printed", "drawn", "block", "within", "trim"})
	singleKeys   = slices.Concat(setupKeys, scriptKeys, []string{"title", "until", "goal", "palette", "par", "stage", "paper"})
	repeatedKeys = []string{"about", "note", "break", "case", "hint", "block", "label"}
)

// splitKey recognises a "key: value" line, and leaves s after the colon.
func splitKey(s *scanner) (key string, ok bool) {
	const longestKey = 40
	colon := strings.IndexByte(s.line[:min(len(s.line), s.start+longestKey)], ':')
	if colon < 0 || strings.ContainsFunc(s.line[:colon], func(r rune) bool { return isQuote(r) || r == '#' }) {
		return "", false
	}
	s.offset = colon + 1
	return strings.ToLower(trimSpace(s.line[:colon])), true
}

func unknownKey(s *scanner, key string, known []string) error {
	return s.fail(suggest(phrase.New("%s is not a key", excerpt(key)), nearest(key, known, math.MaxInt)))
}

// readKey reads the value of a "key: value" line.
func (p *parser) readKey(key string, s *scanner) (err error) {
	first, repeated := p.keys[key]
	switch {
	case !slices.Contains(singleKeys, key) && !slices.Contains(repeatedKeys, key):
		return unknownKey(s, key, slices.Concat(singleKeys, repeatedKeys))
	case repeated && slices.Contains(singleKeys, key):
		return s.fail(phrase.New("%s was already given on line %d; keep one of them", key, first.number))
	}
	p.keys[key] = *s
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
		word := strings.ToLower(s.word())
		f.Program.UntilPops = word == "pop"
		if word != "pop" && word != "keep" {
			return s.fail(phrase.New("until is keep or pop, not %s", excerpt(word)))
		}
	case "note", "break":
		err = p.readMark(key, s)
	case "case":
		err = p.readCase(s)
	case "palette":
		err = p.readPalette(s)
	case "block":
		err = p.readBlock(s)
	case "label":
		err = p.readLabel(s)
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
	if err != nil {
		return err
	}
	return s.end()
}

// text reads the rest of the line: as a string if it is exactly one, else as it stands.
func (s *scanner) text() string {
	text := s.rest()
	if v, err := vm.ParseValue(text); err == nil && v.Kind() == vm.String {
		return v.Content()
	}
	return text
}

// formatText is the inverse of scanner.text.
func formatText(text string) string {
	quoted := vm.Text(text).String()
	if text != trimSpace(text) || strings.HasPrefix(text, `"`) || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' }) {
		return quoted
	}
	return text
}

func readSetupKey(key string, s *scanner, setup *vm.Setup) (err error) {
	switch key {
	case "list":
		setup.List, err = s.values()
	case "stack":
		setup.Stack, err = s.values()
	default:
		err = readIndex(s, &setup.Pointers[slices.Index(subjects, key)])
	}
	return err
}

// readMark reads a note or a breakpoint.
func (p *parser) readMark(key string, s *scanner) error {
	at, err := s.position()
	if err != nil {
		return err
	}
	if key == "note" {
		p.addNote(at, s.text())
		return nil
	}
	if p.file.Breakpoints == nil {
		p.file.Breakpoints = map[vm.Pos]Breakpoint{}
	}
	p.file.Breakpoints[at], err = readBreakpoint(s)
	return err
}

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

// readCase reads `"name" list: 1 5 sec: 1 output: 120`.
func (p *parser) readCase(s *scanner) error {
	var c Case
	if strings.HasPrefix(s.peek(), `"`) {
		name, err := vm.ParseValue(s.word())
		if err != nil {
			return s.fail(err)
		}
		c.Name = name.Content()
	}
	for word := s.word(); word != ""; word = s.word() {
		key := strings.ToLower(strings.TrimSuffix(word, ":"))
		var values []vm.Value
		var err error
		switch {
		case !slices.Contains(caseKeys, key):
			return unknownKey(s, key, caseKeys)
		case slices.Contains(scriptKeys, key):
			err = readScriptKey(key, s, &c.Script)
		case key == "printed":
			c.Printed = new(string)
			*c.Printed, err = s.oneString(key)
		case key == "within":
			c.Within, err = readWithin(s)
		case key == "trim":
			c.Trim, err = readTrim(s)
		case key == "drawn":
			c.Drawn, err = readDrawn(s)
		case key == "block":
			c.Script.Block, err = s.oneString(key)
		case key == "final":
			c.Final, err = s.values()
		case key == "output":
			values, err = s.values()
			if len(values) == 1 {
				c.Output = &values[0]
			} else if err == nil {
				err = s.fail(phrase.New("output takes exactly one value"))
			}
		default:
			err = readSetupKey(key, s, &c.Setup)
		}
		if err != nil {
			return err
		}
	}
	if c.Output == nil && len(c.Final) == 0 && c.Printed == nil && c.Drawn == nil {
		return s.fail(phrase.New("the case expects nothing: add output: or final:"))
	}
	if err := c.Setup.Check(); err != nil {
		return s.fail(err)
	}
	p.file.Cases = append(p.file.Cases, c)
	return nil
}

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
func readPar(s *scanner, par *Score) (err error) {
	measures := map[string]*int64{"cells": &par.Cells, "area": &par.Area, "steps": &par.Steps}
	for word := s.word(); word != "" && err == nil; word = s.word() {
		measure, ok := measures[strings.ToLower(word)]
		if !ok {
			return unknownKey(s, word, []string{"cells", "area", "steps"})
		}
		*measure, err = s.integer(0, math.MaxInt64)
	}
	return err
}
