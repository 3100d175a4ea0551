package text

import (
	"math"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file decides which statement each comment of a text belongs to.

// A statement is the nodes that one line of text stands for, and the comments typed around it.
type statement struct {
	nodes paths.Path
	// last is the node that the line ends on. For a while that is the W, and not the copy of the condition.
	last    *paths.Node
	comment comment
}

// addStatement records a statement, which takes the comments of a heading just above it.
func (p *parser) addStatement() *statement {
	st := &statement{comment: p.heading}
	p.heading = comment{}
	p.statements = append(p.statements, st)
	return st
}

// beginStatement records a line as a statement. It gets its nodes once it has been read.
func (p *parser) beginStatement(l sourceLine) *statement {
	st := p.addStatement()
	st.comment.above = p.commentsAbove(l)
	st.comment.beside = l.beside
	return st
}

// beginHeading keeps the comments of a heading for the first statement under it.
func (p *parser) beginHeading(l sourceLine) {
	p.heading = comment{aboveHeading: p.commentsAbove(l), besideHeading: l.beside}
}

// closed adds a closing tile to a body that needs one. That tile takes the comments at the end
// of the body, so that even a body with no statements keeps them.
func (p *parser) closed(body paths.Path, mnemonic string, indent int) paths.Path {
	if body.Ends() {
		return body
	}

	closing := paths.Tile(mnemonic)
	st := p.addStatement()
	st.nodes = paths.Path{closing}
	st.last = closing
	st.comment.above = p.commentsEndingBody(indent)
	p.latest = st
	return append(body, closing)
}

// endBody puts the comments at the end of a body below its last statement.
func (p *parser) endBody(indent int) {
	p.latest.comment.below = append(p.latest.comment.below, p.commentsEndingBody(indent)...)
}

func (p *parser) takeComment() string {
	text := p.comments[0].text
	p.comments = p.comments[1:]
	return text
}

// commentsAbove takes the comment lines that come before a line.
func (p *parser) commentsAbove(l sourceLine) (texts []string) {
	for len(p.comments) > 0 && p.comments[0].number < l.number {
		texts = append(texts, p.takeComment())
	}
	return texts
}

// commentsEndingBody takes the comment lines that belong to the end of a body, and not to the line after it.
func (p *parser) commentsEndingBody(indent int) (texts []string) {
	next := sourceLine{lexer: lexer{number: math.MaxInt}, indent: -1} // stands for the end of the text
	if len(p.lines) > 0 {
		next = p.lines[0]
	}
	for len(p.comments) > 0 && p.firstCommentEndsBody(indent, next) {
		texts = append(texts, p.takeComment())
	}
	return texts
}

// firstCommentEndsBody is true if the comment is indented at least as the body is, and more than the next line.
func (p *parser) firstCommentEndsBody(indent int, next sourceLine) bool {
	first := p.comments[0]
	if first.number >= next.number || first.indent < indent {
		return false
	}
	if first.indent > next.indent {
		return true
	}
	// A comment that is followed by a blank line is not about the block that comes after.
	return next.startsRoutine() && p.endOfFirstComments()+1 < next.number
}

// endOfFirstComments returns the number of the last line in the first unbroken run of comments.
func (p *parser) endOfFirstComments() int {
	end := p.comments[0].number
	for _, c := range p.comments[1:] {
		if c.number != end+1 {
			break
		}
		end++
	}
	return end
}
