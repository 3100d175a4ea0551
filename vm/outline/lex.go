package outline

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A lexer reads one line of an outline.
type lexer struct {
	line          string
	number        int
	start, offset int // of the latest token, and after it
	depth         int // of brackets
}

var token = regexp.MustCompile(`^(?:"(?:[^"\\]|\\.)*"?|[“„][^”“"]*[”“"]?|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\pL_][\pL\pN_]*|[=!<>]=|\.\.\.|.)`)

// spellings are what people write for the operators.
var spellings = map[string]string{"×": "*", "÷": "/", "−": "-", "–": "-", "≠": "!=", "≤": "<=", "≥": ">=", "%": "mod", "pow": "^", "π": "pi", "…": openEnd}

// next returns the next token, with words in lower case, or "" at a comment or the end.
func (l *lexer) next() string {
	l.start = len(l.line) - len(strings.TrimLeftFunc(l.line[l.offset:], unicode.IsSpace))
	l.offset = l.start
	if strings.HasPrefix(l.line[l.start:], "#") {
		return ""
	}
	text := token.FindString(l.line[l.start:])
	l.offset += len(text)
	if !isString(text) {
		text = strings.ToLower(text)
	}
	if plain, ok := spellings[text]; ok {
		return plain
	}
	return text
}

func isString(token string) bool {
	r, _ := utf8.DecodeRuneInString(token)
	return r == '"' || r == '“' || r == '„'
}

func (l *lexer) peek() string {
	ahead := *l
	return ahead.next()
}

func (l *lexer) accept(token string) bool {
	return l.peek() == token && l.next() == token
}

// fail blames the latest token.
func (l *lexer) fail(cause error) error {
	return &gridfile.Error{Line: l.number, Column: 1 + utf8.RuneCountInString(l.line[:l.start]), Cause: cause}
}

func (l *lexer) expect(token string) error {
	if found := l.next(); found != token {
		return l.fail(phrase.New("expected %s, but found %s", describe(token), describe(found)))
	}
	return nil
}

func describe(token string) phrase.Phrase {
	if token == "" {
		return phrase.New("the end of the line")
	}
	text, _ := vm.Text(token).Abridged(32)
	return phrase.New("%s", text)
}

// words are the functions and commands, by their names in the text.
var words = func() map[string]vm.Instr {
	index := map[string]vm.Instr{}
	for _, in := range instr.All() {
		if name := word(in); name != "" {
			index[name] = in
		}
	}
	return index
}()

// formula appends the tiles of a formula whose operators bind at least so tightly.
func (l *lexer) formula(p path, least int) (path, error) {
	l.depth++
	if l.depth > MaxNesting {
		return nil, l.fail(phrase.New("it is nested more than %d deep", MaxNesting))
	}
	defer func() { l.depth-- }()
	p, err := l.operand(p)
	for compared := false; err == nil; {
		operator := l.peek()
		if operator == "=" {
			operator = "=="
		}
		level := levels[operator]
		if level < least {
			break
		}
		l.next()
		if compared && level == compareLevel {
			return nil, l.fail(phrase.New("comparisons do not chain: join them with and"))
		}
		compared = level == compareLevel
		if level == powerLevel {
			level = negateLevel - 1 // it groups to the right
		}
		p, err = l.formula(p, level+1)
		p = append(p, &node{in: words[operator]})
	}
	return p, err
}

func (l *lexer) operand(p path) (_ path, err error) {
	text := l.next()
	if next := l.peek(); text == "-" && isNumber(next) {
		ahead := *l
		ahead.next()
		if ahead.peek() != "^" {
			text += l.next()
		}
	}
	switch in, isWord := words[text]; {
	case text == "(":
		p, err = l.formula(p, orLevel)
		if err != nil {
			return nil, err
		}
		return p, l.expect(")")
	case text == "-":
		p, err = l.formula(p, negateLevel)
		return append(p, tile("Aneg")), err
	case text == "not":
		p, err = l.formula(p, notLevel)
		return append(p, tile("Anot")), err
	case text == "prim" || text == "sec" || text == "ter":
		return append(p, tile("L"+text)), nil
	case isWord && l.peek() == "(":
		return l.function(p, in)
	case isNumber(strings.TrimPrefix(text, "-")) || isString(text) || text == "e" || text == "pi" || text == "true" || text == "false":
		in, err = gridfile.ParseInstr("P" + text)
		if err != nil {
			return nil, l.fail(withoutPlace(err))
		}
		return append(p, &node{in: in}), nil
	case text != "" && !isWord && unicode.IsLetter([]rune(text)[0]):
		return nil, l.fail(phrase.New("%s is not known: the only variables are prim, sec and ter, and a string needs double quotes", describe(text)))
	}
	return nil, l.fail(phrase.New("expected a value, but found %s", describe(text)))
}

func isNumber(token string) bool {
	return token != openEnd && token != "." && strings.IndexAny(token, ".0123456789") == 0
}

func (l *lexer) function(p path, in vm.Instr) (_ path, err error) {
	if _, isFormula := arity(in); !isFormula {
		return nil, l.fail(phrase.New("%s gives no value", word(in)))
	}
	l.next()
	p, err = l.arguments(p, in)
	if err != nil {
		return nil, err
	}
	return p, l.expect(")")
}

// arguments appends the formulas that an instruction takes, and then its tile.
func (l *lexer) arguments(p path, in vm.Instr) (_ path, err error) {
	takes, _ := in.Arity()
	for i := 0; i < takes && err == nil; i++ {
		if i > 0 {
			err = l.expect(",")
		}
		if err == nil {
			p, err = l.formula(p, orLevel)
		}
	}
	return append(p, &node{in: in}), err
}

// wholeFormula reads a formula that ends the line.
func (l *lexer) wholeFormula() (path, error) {
	p, err := l.formula(nil, orLevel)
	if err == nil {
		err = l.expect("")
	}
	return p, err
}

// withoutPlace drops the line and the column of an error about a fragment.
func withoutPlace(err error) error {
	if placed, ok := errors.AsType[*gridfile.Error](err); ok {
		return placed.Cause
	}
	return err
}

func parseCondition(text string) (path, error) {
	if l := (lexer{line: text}); l.peek() != "" {
		p, err := l.wholeFormula()
		return p, withoutPlace(err)
	}
	return nil, nil
}

// Formula returns the tiles of one line of an outline, or of a bare formula, which pushes its value.
func Formula(text string) (Piece, error) {
	l := lexer{line: strings.TrimPrefix(strings.TrimSpace(text), "=")}
	statement := l
	p, isStatement, err := statement.simpleStatement()
	if !isStatement {
		p, err = l.wholeFormula()
	}
	return Piece{path: p}, withoutPlace(err)
}

// Instructions returns the tiles of a piece, each before its arms.
func (p Piece) Instructions() (all []vm.Instr) {
	for _, n := range p.path.flat() {
		all = append(all, n.in)
	}
	return all
}
