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

// parseText reads a .grid file from text that [ReadText] has prepared.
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

// A parser gathers a file, line by line. Cells are placed on the grid only at the end,
// so that a file over the limit is refused before that slow part.
type parser struct {
	file  File
	about []string           // the lines of File.About
	keys  map[string]scanner // where each key was last given, for errors

	namedBlocks []vm.Block
	nodeNames   vm.NodeNames
	lineOfName  map[string]int // where each of those was declared

	blocks     []block
	cellCount  int
	freeCells  []cell           // the unused rest of the array that holds the cells of all blocks
	instrs     []vm.Instr       // what the cells refer to
	instrIndex map[string]int32 // indexes into instrs, by spelling
}

func newParser(text string) *parser {
	mostCells := min(len(text)/2+1, MaxCells) // a cell and a separator take two bytes
	return &parser{
		keys:       map[string]scanner{},
		lineOfName: map[string]int{},
		freeCells:  make([]cell, 0, mostCells),
		instrIndex: map[string]int32{},
	}
}

func (p *parser) readLine(s *scanner) error {
	isRow, err := p.readHeader(s)
	if isRow {
		return p.readRow(s)
	}
	return err
}

// readHeader reads a key, a version, an "at" or a comment. If the line is a row of
// cells, it says so and leaves the line unread.
func (p *parser) readHeader(s *scanner) (isRow bool, err error) {
	word := s.word()
	key, hasKey := splitKey(s)
	switch {
	case hasKey:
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

// readVersion reads the rest of a "grid N" line.
func readVersion(s *scanner) error {
	version, err := s.integer(1, math.MaxInt32)
	if err != nil {
		return err
	}
	if version > formatVersion {
		cause := phrase.New("this file is in format grid %d, and this version reads up to grid %d; update Grid Studio",
			version, formatVersion)
		return s.fail(cause)
	}
	return s.end()
}

// readRow reads a line of cells into the latest block.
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

// finish checks what depends on several lines, and builds the grid.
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
	p.file.Program.Grid = grid.Grid().WithBlocks(p.namedBlocks).WithNodeNames(p.nodeNames)
	return p.file, nil
}
