package gridfile

import (
	"io"
	"math"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Read reads a .grid file. An error in its content is an [*Error].
func Read(r io.Reader) (File, error) {
	text, err := ReadText(r)
	if err != nil {
		return File{}, err
	}
	return parseText(text)
}

func parseText(text string) (File, error) {
	p := newParser(text)
	for number, line := range lines(text) {
		if line == "" {
			continue
		}
		if err := p.readLine(&scanner{line: line, number: number}); err != nil {
			return File{}, err
		}
	}
	return p.finish()
}

// A parser gathers a file. Cells are placed only at the end, so that a file
// over the limit is refused before the slow part.
type parser struct {
	file    File
	about   []string
	named   []vm.Block
	namedOn map[string]int     // the line
	keys    map[string]scanner // where each key was last given
	blocks  []block
	cells   int
	room    []cell // what the blocks so far have left of one array
	instrs  []vm.Instr
	known   map[string]int32 // indexes into instrs, by spelling
}

func newParser(text string) *parser {
	most := min(len(text)/2+1, MaxCells) // a cell and a separator take two bytes
	return &parser{room: make([]cell, 0, most), keys: map[string]scanner{}, known: map[string]int32{}, namedOn: map[string]int{}}
}

func (p *parser) readLine(s *scanner) error {
	isRow, err := p.readHeader(s)
	if isRow {
		return p.readRow(s)
	}
	return err
}

// readHeader reads any line but a row of cells, which it leaves unread.
func (p *parser) readHeader(s *scanner) (isRow bool, err error) {
	word := s.word()
	switch key, keyed := splitKey(s); {
	case keyed:
		err = p.readKey(key, s)
	case strings.EqualFold(word, "grid"):
		err = readVersion(s)
	case strings.EqualFold(word, "at"):
		err = p.openBlock(s)
	case word != "":
		s.offset = 0
		return true, nil
	}
	if comment, ok := s.comment(); ok {
		p.file.Comments = append(p.file.Comments, comment)
	}
	return false, err
}

func readVersion(s *scanner) error {
	version, err := s.integer(1, math.MaxInt32)
	if err != nil {
		return err
	}
	if version > formatVersion {
		return s.fail(phrase.New("this file is in format grid %d, and this version reads up to grid %d; update Grid Studio", version, formatVersion))
	}
	return s.end()
}

func (p *parser) readRow(s *scanner) error {
	b := p.startRow(s.number)
	for column := 0; ; column++ {
		word := s.word()
		if word == "" {
			break
		}
		if err := p.addCell(b, column, word); err != nil {
			return s.fail(err)
		}
	}
	if comment, ok := s.comment(); ok {
		p.annotate(b, comment)
	}
	return nil
}

func (p *parser) finish() (File, error) {
	p.file.About = strings.Join(p.about, "\n")
	for _, pointer := range vm.Pointers() {
		if err := p.file.Setup.CheckPointer(pointer); err != nil {
			s := p.keys[pointer.String()]
			return File{}, s.fail(err)
		}
	}
	var grid vm.Builder
	for i := range p.blocks {
		if err := p.place(&p.blocks[i], &grid); err != nil {
			return File{}, err
		}
	}
	p.file.Program.Grid = grid.Grid().WithBlocks(p.named)
	return p.file, nil
}
