package text

import (
	"cmp"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads the statements that have no body.

// keywordTiles holds the statements that are one word and one tile.
var keywordTiles = map[string]string{"halt": "H", "join": "J"}

// simpleStatement reads a statement that has no body, and is not "call" or a row of mnemonics.
// If the line is something else, it reports false and leaves the lexer partway along.
func (l *lexer) simpleStatement(in scope) (path paths.Path, found bool, err error) {
	first := l.peek()
	if l.isAssignment() {
		first = "="
	} else {
		l.next()
	}
	_, isOperation := operations[first]
	switch {
	case first == "=":
		path, err = l.assignment()
	case keywordTiles[first] != "":
		path = paths.Path{paths.Tile(keywordTiles[first])}
	case first == openEnd:
		path = paths.Path{paths.NewOpenEnd()}
	case first == "return":
		path, err = l.returning(in)
	case isCommand(operations[first]):
		path, err = l.command(operations[first])
	case first == "push":
		path, err = l.formulaList()
	case namesBlock(first) && !isOperation && l.peek() == "(":
		path, err = l.blockCall(nil, first, false)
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

// returning reads the rest of a return. That first takes the count of each repeat around it off DS.
func (l *lexer) returning(in scope) (path paths.Path, err error) {
	for range in.counts {
		path = append(path, paths.Tile("X"))
	}
	if l.peek() == endOfLine {
		return append(path, paths.Tile("Q")), nil
	}
	where := mention{at: *l}
	path, err = l.formula(path, orLevel)
	return append(path, l.mentioned(vm.MustParse("Q"), where)), err
}

// command reads the formulas of a command, which may be in brackets: "to 0, 5" or "to(0, 5)".
func (l *lexer) command(in vm.Instr) (paths.Path, error) {
	if bracketed := *l; bracketed.accept("(") {
		path, err := bracketed.commandArguments(in)
		if err == nil && bracketed.accept(")") && bracketed.peek() == endOfLine {
			*l = bracketed
			return path, nil
		}
	}
	return l.commandArguments(in)
}

// commandArguments lets print and write take any number of formulas. All but the last are written.
func (l *lexer) commandArguments(in vm.Instr) (paths.Path, error) {
	path, err := l.arguments(nil, in)
	takesList := in.Equal(printTile) || in.Equal(writeTile)
	for err == nil && takesList && l.accept(",") {
		path.Last().Instr = writeTile
		path, err = l.arguments(path, in)
	}
	return path, err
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
	unread := *l
	for l.next() != endOfLine {
		mnemonic := l.widenToMnemonic()

		tile, err := gridfile.ParseInstr(mnemonic)
		if err != nil && len(path) == 0 {
			return nil, l.fail(cmp.Or(unread.advice(), withoutPosition(err)))
		}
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
