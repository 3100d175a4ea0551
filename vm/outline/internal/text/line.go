package text

import (
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads one line, which is to go into a program that exists.

// A Site is the place in a program where a line will go.
type Site struct {
	Context
	// Routines is the program, with its laid tiles. It may be nil.
	Routines []paths.Routine
	// Cell is where the line will go. It decides which names the line can see.
	Cell vm.Pos
}

// placeholders gives the lines that complete a statement which has a body.
var placeholders = map[string][]string{
	"while":   {"  <" + paths.BodyPlace + ">"},
	"forever": {"  <" + paths.BodyPlace + ">"},
	"fork":    {"  <" + paths.BodyPlace + ">"},
	"repeat":  {"  <" + paths.BodyPlace + ">"},
	"if":      {"  <" + paths.TruePlace + ">", "else", "  <" + paths.FalsePlace + ">"},
}

// ParseLine returns the tiles of one statement, or of a bare formula, which pushes its value. A body is left
// as a marked place. The text may start with "=", as in a spreadsheet. It also returns the blocks of the
// library that the line needs.
func ParseLine(text string, site Site) (path paths.Path, borrowed []string, err error) {
	line := strings.TrimPrefix(strings.TrimSpace(text), "=")
	l := lexer{line: strings.TrimSpace(line), mentions: map[*paths.Node]mention{}}
	path, err = l.oneLine(site.counts())
	if err != nil {
		return nil, nil, withoutPosition(err)
	}
	borrowed, err = site.resolve(path, l.mentions)
	return path, borrowed, withoutPosition(err)
}

// ParseCondition is [ParseLine] for a formula. It returns no tiles if the text is blank.
func ParseCondition(text string, site Site) (path paths.Path, borrowed []string, err error) {
	l := lexer{line: text, mentions: map[*paths.Node]mention{}}
	if l.peek() == endOfLine {
		return nil, nil, nil
	}
	path, err = l.wholeFormula()
	if err != nil {
		return nil, nil, withoutPosition(err)
	}
	borrowed, err = site.resolve(path, l.mentions)
	return path, borrowed, withoutPosition(err)
}

// oneLine tries the line as a simple statement, as a formula, and as any other statement, in that order.
func (l lexer) oneLine(counts int) (paths.Path, error) {
	in := scope{counts: counts}
	asStatement, asFormula := l, l
	path, isSimple, statementErr := asStatement.simpleStatement(in)
	if isSimple && statementErr == nil {
		return path, nil
	}
	path, formulaErr := asFormula.wholeFormula()
	switch {
	case formulaErr == nil:
		return path, nil
	case isSimple:
		return nil, statementErr
	}

	path, err := l.withPlaceholders(in)
	if _, hasBody := placeholders[l.peek()]; err != nil && !hasBody {
		return nil, formulaErr
	}
	return path, err
}

func (l lexer) withPlaceholders(in scope) (paths.Path, error) {
	rest := placeholders[l.peek()]
	if l.peek() == "repeat" && l.peekSecond() == endOfLine {
		rest = slices.Concat(rest, []string{"  <" + paths.ConditionPlace + ">", "until top"})
	}
	p := parser{lines: []sourceLine{{lexer: l}}, routines: []paths.Routine{{}}, indexes: map[string]int{}}
	for _, line := range rest {
		p.lines = append(p.lines, sourceLine{lexer: lexer{line: line}, indent: indentOf(line)})
	}
	if l.peek() == endOfLine {
		return nil, l.failAtNext(phrase.New("expected a value, but found %s", describe(endOfLine)))
	}
	path, err := p.sequence(0, in)
	if err == nil && len(p.routines) > 1 {
		return nil, phrase.New("call a block by its name here")
	}
	return path, err
}

// routine returns the one that has the site's cell. Any other cell counts as the main routine's.
func (s Site) routine() paths.Routine {
	for _, r := range s.Routines {
		if r.IsBlock() && r.Path.Covers(s.Cell) {
			return r
		}
	}
	return paths.Routine{}
}

// counts returns how many "repeat F" the site is in. Only a return in a block needs to know.
func (s Site) counts() int { return countsAround(names.HidePath(s.routine().Path), s.Cell) }

func countsAround(path paths.Path, cell vm.Pos) int {
	for i, n := range path {
		for _, arm := range n.Arms {
			if !arm.Covers(cell) {
				continue
			}
			if _, isCounted := ReadCountedLoop(path, i); isCounted {
				return 1 + countsAround(arm, cell)
			}
			return countsAround(arm, cell)
		}
	}
	return 0
}

// Scope returns the names that a line at the site can see.
func (s Site) Scope() Scope {
	r := s.routine()
	r.Path = names.HidePath(r.Path)
	return scopeOf(r, allShared(s.Routines, s.SetupNames))
}

// Labels returns those of the names in a scope: its own, and then the shared ones that those do not hide.
func (s Scope) Labels() (labels []string) {
	for _, name := range slices.Sorted(maps.Keys(s.own)) {
		labels = append(labels, instr.OwnLabel(s.block, name))
	}
	for _, name := range slices.Sorted(maps.Keys(s.shared)) {
		if !s.own[name] {
			labels = append(labels, name)
		}
	}
	return labels
}

func (s Site) resolve(path paths.Path, mentions map[*paths.Node]mention) (borrowed []string, err error) {
	if len(mentions) == 0 {
		return nil, nil
	}
	if err := s.Scope().resolve(path, mentions); err != nil {
		return nil, err
	}
	// The line stands in for the main routine, whose effect matters to nothing.
	routines := []paths.Routine{{Path: path}}
	if len(s.Routines) > 0 {
		routines = append(routines, names.Hide(s.Routines[1:])...)
	}
	return checkCalls(routines, s.Context, mentions, false)
}
