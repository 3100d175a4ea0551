package gridfile

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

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
	sheet, sheetErr := parseSheet(text)
	if sheetErr == nil && sheet.Title == "" {
		return sheet, nil
	}
	f, err := parseText(text)
	if err != nil && strings.Contains(text, "\t") {
		err = cmp.Or(sheetErr, err)
	}
	return f, err
}

// hasFileSyntax looks for what no spreadsheet writes: dots for empty cells, an
// at line, comments, or cells with only a space between them.
func hasFileSyntax(text string) bool {
	for _, line := range lines(text) {
		for field := range strings.SplitSeq(line, "\t") {
			s := scanner{line: field}
			first := s.word()
			second := s.word()
			_, commented := s.comment()
			if first == "." || second == "." || isInstr(first) && (commented || isInstr(second)) || first == "" && commented ||
				strings.EqualFold(first, "at") && second != "" && strings.Trim(second, "+-,0123456789") == "" {
				return true
			}
		}
	}
	return false
}

// isTabDelimited tells a saved sheet from rows that someone lined up with tabs.
// A spreadsheet gives every row the same number of fields, or at least keeps
// the blank ones at the start of a row, where a file would need dots.
func isTabDelimited(text string) bool {
	if !strings.Contains(text, "\t") || hasFileSyntax(text) {
		return false
	}
	var widths, indents []int
	for _, line := range lines(text) {
		if line == "" {
			continue
		}
		widths = slices.Compact(append(widths[:min(len(widths), 2)], strings.Count(line, "\t")))
		if cells := strings.TrimLeft(line, "\t"); isInstr(strings.SplitN(cells, "\t", 2)[0]) {
			indents = slices.Compact(append(indents[:min(len(indents), 2)], len(line)-len(cells)))
		}
	}
	return len(widths) == 1 || len(indents) > 1
}
