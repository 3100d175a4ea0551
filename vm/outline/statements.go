package outline

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads the lines that have none indented under them.

// simpleStatement reads a line that has no lines under it, unless it is mnemonics.
func (l *lexer) simpleStatement() (p path, found bool, err error) {
	switch first := l.next(); {
	case first == "halt":
		return path{tile("H")}, true, l.expect("")
	case first == "join":
		return path{tile("J")}, true, l.expect("")
	case first == "return":
		return path{tile("Q")}, true, l.expect("")
	case isCommand(words[first]):
		p, err = l.arguments(nil, words[first])
		return p, true, cmp.Or(err, l.expect(""))
	case first == openEnd:
		return path{{}}, true, l.expect("")
	case first == "push":
		for p, err = l.formula(nil, orLevel); err == nil && l.accept(","); {
			p, err = l.formula(p, orLevel)
		}
		return p, true, cmp.Or(err, l.expect(""))
	case (first == "prim" || first == "sec" || first == "ter") && l.accept("="):
		p, err = l.wholeFormula()
		return append(p, tile("S"+first)), true, err
	case first == "<":
		what, _, _ := strings.Cut(l.line[l.offset:], ">")
		return path{place(what)}, slices.Contains(places, what), nil
	}
	return nil, false, nil
}

func isCommand(in vm.Instr) bool {
	_, gives := in.Arity()
	return word(in) != "" && gives == 0
}

var mnemonic = regexp.MustCompile(`^(?:"(?:[^"\\]|\\.)*"?|[“„][^”“"]*[”“"]?|[^\s\pZ#"“„])+`)

func (l *lexer) mnemonics(c context) (p path, err error) {
	for l.next() != "" {
		text := mnemonic.FindString(l.line[l.start:])
		l.offset = l.start + len(text)
		in, err := gridfile.ParseInstr(text)
		switch op := in.Op(); {
		case len(p) == 0 && l.peek() == "=":
			err = phrase.New("%s is not known: the only variables are prim, sec and ter, and a string needs double quotes", describe(text))
		case err != nil:
			err = withoutPlace(err)
		case p.ends():
			err = phrase.New("this line can never run: the path has ended before it")
		case op == vm.Empty || isLayout(in):
			err = phrase.New("%s is layout, which is worked out for you", text)
		case op == vm.Fork:
			err = phrase.New("write fork in place of Y")
		case op == vm.If || op == vm.While || op == vm.Repeat || op == vm.Call || c.framed && (op == vm.End || op == vm.Until):
			err = phrase.New("write if, while, repeat or call in place of %s", in.Brief())
		}
		if err != nil {
			return nil, l.fail(err)
		}
		p = append(p, &node{in: in})
	}
	return p, nil
}
