package text

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Two loops of the outline are a W with certain tiles around it. "repeat F" keeps its count on DS:
//
//	F  Adup P1 A>=  W  X
//	                body  P1 A-  Adup P1 A>=  E
//
// "forever" is "while 1".
const (
	countTest = "Adup P1 A>="
	countDown = "P1 A- " + countTest
	always    = "P1"
)

func tiles(mnemonics string) (path paths.Path) {
	for mnemonic := range strings.FieldsSeq(mnemonics) {
		path = append(path, paths.Tile(mnemonic))
	}
	return path
}

// hasSuffix reports whether a path ends in some tiles.
func hasSuffix(path, suffix paths.Path) bool {
	return len(path) >= len(suffix) && names.Alike(path[len(path)-len(suffix):], suffix)
}

// A CountedLoop is the parts of a "repeat F", apart from F.
type CountedLoop struct {
	Test      paths.Path // before the W
	Body      paths.Path // with its closing tile
	CountDown paths.Path // which has been cut from before that
}

// ReadCountedLoop reports whether the node at an index of a path is the W of a "repeat F".
// The laid tiles of the path must be hidden.
func ReadCountedLoop(path paths.Path, w int) (loop CountedLoop, found bool) {
	test := tiles(countTest)
	if !path[w].Is(vm.While) || !hasSuffix(path[:w], test) || w+1 == len(path) || !path[w+1].Is(vm.Pop) {
		return CountedLoop{}, false
	}
	arm := path[w].Arms[0]
	loop.Test = path[w-len(test) : w]
	loop.Body, loop.CountDown = cutCondition(arm, tiles(countDown))
	return loop, loop.CountDown != nil || arm.Ends()
}

// countedLoop reads "repeat F" and its body.
func (p *parser) countedLoop(l sourceLine, st *statement, in scope) (paths.Path, error) {
	count, _, err := l.condition("pop")
	if err != nil {
		return nil, err
	}
	in.counts++
	head := slices.Concat(count, tiles(countTest))
	loop, err := p.loop(l, st, in, head, tiles(countDown))
	if err != nil {
		return nil, err
	}
	drop := paths.Tile("X")
	st.nodes = append(st.nodes, drop)
	return append(loop, drop), nil
}

// forever reads a loop that only a halt or a return can leave.
func (p *parser) forever(l sourceLine, st *statement, in scope) (paths.Path, error) {
	if err := l.expect(endOfLine); err != nil {
		return nil, err
	}
	return p.loop(l, st, in, tiles(always), tiles(always))
}

// while reads a loop. W pops its condition, so the body ends by computing it again.
func (p *parser) while(l sourceLine, st *statement, in scope) (paths.Path, error) {
	condition, _, err := l.condition("pop")
	if err != nil {
		return nil, err
	}
	return p.loop(l, st, in, condition, condition.Retyped())
}

// loop reads the body of a W. head comes before the W, and again at the end of the body.
func (p *parser) loop(l sourceLine, st *statement, in scope, head, again paths.Path) (paths.Path, error) {
	body, err := p.body(l, in.withFrame())
	if err != nil {
		return nil, err
	}
	if body.Ends() {
		again = nil
	}
	loop := paths.Tile("W")
	loop.Arms = []paths.Path{p.closed(append(body, again...), "E", l.indent+1)}
	st.nodes = slices.Concat(head, paths.Path{loop}, again)
	st.last = loop
	return append(head, loop), nil
}
