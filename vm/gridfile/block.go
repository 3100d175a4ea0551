package gridfile

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A block is the rows after one "at" line. That line gives the place of the last row,
// so no cell's place is known until all the rows have been read.
type block struct {
	anchor   vm.Pos
	anchored bool  // false for rows that came with no "at" line
	rows     int32 // how many have been read, which is also the number of the latest
	line     int32 // the line of the file that has the latest row
	cells    []cell
	comments map[int]string // by the index of the cell they describe
}

// A cell is a filled cell of a block. It holds no pointer, so the garbage collector
// need not scan millions of them.
type cell struct {
	instr  int32 // an index into parser.instrs
	row    int32 // from 1, downward
	column int32 // from 0
	line   int32 // of the file, for errors
}

// openBlock reads the rest of an "at X Y" line.
func (p *parser) openBlock(s *scanner) error {
	anchor, err := s.position()
	if err != nil {
		return err
	}
	if n := len(p.blocks); n > 0 && len(p.blocks[n-1].cells) == 0 {
		p.blocks = p.blocks[:n-1] // an empty block would only take memory
	}
	p.blocks = append(p.blocks, block{anchor: anchor, anchored: true})
	return s.end()
}

// startRow adds a row to the latest block, and returns that block.
func (p *parser) startRow(line int) *block {
	if len(p.blocks) == 0 {
		p.blocks = []block{{}}
	}
	b := &p.blocks[len(p.blocks)-1]
	b.rows++
	b.line = int32(line)
	return b
}

// addCell adds a word to the latest row of a block.
func (p *parser) addCell(b *block, column int, word string) error {
	if word == "." {
		return nil
	}
	p.cellCount++
	if p.cellCount > MaxCells {
		return tooManyCells()
	}

	index, known := p.instrIndex[word]
	if !known {
		var err error
		index, err = p.addInstr(word)
		if err != nil {
			return err
		}
	}

	// All blocks share one array, in which each starts where the one before it ends.
	if len(b.cells) == 0 {
		b.cells = p.freeCells
	}
	b.cells = append(b.cells, cell{instr: index, row: b.rows, column: int32(column), line: b.line})
	p.freeCells = b.cells[len(b.cells):]
	return nil
}

// addInstr parses a mnemonic, and returns its index in p.instrs. Only the first few thousand
// are remembered by spelling, since a file with more than that is mostly distinct literals.
func (p *parser) addInstr(word string) (int32, error) {
	const mostRemembered = 4096
	in, err := parseInstr(word)
	if err != nil {
		return 0, err
	}
	index := int32(len(p.instrs))
	p.instrs = append(p.instrs, in)
	if len(p.instrIndex) < mostRemembered {
		p.instrIndex[word] = index
	}
	return index, nil
}

// firstInLastRow returns the index of the leftmost cell of the lowest filled row.
func (b *block) firstInLastRow() int {
	i := len(b.cells) - 1
	for i > 0 && b.cells[i-1].row == b.cells[i].row {
		i--
	}
	return i
}

// annotate keeps the comment at the end of a row as a note on the row's first cell, where
// it stays whatever is done to the layout. If the row has no cell, it is a comment of the file.
func (p *parser) annotate(b *block, comment string) {
	i := b.firstInLastRow()
	if i < 0 || b.cells[i].row != b.rows {
		p.file.Comments = append(p.file.Comments, comment)
		return
	}
	if b.comments == nil {
		b.comments = map[int]string{}
	}
	b.comments[i] = comment
}

// place puts the cells of a finished block on the grid.
func (p *parser) place(b *block, grid *vm.Builder) error {
	if len(b.cells) == 0 {
		return nil
	}
	// The reference is the cell of the text that lands on the anchor.
	reference := cell{row: b.rows}
	if !b.anchored {
		reference = b.cells[b.firstInLastRow()]
	}

	for i, c := range b.cells {
		offset := vm.Pos{X: int(c.column - reference.column), Y: int(reference.row - c.row)}
		at := b.anchor.Add(offset)
		if !at.InRange() {
			return &Error{int(c.line), 1, phrase.New("cell %s is beyond ±1,000,000,000", at)}
		}

		in := p.instrs[c.instr]
		old := grid.Set(at, in)
		if !old.IsEmpty() {
			cause := phrase.New("cell %s is filled twice, with %s and %s; move one of the blocks",
				at, old.Brief(), in.Brief())
			return &Error{int(c.line), 1, cause}
		}
		if comment, ok := b.comments[i]; ok {
			p.addNote(at, comment)
		}
	}
	return nil
}
