package text

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A lexer reads the tokens of one line. Copying it saves its position, which is how the parser looks ahead.
type lexer struct {
	line   string
	number int // of the line, from 1
	start  int // the offset of the latest token
	end    int // the offset just after it
	depth  int // how many formulas are being read, one within another

	// mentions is shared by all the lines of a text. It says where each name and each call was written,
	// because they can be checked only once the whole text has been read.
	mentions map[*paths.Node]mention
}

// A string's closing quote is optional here, so that its absence is reported by the reader of values.
// Curly quotes are accepted because word processors put them in.
const (
	stringPattern = `"(?:[^"\\]|\\.)*"?|[“„][^”“"]*[”“"]?`
	// Single quotes are accepted because Python has them.
	singleQuotedPattern = `'(?:[^'\\]|\\.)*'?`
	numberPattern       = `(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`
	wordPattern         = `[\pL_][\pL\pN\pM_]*`
	symbolPattern       = `[=!<>+*/−×÷-]=|\*\*|//|\.\.\.|.`
)

var (
	tokenPattern = regexp.MustCompile(
		`^(?:` + stringPattern + `|` + singleQuotedPattern + `|` +
			numberPattern + `|` + wordPattern + `|` + symbolPattern + `)`)
	// A mnemonic runs to the next space or comment that is not inside a string.
	mnemonicPattern = regexp.MustCompile(`^(?:` + stringPattern + `|[^\s\pZ#"“„])+`)
)

const (
	// endOfLine is the token at the end of a line, or where its comment begins.
	endOfLine = ""
	openEnd   = "..."
)

// spellings maps other ways of writing a token to the usual one.
var spellings = map[string]string{
	"×": "*", "÷": "/", "−": "-", "–": "-", "%": "mod", "pow": "^",
	"≠": "!=", "≤": "<=", "≥": ">=",
	"**": "^", "//": "idiv", "−=": "-=", "×=": "*=", "÷=": "/=",
	"π": "pi", "…": openEnd,
}

// next reads a token. It gives words in lower case, and symbols in their usual spelling.
func (l *lexer) next() string {
	rest := strings.TrimLeftFunc(l.line[l.end:], unicode.IsSpace)
	rest = withoutClosingColon(rest)
	l.start = len(l.line) - len(rest)
	l.end = l.start
	if strings.HasPrefix(rest, "#") {
		return endOfLine
	}

	token := tokenPattern.FindString(rest)
	l.end += len(token)
	if strings.HasPrefix(token, "'") {
		return doubleQuoted(token)
	}
	if !isString(token) {
		token = strings.ToLower(token)
	}
	if usual, ok := spellings[token]; ok {
		return usual
	}
	return token
}

// withoutClosingColon passes over the colon with which Python ends a heading.
func withoutClosingColon(rest string) string {
	after, isColon := strings.CutPrefix(rest, ":")
	after = strings.TrimLeftFunc(after, unicode.IsSpace)
	if isColon && (after == "" || after[0] == '#') {
		return after
	}
	return rest
}

var requote = strings.NewReplacer(`\\`, `\\`, `\"`, `\"`, `\'`, `'`, `"`, `\"`, `'`, `"`)

// doubleQuoted respells a string in single quotes.
func doubleQuoted(token string) string { return requote.Replace(token) }

// typed returns the latest token as it was written. Names keep their letter case.
func (l *lexer) typed() string { return l.line[l.start:l.end] }

// widenToMnemonic extends the latest token to a whole mnemonic, such as "Nprim+", and returns that as it was typed.
func (l *lexer) widenToMnemonic() string {
	mnemonic := mnemonicPattern.FindString(l.line[l.start:])
	l.end = l.start + len(mnemonic)
	return mnemonic
}

func (l *lexer) peek() string {
	ahead := *l
	return ahead.next()
}

// peekSecond returns the token after the next one.
func (l *lexer) peekSecond() string {
	ahead := *l
	ahead.next()
	return ahead.next()
}

// accept reads the next token only if it is a given one.
func (l *lexer) accept(token string) bool {
	if l.peek() != token {
		return false
	}
	l.next()
	return true
}

func (l *lexer) expect(token string) error {
	if found := l.next(); found != token {
		return l.fail(phrase.New("expected %s, but found %s", describe(token), describe(found)))
	}
	return nil
}

// checkAtEnd expects the end of the line, but stays on the latest token so that a later error can point at it.
func (l *lexer) checkAtEnd() error {
	ahead := *l
	return ahead.expect(endOfLine)
}

// fail returns an error that points at the latest token.
func (l *lexer) fail(cause error) error {
	column := 1 + utf8.RuneCountInString(l.line[:l.start])
	return &gridfile.Error{Line: l.number, Column: column, Cause: cause}
}

// failAtNext returns an error that points at the next token.
func (l *lexer) failAtNext(cause error) error {
	ahead := *l
	ahead.next()
	return ahead.fail(cause)
}

// comment returns the line from its # on, or "" if it has no comment.
func (l *lexer) comment() string {
	if !strings.Contains(l.line, "#") {
		return ""
	}
	ahead := *l
	for ahead.next() != endOfLine {
		// Reading the tokens passes over any # that is inside a string.
	}
	return l.line[ahead.start:]
}

func isString(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return first == '"' || first == '“' || first == '„'
}

func isNumber(token string) bool {
	return token != openEnd && token != "." && strings.IndexAny(token, ".0123456789") == 0
}

// describe names a token for an error message.
func describe(token string) phrase.Phrase {
	if token == endOfLine {
		return phrase.New("the end of the line")
	}
	quoted, _ := vm.Text(token).Abridged(32)
	return phrase.New("%s", quoted)
}

// withoutPosition drops the line and the column of an error about a fragment of text, where they would mislead.
func withoutPosition(err error) error {
	if positioned, ok := errors.AsType[*gridfile.Error](err); ok {
		return positioned.Cause
	}
	return err
}
