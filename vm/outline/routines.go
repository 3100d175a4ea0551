package outline

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads the headings of blocks and islands.

func startsRoutine(l sourceLine) bool {
	first := l.peek()
	return first == "island" || first == "block"
}

func (p *parser) routines() ([]routine, error) {
	margin := 0
	if len(p.lines) > 0 {
		margin = p.lines[0].indent
	}
	main, err := p.block(margin, context{})
	p.found[0].path = p.closed(main, "H", 0)
	for err == nil && len(p.lines) > 0 {
		l := p.lines[0]
		p.lines = p.lines[1:]
		if !startsRoutine(l) || l.indent > margin {
			l.next()
			return nil, l.fail(phrase.New("this line is not indented like any before it"))
		}
		var number int
		number, err = p.target(&l, l.next() == "block")
		if err == nil && p.found[number].path != nil {
			err = l.fail(phrase.New("this is given twice"))
		} else if err == nil {
			var body path
			p.beginHeading(l)
			body, err = p.arm(l, context{framed: true})
			p.found[number].path = body
		}
	}
	for i, r := range p.found {
		if r.path == nil && err == nil {
			err = p.uses[i-1].fail(phrase.New("no island or block is called this"))
		}
	}
	if err != nil {
		return nil, err
	}
	// What is left is at the end of the text, and further left than the last body.
	p.endBody(0)
	return inOrder(p.found), nil
}

// name reads a block's name, which keeps its letter case.
func (l *lexer) name() (string, error) {
	token := l.next()
	name := l.line[l.start:l.offset]
	if isString(token) {
		in, err := gridfile.ParseInstr("K" + token)
		if err != nil {
			return "", l.fail(err)
		}
		name = in.Callee()
	} else if !plainName.MatchString(name) {
		return "", l.fail(phrase.New("expected a name, but found %s", describe(token)))
	} else if err := instr.CheckName(name); err != nil {
		return "", l.fail(err)
	}
	ahead := *l
	return name, ahead.expect("")
}

// target reads a block's name or an island's number, and returns the index of its routine.
func (p *parser) target(l *sourceLine, named bool) (_ int, err error) {
	var r routine
	var key string
	if named {
		r.name, err = l.name()
		key = "@" + r.name
	} else if key = l.next(); strings.Trim(key, "0123456789") != "" || key == "" {
		err = l.fail(phrase.New("expected the number of an island, but found %s", describe(key)))
	} else {
		ahead := l.lexer
		err = ahead.expect("")
	}
	if err == nil && p.islands[key] == 0 {
		p.islands[key] = len(p.found)
		p.found = append(p.found, r)
		p.uses = append(p.uses, *l)
	}
	return p.islands[key], err
}

// inOrder sorts routines as a tree has them, and renumbers their calls.
func inOrder(routines []routine) (sorted []routine) {
	numbers := map[int]int{}
	take := func(i int) int {
		if _, taken := numbers[i]; !taken {
			numbers[i] = len(sorted)
			sorted = append(sorted, routines[i])
		}
		return numbers[i]
	}
	indexes := make([]int, len(routines))
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortStableFunc(indexes, func(a, b int) int { return strings.Compare(routines[a].name, routines[b].name) })
	for _, i := range indexes {
		if i == 0 || routines[i].name != "" {
			take(i)
		}
	}
	done := 0
	for _, uncalled := range append(indexes, 0) {
		for ; done < len(sorted); done++ {
			sorted[done].path.each(func(n *node) {
				if n.callee != 0 {
					n.callee = take(n.callee)
				}
			})
		}
		take(uncalled)
	}
	return sorted
}
