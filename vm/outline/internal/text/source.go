package text

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// tilesKeyword is the line after which a text gives rows of tiles as they lie, in place of statements.
const tilesKeyword = "tiles"

// keyLine matches a key of a .grid file, or the line that gives its version.
var keyLine = regexp.MustCompile(`^\s*(?:\pL+\s*:|(?i:grid) \d+\s*$)`)

// pythonHeading matches the lines that only look like keys.
var pythonHeading = regexp.MustCompile(`^\s*(?i:else|repeat|forever|fork)\s*:`)

func isKey(line string) bool { return keyLine.MatchString(line) && !pythonHeading.MatchString(line) }

// A Source is an outline that has been parsed.
type Source struct {
	// File has the keys. It has tiles only if the text gives them as they lie.
	File gridfile.File
	// Routines is the program, in the order of a [paths.Tree]. It is nil if the text gives tiles.
	Routines []paths.Routine

	// Shared are the names that a "shared" line declares.
	Shared []string
	// Borrowed are the blocks of the library that the text calls, and does not define.
	Borrowed []string

	statements []*statement
}

// GivesTiles reports whether the text has rows of tiles in place of statements.
func (s Source) GivesTiles() bool { return s.Routines == nil }

// A sourceLine is a line that holds a statement or a heading.
type sourceLine struct {
	lexer
	indent int
	beside string // its comment
}

// A commentLine is a line that holds nothing but a comment.
type commentLine struct {
	text           string
	number, indent int
}

// Parse reads an outline, which may have keys among its lines. An error is a [*gridfile.Error].
func Parse(text string, context Context) (Source, error) {
	sorted, err := sortLines(strings.Split(text, "\n"))
	if err != nil {
		return Source{}, err
	}

	f, err := gridfile.Read(strings.NewReader(strings.Join(sorted.gridLines, "\n")))
	if err != nil || sorted.givesTiles {
		return Source{File: f}, err
	}

	p := parser{
		lines:    sorted.statements,
		comments: sorted.comments,
		routines: []paths.Routine{{}},
		indexes:  map[string]int{},
	}
	source := Source{File: WithoutCells(f), Shared: sorted.shared}
	source.Routines, err = p.program()
	if err != nil {
		return source, err
	}
	source.statements = p.statements

	if !f.Program.Grid.NodeNames().IsZero() {
		context.SetupNames = f.Program.Grid.NodeNames()
	}
	context.UntilPops = context.UntilPops || f.Program.UntilPops
	if err := resolveNames(source, context, sorted.mentions); err != nil {
		return source, err
	}
	source.Borrowed, err = checkCalls(source.Routines, context, sorted.mentions, true)
	return source, err
}

// ParseWithoutKeys is [Parse] for a text that is to replace only the program of a file.
// It refuses keys, since they would be dropped.
func ParseWithoutKeys(text string, context Context) (Source, error) {
	for i, line := range strings.Split(text, "\n") {
		l := lexer{line: line, number: i + 1}
		if l.next() == tilesKeyword {
			break
		}
		if isKey(line) {
			return Source{}, l.fail(
				phrase.New("this is not a part of the program: the list, the stack and the rest are set under Setup"))
		}
	}
	return Parse(text, context)
}

// WithoutCells returns a file without its tiles, notes and breakpoints.
func WithoutCells(f gridfile.File) gridfile.File {
	f.Program.Grid = vm.Grid{}.WithNodeNames(f.Program.Grid.NodeNames())
	f.Notes = nil
	f.Breakpoints = nil
	return f
}

// sortedLines is the lines of a text, divided between the parser and package gridfile.
type sortedLines struct {
	statements []sourceLine
	comments   []commentLine
	shared     []string
	mentions   map[*paths.Node]mention

	// gridLines is a .grid file. The parser's lines are blank in it, so that errors have the right line numbers.
	gridLines  []string
	givesTiles bool
}

func sortLines(lines []string) (sortedLines, error) {
	sorted := sortedLines{gridLines: make([]string, len(lines)), mentions: map[*paths.Node]mention{}}
	for i, line := range lines {
		l := sourceLine{lexer: lexer{line: line, number: i + 1, mentions: sorted.mentions}, indent: indentOf(line)}
		first := l.peek()

		switch {
		case sorted.givesTiles || isKey(line):
			sorted.gridLines[i] = line
			sorted.giveCommentsToFile(lines)
		case first == tilesKeyword:
			if len(sorted.statements) > 0 {
				return sortedLines{}, l.failAtNext(
					phrase.New("tiles gives the whole program, so no statement can come before it"))
			}
			sorted.givesTiles = true
			sorted.gridLines[i] = l.comment()
			sorted.giveCommentsToFile(lines)
		case first == sharedKeyword && l.peekSecond() != ".":
			if err := sorted.addShared(l); err != nil {
				return sortedLines{}, err
			}
		case first != endOfLine:
			l.beside = strings.TrimSpace(commentText(l.comment()))
			sorted.statements = append(sorted.statements, l)
		case l.comment() != "":
			c := commentLine{text: commentText(l.comment()), number: l.number, indent: l.indent}
			sorted.comments = append(sorted.comments, c)
		}
	}
	return sorted, nil
}

// addShared reads "shared a, b". The line stands for no tile, so its comment goes to the next one that does.
func (s *sortedLines) addShared(l sourceLine) error {
	if l.comment() != "" {
		s.comments = append(s.comments, commentLine{text: commentText(l.comment()), number: l.number, indent: l.indent})
	}
	l.next()
	declared, err := l.nameList()
	if err != nil {
		return err
	}
	s.shared = append(s.shared, declared...)
	return l.expect(endOfLine)
}

// giveCommentsToFile is called at each key. The comments above a key are about the whole file,
// unless the program has begun.
func (s *sortedLines) giveCommentsToFile(lines []string) {
	if len(s.statements) > 0 {
		return
	}
	for _, c := range s.comments {
		s.gridLines[c.number-1] = lines[c.number-1]
	}
	s.comments = nil
}

// indentOf returns the width of the space that a line starts with. A tab counts as four.
func indentOf(line string) int {
	rest := strings.TrimLeftFunc(line, unicode.IsSpace)
	margin := line[:len(line)-len(rest)]
	return utf8.RuneCountInString(margin) + 3*strings.Count(margin, "\t")
}
