package gridfile

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// ReadSheet reads a CSV or TSV sheet with one instruction in each field. Lines
// of text above the grid give the title, and may also be "key: value" lines.
func ReadSheet(r io.Reader) (File, error) {
	text, err := ReadText(r)
	if err != nil {
		return File{}, err
	}
	return parseSheet(text)
}

// chooseSeparator picks the separator that splits the start of a sheet into the
// most instructions. Counting separators would be misled by titles and strings.
func chooseSeparator(text string) rune {
	const sampleBytes = 1 << 16
	best := ','
	bestCount := -1
	bestFields := 0
	for _, separator := range ",;\t" {
		count, fields := 0, 0
		records := newRecordReader(text[:min(len(text), sampleBytes)], separator)
		for record, err := records.Read(); err == nil; record, err = records.Read() {
			fields += len(record)
			count += len(slices.DeleteFunc(record, func(field string) bool { return !isInstr(field) }))
		}
		if count > bestCount || count == bestCount && fields > bestFields {
			best = separator
			bestCount = count
			bestFields = fields
		}
	}
	return best
}

func newRecordReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	r.ReuseRecord = true
	return r
}

func isInstr(field string) bool {
	s := scanner{line: field}
	_, err := vm.Parse(s.word())
	return err == nil && s.word() == ""
}

func parseSheet(text string) (File, error) {
	// The CSV reader spends some 50 bytes on each field of a row.
	for number, line := range lines(text) {
		if len(line) > MaxCells && strings.Count(line, ",")+strings.Count(line, ";")+strings.Count(line, "\t") > MaxCells {
			return File{}, &Error{number, 1, phrase.New("the program has more than 4,000,000 cells")}
		}
	}
	p := newParser(text)
	records := newRecordReader(text, chooseSeparator(text))
	previousLine := 0
	columns := 0
	for {
		record, err := records.Read()
		switch ended := errors.Is(err, io.EOF); {
		case ended && p.cells == 0 && p.file.Title != "":
			return File{}, &Error{Cause: phrase.New("no field of the sheet is an instruction")}
		case ended:
			return p.finish()
		case err != nil:
			return File{}, &Error{Cause: err}
		}
		line, _ := records.FieldPos(0)
		// A spreadsheet writes an empty row as separators, so a blank line is one
		// only in a sheet of a single column.
		columns = max(columns, len(record))
		if columns > 1 && len(record) == 1 && trimSpace(record[0]) == "" {
			continue
		} else if columns == 1 && p.cells > 0 {
			p.blocks[len(p.blocks)-1].rows += int32(line - previousLine - 1)
		}
		previousLine, _ = records.FieldPos(len(record) - 1)
		if err := p.readRecord(record, line); err != nil {
			return File{}, err
		}
	}
}

func (p *parser) readRecord(record []string, line int) error {
	if p.cells == 0 && !slices.ContainsFunc(record, isInstr) {
		return p.readHeading(record, line)
	}
	b := p.startRow(line)
	for column, field := range record {
		s := scanner{line: field}
		word := s.word()
		if word == "" {
			continue
		}
		if s.word() != "" {
			word = trimSpace(field)
		}
		if err := p.addCell(b, column, word); err != nil {
			return &Error{line, column + 1, err}
		}
	}
	return nil
}

var versionLine = regexp.MustCompile(`^grid \d$`)

// readHeading reads a row above the grid.
func (p *parser) readHeading(record []string, line int) error {
	fields := slices.DeleteFunc(record, func(field string) bool { return trimSpace(field) == "" || field == "." })
	text := strings.Join(strings.FieldsFunc(strings.Join(fields, " "), func(r rune) bool { return r == '\n' }), " ")
	s := &scanner{line: text, number: line}
	first := strings.ToLower(strings.TrimSuffix(s.peek(), ":"))
	switch {
	case text == "" || strings.HasPrefix(first, "sep="): // Excel's note of the separator
	case strings.Contains(text, ":") && slices.Contains(slices.Concat(singleKeys, repeatedKeys), first) || versionLine.MatchString(text):
		_, err := p.readHeader(s)
		return err
	case !slices.ContainsFunc(fields, func(field string) bool { return nearestMnemonic(trimSpace(field), 1) == "" }): // a misspelt top row, not a title
		_, err := ParseInstr(fields[0])
		return &Error{line, 1, err}
	case p.file.Title == "":
		p.file.Title = trimSpace(text)
	default:
		p.about = append(p.about, trimSpace(text))
	}
	return nil
}
