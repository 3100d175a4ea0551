package outline

import (
	"io"
	"math"
	"regexp"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Read reads an outline and lays it out. An error in its content is a [*gridfile.Error].
func Read(r io.Reader) (gridfile.File, error) {
	text, err := gridfile.ReadText(r)
	if err != nil {
		return gridfile.File{}, err
	}
	s, err := parse(text)
	if err != nil {
		return s.file, err
	}
	if s.routines == nil {
		s.file.Comments = Survey(s.file).withoutGenerated(s.file.Comments)
		return s.file, nil
	}
	return Survey(build(s.file, s.routines)).annotated(s), nil
}

// A source is an outline that has been parsed.
type source struct {
	// file has the keys. If the text gives its tiles as they lie, it has those too, and routines is nil.
	file       gridfile.File
	routines   []routine
	statements []*statement
}

// A sourceLine is a line that holds a statement or a heading.
type sourceLine struct {
	lexer
	indent int
	beside string // its comment
}

// A commentLine holds nothing but a comment.
type commentLine struct {
	text           string
	number, indent int
}

type parser struct {
	lines    []sourceLine  // that are still to be read
	comments []commentLine // likewise
	heading  comment       // of a heading, for the first statement under it

	statements []*statement
	latest     *statement // the last that has been read to its end
	islands    map[string]int
	found      []routine
	uses       []sourceLine // where each but the main one is first named
	nodes      int
}

var keyLine = regexp.MustCompile(`^\s*(?:\pL+\s*:|(?i:grid) \d+\s*$)`)

// parse sorts the lines into keys, which package gridfile reads, and statements.
func parse(text string) (source, error) {
	p := parser{islands: map[string]int{}, found: []routine{{}}}
	lines := strings.Split(text, "\n")
	keys := make([]string, len(lines)) // a .grid file, in which each line keeps its number
	asTiles := false
	for i, line := range lines {
		l := sourceLine{lexer: lexer{line: line, number: i + 1}, indent: indentOf(line)}
		first := l.peek()
		if first == "tiles" && !asTiles && !keyLine.MatchString(line) {
			if len(p.lines) > 0 {
				l.next()
				return source{}, l.fail(phrase.New("tiles gives the whole program, so no statement can come before it"))
			}
			asTiles = true
			line = l.commentPart()
		}
		switch {
		case asTiles || keyLine.MatchString(line):
			keys[i] = line
			if len(p.lines) == 0 { // comments above the keys are about the whole file
				for _, c := range p.comments {
					keys[c.number-1] = lines[c.number-1]
				}
				p.comments = nil
			}
		case first != "":
			l.beside = strings.TrimSpace(commentText(l.commentPart()))
			p.lines = append(p.lines, l)
		case l.commentPart() != "":
			p.comments = append(p.comments, commentLine{commentText(l.commentPart()), l.number, l.indent})
		}
	}

	f, err := gridfile.Read(strings.NewReader(strings.Join(keys, "\n")))
	if err != nil || asTiles {
		return source{file: f}, err
	}
	f.Program.Grid = vm.Grid{}
	f.Notes = nil
	f.Breakpoints = nil
	routines, err := p.routines()
	return source{f, routines, p.statements}, err
}

// commentPart returns the line from its # on, or "" if it has no comment.
func (l lexer) commentPart() string {
	if !strings.Contains(l.line, "#") {
		return ""
	}
	for l.next() != "" { // a # may be inside a string
	}
	return l.line[l.start:]
}

// indentOf takes a tab for four spaces.
func indentOf(line string) int {
	lead := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
	return len([]rune(lead)) + 3*strings.Count(lead, "\t")
}

// commentsAbove takes the comment lines that come before a line.
func (p *parser) commentsAbove(l sourceLine) (texts []string) {
	for len(p.comments) > 0 && p.comments[0].number < l.number {
		texts = append(texts, p.comments[0].text)
		p.comments = p.comments[1:]
	}
	return texts
}

// commentsEnding takes the comment lines at the end of a body: those that are
// indented at least as the body is, and more than the next statement.
func (p *parser) commentsEnding(indent int) (texts []string) {
	next := sourceLine{lexer: lexer{number: math.MaxInt}, indent: -1}
	if len(p.lines) > 0 {
		next = p.lines[0]
	}
	// A comment that is followed by a blank line is not about the block that comes after.
	isApart := func() bool { return startsRoutine(next) && p.endOfFirstComment()+1 < next.number }
	for len(p.comments) > 0 && p.comments[0].number < next.number && p.comments[0].indent >= indent {
		if p.comments[0].indent <= next.indent && !isApart() {
			break
		}
		texts = append(texts, p.comments[0].text)
		p.comments = p.comments[1:]
	}
	return texts
}

// endBody puts the comments at the end of a body below its last statement.
func (p *parser) endBody(indent int) {
	p.latest.comment.below = append(p.latest.comment.below, p.commentsEnding(indent)...)
}

// endOfFirstComment returns the last line of the first unbroken run of comments.
func (p *parser) endOfFirstComment() int {
	end := p.comments[0].number
	for _, c := range p.comments[1:] {
		if c.number != end+1 {
			break
		}
		end++
	}
	return end
}

// begin records a line as a statement, which gets its nodes once it has been read.
func (p *parser) begin(l sourceLine) *statement {
	st := &statement{comment: p.heading}
	st.comment.above = p.commentsAbove(l)
	st.comment.beside = l.beside
	p.heading = comment{}
	p.statements = append(p.statements, st)
	return st
}

// beginHeading keeps the comments of a line that has no tile of its own.
func (p *parser) beginHeading(l sourceLine) {
	p.heading = comment{aboveHeading: p.commentsAbove(l), besideHeading: l.beside}
}

// closed adds the tile that ends a body, if the text leaves it unsaid. That
// tile takes the comments of a body that has no statements.
func (p *parser) closed(body path, mnemonic string, indent int) path {
	if body.ends() {
		return body
	}
	end := tile(mnemonic)
	st := &statement{nodes: path{end}, last: end, comment: p.heading}
	st.comment.above = p.commentsEnding(indent)
	p.heading = comment{}
	p.statements = append(p.statements, st)
	p.latest = st
	return append(body, end)
}
