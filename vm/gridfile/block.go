package gridfile

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A block is rows of cells whose place is known only once the last is read.
type block struct {
	anchor   vm.Pos
	anchored bool // by an "at" line
	rows     int32
	line     int32 // of the latest row
	cells    []cell
	comments map[int]string // by the index of the cell they describe
}

// A cell holds no pointer, so the collector need not scan millions of them.
type cell struct {
	instr             int32 // an index into parser.instrs
	row, column, line int32
}

func (p *parser) openBlock(s *scanner) error {
	anchor, err := s.position()
	if err != nil {
		return err
	}
	if n := len(p.blocks); n > 0 && len(p.blocks[n-1].cells) == 0 {
		p.blocks = p.blocks[:n-1]
	}
	p.blocks = append(p.blocks, block{anchor: anchor, anchored: true})
	return s.end()
}

func (p *parser) startRow(line int) *block {
	if len(p.blocks) == 0 {
		p.blocks = []block{{}}
	}
	b := &p.blocks[len(p.blocks)-1]
	b.rows++
	b.line = int32(line)
	return b
}

func (p *parser) addCell(b *block, column int, word string) error {
	const worthRemembering = 4096
	if word == "." {
		return nil
	}
	p.cells++
	if p.cells > MaxCells {
		return phrase.New("the program has more than 4,000,000 cells")
	}
	index, ok := p.known[word]
	if !ok {
		in, err := parseInstr(word)
		if err != nil {
			return err
		}
		index, p.instrs = int32(len(p.instrs)), append(p.instrs, in)
		if len(p.known) < worthRemembering {
			p.known[word] = index
		}
	}
	if len(b.cells) == 0 {
		b.cells = p.room
	}
	b.cells = append(b.cells, cell{index, b.rows, int32(column), b.line})
	p.room = b.cells[len(b.cells):]
	return nil
}

// firstInLastRow returns the index of the leftmost cell of the lowest filled row.
func (b *block) firstInLastRow() int {
	i := len(b.cells) - 1
	for i > 0 && b.cells[i-1].row == b.cells[i].row {
		i--
	}
	return i
}

// annotate keeps the comment at the end of a row as a note on the row's first
// cell, where it stays whatever is done to the layout.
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

func (p *parser) place(b *block, grid *vm.Builder) error {
	if len(b.cells) == 0 {
		return nil
	}
	reference := cell{row: b.rows}
	if !b.anchored {
		reference = b.cells[b.firstInLastRow()]
	}
	for i, c := range b.cells {
		at := b.anchor.Add(vm.Pos{X: int(c.column - reference.column), Y: int(reference.row - c.row)})
		if !at.InRange() {
			return &Error{int(c.line), 1, phrase.New("cell %s is beyond ±1,000,000,000", at)}
		}
		if old := grid.Set(at, p.instrs[c.instr]); !old.IsEmpty() {
			return &Error{int(c.line), 1, phrase.New("cell %s is filled twice, with %s and %s; move one of the blocks", at, old.Brief(), p.instrs[c.instr].Brief())}
		}
		if comment, ok := b.comments[i]; ok {
			p.addNote(at, comment)
		}
	}
	return nil
}
