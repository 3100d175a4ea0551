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
	sample := text[:min(len(text), sampleBytes)]

	best := ','
	bestInstrs := -1
	bestFields := 0
	for _, separator := range ",;\t" {
		instrs, fields := countFields(sample, separator)
		if instrs > bestInstrs || (instrs == bestInstrs && fields > bestFields) {
			best = separator
			bestInstrs = instrs
			bestFields = fields
		}
	}
	return best
}

// countFields returns how many instructions a separator splits a text into, and how many fields in all.
func countFields(text string, separator rune) (instrs, fields int) {
	records := newRecordReader(text, separator)
	for {
		record, err := records.Read()
		if err != nil {
			return instrs, fields
		}
		fields += len(record)
		for _, field := range record {
			if isInstr(field) {
				instrs++
			}
		}
	}
}

// newRecordReader returns a CSV reader that takes rows of any length, and stray quotes.
func newRecordReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	r.ReuseRecord = true
	return r
}

// isInstr reports whether a field holds exactly one instruction.
func isInstr(field string) bool {
	s := scanner{line: field}
	_, err := vm.Parse(s.word())
	return err == nil && s.word() == ""
}

// parseSheet reads a sheet from text that [ReadText] has prepared.
func parseSheet(text string) (File, error) {
	if err := checkRowLengths(text); err != nil {
		return File{}, err
	}
	p := newParser(text)
	if err := p.readRecords(newRecordReader(text, chooseSeparator(text))); err != nil {
		return File{}, err
	}
	if p.cellCount == 0 && p.file.Title != "" {
		return File{}, &Error{Cause: phrase.New("no field of the sheet is an instruction")}
	}
	return p.finish()
}

// checkRowLengths refuses a row of millions of fields before the CSV reader sees it,
// because that spends some 50 bytes on each.
func checkRowLengths(text string) error {
	for number, line := range lines(text) {
		if len(line) <= MaxCells {
			continue
		}
		separators := strings.Count(line, ",") + strings.Count(line, ";") + strings.Count(line, "\t")
		if separators > MaxCells {
			return &Error{number, 1, tooManyCells()}
		}
	}
	return nil
}

// readRecords reads all the rows of a sheet into one block.
func (p *parser) readRecords(records *csv.Reader) error {
	previousLine := 0 // of the last field of the previous record
	columns := 0
	for {
		record, err := records.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return &Error{Cause: err}
		}
		line, _ := records.FieldPos(0)
		columns = max(columns, len(record))

		// A spreadsheet writes an empty row as separators, so a blank line counts as a row only
		// in a sheet of one column. The CSV reader skips such lines, but their numbers show them.
		isBlank := len(record) == 1 && trimSpace(record[0]) == ""
		if columns > 1 && isBlank {
			continue
		}
		if columns == 1 && p.cellCount > 0 {
			skipped := line - previousLine - 1
			p.blocks[len(p.blocks)-1].rows += int32(skipped)
		}
		previousLine, _ = records.FieldPos(len(record) - 1)

		if err := p.readRecord(record, line); err != nil {
			return err
		}
	}
}

// readRecord reads one row of a sheet. The grid starts at the first row that has an instruction.
func (p *parser) readRecord(record []string, line int) error {
	if p.cellCount == 0 && !slices.ContainsFunc(record, isInstr) {
		return p.readHeading(record, line)
	}
	b := p.startRow(line)
	for column, field := range record {
		s := scanner{line: field}
		word := s.word()
		if word == "" {
			continue
		}
		if s.word() != "" { // several words are no instruction, and the error should quote them all
			word = trimSpace(field)
		}
		if err := p.addCell(b, column, word); err != nil {
			return &Error{line, column + 1, err}
		}
	}
	return nil
}

var versionLine = regexp.MustCompile(`^grid \d$`)

// readHeading reads a row above the grid: a key, the title, or a line of the description.
func (p *parser) readHeading(record []string, line int) error {
	isEmpty := func(field string) bool { return trimSpace(field) == "" || field == "." }
	fields := slices.DeleteFunc(record, isEmpty)
	text := joinAsOneLine(fields)

	s := &scanner{line: text, number: line}
	first := strings.ToLower(strings.TrimSuffix(s.peek(), ":"))
	hasKey := strings.Contains(text, ":") && slices.Contains(fileKeys, first)
	switch {
	case text == "":
	case strings.HasPrefix(first, "sep="): // Excel's note of the separator
	case hasKey || versionLine.MatchString(text):
		_, err := p.readHeader(s)
		return err
	case areMisspeltInstrs(fields): // the top row of the grid, and not a title
		_, err := ParseInstr(fields[0])
		return &Error{line, 1, err}
	case p.file.Title == "":
		p.file.Title = trimSpace(text)
	default:
		p.about = append(p.about, trimSpace(text))
	}
	return nil
}

// joinAsOneLine puts a space between fields, and in place of the line breaks inside them.
func joinAsOneLine(fields []string) string {
	isLineBreak := func(r rune) bool { return r == '\n' }
	pieces := strings.FieldsFunc(strings.Join(fields, " "), isLineBreak)
	return strings.Join(pieces, " ")
}

// areMisspeltInstrs reports whether every field is within one edit of a mnemonic.
func areMisspeltInstrs(fields []string) bool {
	for _, field := range fields {
		if nearestMnemonic(trimSpace(field), 1) == "" {
			return false
		}
	}
	return true
}
