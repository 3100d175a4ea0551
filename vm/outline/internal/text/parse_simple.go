package text

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads the statements that have no body.

// keywordTiles holds the statements that are one word and one tile.
var keywordTiles = map[string]string{"halt": "H", "join": "J", "return": "Q"}

// simpleStatement reads a statement that has no body and is not a call or a row of mnemonics.
// If the line is something else, it reports false and leaves the lexer partway along.
func (l *lexer) simpleStatement() (path paths.Path, found bool, err error) {
	first := l.next()
	switch {
	case keywordTiles[first] != "":
		path = paths.Path{paths.Tile(keywordTiles[first])}
	case first == openEnd:
		path = paths.Path{paths.NewOpenEnd()}
	case isCommand(operations[first]):
		path, err = l.arguments(nil, operations[first])
	case first == "push":
		path, err = l.formulaList()
	case isPointer(first) && l.accept("="):
		path, err = l.formula(nil, orLevel)
		path = append(path, paths.Tile("S"+first))
	case first == "<":
		note, _, _ := strings.Cut(l.line[l.end:], ">")
		return paths.Path{paths.NewPlace(note)}, paths.IsPlaceNote(note), nil
	default:
		return nil, false, nil
	}

	if err != nil {
		return nil, true, err
	}
	return path, true, l.expect(endOfLine)
}

// formulaList reads one or more formulas with commas between them.
func (l *lexer) formulaList() (paths.Path, error) {
	path, err := l.formula(nil, orLevel)
	for err == nil && l.accept(",") {
		path, err = l.formula(path, orLevel)
	}
	return path, err
}

// mnemonics reads a line of tiles that are written as they are on the grid.
func (l *lexer) mnemonics(in scope) (path paths.Path, err error) {
	for l.next() != endOfLine {
		mnemonic := l.widenToMnemonic()
		if len(path) == 0 && l.peek() == "=" { // it was meant as an assignment
			return nil, l.fail(errUnknownName(mnemonic))
		}

		tile, err := gridfile.ParseInstr(mnemonic)
		if err != nil {
			return nil, l.fail(withoutPosition(err))
		}
		if path.Ends() {
			return nil, l.fail(errUnreachable)
		}
		if err := checkMnemonic(tile, mnemonic, in); err != nil {
			return nil, l.fail(err)
		}
		path = append(path, &paths.Node{Instr: tile})
	}
	return path, nil
}

// checkMnemonic refuses the tiles that would give the program a structure which the indentation does not show.
func checkMnemonic(tile vm.Instr, typed string, in scope) error {
	switch tile.Op() {
	case vm.Empty, vm.Blank, vm.Turn:
		return phrase.New("%s is layout, which is worked out for you", typed)
	case vm.Fork:
		return phrase.New("write fork in place of Y")
	case vm.If, vm.While, vm.Repeat, vm.Call:
		return errNeedsKeyword(tile)
	case vm.End, vm.Until:
		if in.hasFrame { // with none, the tile cannot jump
			return errNeedsKeyword(tile)
		}
	}
	return nil
}

func errNeedsKeyword(tile vm.Instr) error {
	return phrase.New("write if, while, repeat or call in place of %s", tile.Brief())
}
