package text

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads names and calls. resolve.go then finds what they refer to.

// sharedKeyword declares names that all blocks share. Before a dot, it picks the shared name over a block's own.
const sharedKeyword = "shared"

// explicitlyShared starts the label of a name that was written as "shared.x", until it has been resolved.
const explicitlyShared = "."

// A mention is where a name or a call was written.
type mention struct {
	at        lexer
	arguments int  // of a call
	inFormula bool // the call must give one value
}

// name checks that the latest token can be a name, and returns it.
func (l *lexer) name() (string, error) {
	if err := instr.CheckValueName(l.typed()); err != nil {
		return "", l.fail(err)
	}
	return l.typed(), nil
}

// nameList reads one or more different names, with commas between them.
func (l *lexer) nameList() (list []string, err error) {
	for more := true; more; more = l.accept(",") {
		if token := l.next(); !startsWithLetter(token) {
			return nil, l.fail(phrase.New("expected a name, but found %s", describe(token)))
		}
		name, err := l.name()
		if err != nil {
			return nil, err
		}
		if slices.Contains(list, name) {
			return nil, l.fail(phrase.New("this is given twice"))
		}
		list = append(list, name)
	}
	return list, nil
}

// isQualifier reports whether the latest token is followed at once by a dot and a name, as the block is in "fib.n".
func (l *lexer) isQualifier() bool {
	after, hasDot := strings.CutPrefix(l.line[l.end:], ".")
	return hasDot && startsWithLetter(after)
}

// label reads the rest of a name that starts with the latest token, and returns its label as it was written.
func (l *lexer) label(token string) (string, error) {
	if !l.isQualifier() {
		return l.name()
	}
	qualifier := explicitlyShared
	if token != sharedKeyword {
		block, err := l.blockNameOf(token)
		if err != nil {
			return "", err
		}
		qualifier = instr.OwnLabel(block, "")
	}
	l.next() // the dot
	l.next()
	name, err := l.name()
	return qualifier + name, err
}

// mentioned returns a node that was written at some place.
func (l *lexer) mentioned(in vm.Instr, where mention) *paths.Node {
	n := &paths.Node{Instr: in}
	l.mentions[n] = where
	return n
}

// get reads a name in a formula.
func (l *lexer) get(path paths.Path, token string) (paths.Path, error) {
	where := mention{at: *l}
	label, err := l.label(token)
	if err != nil {
		return nil, err
	}
	return append(path, l.mentioned(names.Get(label), where)), nil
}

// blockCall reads the brackets after the name of a block, which is the latest token.
func (l *lexer) blockCall(path paths.Path, token string, inFormula bool) (paths.Path, error) {
	where := mention{at: *l, inFormula: inFormula}
	name, err := l.blockNameOf(token)
	if err != nil {
		return nil, err
	}
	l.next() // the opening bracket
	for more := l.peek() != ")"; more; more = l.accept(",") {
		path, err = l.formula(path, orLevel)
		if err != nil {
			return nil, err
		}
		where.arguments++
	}
	return append(path, l.mentioned(vm.CallOf(name), where)), l.expect(")")
}

// assignmentOperators gives the tile that each compound assignment applies.
var assignmentOperators = map[string]string{"=": "", "+=": "A+", "-=": "A-", "*=": "A*", "/=": "A/"}

// isAssignment reports whether a line that has not been begun sets a name or a pointer.
func (l lexer) isAssignment() bool {
	first := l.next()
	if !startsWithLetter(first) && !isString(first) {
		return false
	}
	// "A=" is another spelling of the tile A==.
	asTile := l
	if strings.EqualFold(asTile.widenToMnemonic(), "A=") {
		return false
	}
	if l.isQualifier() {
		l.next()
		l.next()
	}
	_, assigns := assignmentOperators[l.next()]
	return assigns
}

// assignment reads "x = F", "x += F" or "x = pop".
func (l *lexer) assignment() (path paths.Path, err error) {
	load, store, err := l.target()
	if err != nil {
		return nil, err
	}
	operator := assignmentOperators[l.next()]
	if operator != "" {
		path = paths.Path{load}
	} else if l.accept("pop") { // the value is on DS already
		return paths.Path{store}, nil
	}
	path, err = l.formula(path, orLevel)
	if err != nil {
		return nil, err
	}
	if operator != "" {
		path = append(path, paths.Tile(operator))
	}
	return append(path, store), nil
}

// target reads what an assignment sets, and returns the tiles that get and set it.
func (l *lexer) target() (load, store *paths.Node, err error) {
	token := l.next()
	if isPointer(token) {
		return paths.Tile("L" + token), paths.Tile("S" + token), nil
	}
	where := mention{at: *l}
	label, err := l.label(token)
	if err != nil {
		return nil, nil, err
	}
	return l.mentioned(names.Get(label), where), l.mentioned(names.Set(label), where), nil
}
