package gridfile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
)

// This file decides whether text is a .grid file or a sheet, when its name does not say.

// Load reads the file at path: a .grid file, a .csv or .tsv sheet, or under any
// other name whatever [ReadAny] finds.
func Load(path string) (File, error) {
	f, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	defer func() { _ = f.Close() }() // only read
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv", ".tsv":
		return ReadSheet(f)
	case ".grid", ".gridapp":
		return Read(f)
	}
	return ReadAny(f)
}

// IsSheet reports whether [Load] reads path as a sheet.
func IsSheet(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv", ".tsv":
		return true
	case ".grid", ".gridapp":
		return false
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // a pipe can be read only once
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // only read
	text, err := ReadText(f)
	return err == nil && isTabDelimited(text)
}

// ReadAny is [Read] for text whose name does not say what it is. What a
// spreadsheet saves as tab-delimited text is read as a sheet.
func ReadAny(r io.Reader) (File, error) {
	text, err := ReadText(r)
	if err != nil {
		return File{}, err
	}
	if isTabDelimited(text) {
		return parseSheet(text)
	}
	return parseText(text)
}

// ParseCells reads text from the clipboard: rows as in a file, or fields copied
// from a spreadsheet.
func ParseCells(text string) (File, error) {
	text, err := ReadText(strings.NewReader(text))
	if err != nil {
		return File{}, err
	}
	if hasFileSyntax(text) {
		return parseText(text)
	}

	// A title would mean that the sheet reader did not take the first row for cells.
	sheet, sheetErr := parseSheet(text)
	if sheetErr == nil && sheet.Title == "" {
		return sheet, nil
	}

	// If neither reader takes it, tabs suggest that the sheet's error is the one that helps.
	f, err := parseText(text)
	if err != nil && sheetErr != nil && strings.Contains(text, "\t") {
		return f, sheetErr
	}
	return f, err
}

// hasFileSyntax looks for what no spreadsheet writes: dots for empty cells, an
// at line, comments, or cells with only a space between them.
func hasFileSyntax(text string) bool {
	for _, line := range lines(text) {
		for field := range strings.SplitSeq(line, "\t") {
			if fieldHasFileSyntax(field) {
				return true
			}
		}
	}
	return false
}

// fieldHasFileSyntax is hasFileSyntax for the text between two tabs.
func fieldHasFileSyntax(field string) bool {
	s := scanner{line: field}
	first := s.word()
	second := s.word()
	_, commented := s.comment()

	switch {
	case first == "." || second == ".":
		return true
	case first == "":
		return commented
	case strings.EqualFold(first, "at"):
		return second != "" && strings.Trim(second, "+-,0123456789") == ""
	}
	return isInstr(first) && (commented || isInstr(second))
}

// isTabDelimited tells a saved sheet from rows that someone lined up with tabs.
// A spreadsheet gives every row the same number of fields, or at least keeps
// the blank ones at the start of a row, where a file would need dots.
func isTabDelimited(text string) bool {
	if !strings.Contains(text, "\t") || hasFileSyntax(text) {
		return false
	}

	var tabs, indents variation
	for _, line := range lines(text) {
		if line == "" {
			continue
		}
		tabs.add(strings.Count(line, "\t"))

		unindented := strings.TrimLeft(line, "\t")
		firstField, _, _ := strings.Cut(unindented, "\t")
		if isInstr(firstField) {
			indents.add(len(line) - len(unindented))
		}
	}
	return !tabs.varies || indents.varies
}

// A variation notes whether the numbers of a series are all the same.
type variation struct {
	previous int
	started  bool
	varies   bool
}

func (v *variation) add(n int) {
	if v.started && n != v.previous {
		v.varies = true
	}
	v.previous = n
	v.started = true
}
