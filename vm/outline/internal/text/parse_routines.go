package text

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// plainName matches the names of blocks that need no quotes.
var plainName = regexp.MustCompile(`^\pL[\pL\pN\pM_]*$`)

func (l sourceLine) startsRoutine() bool {
	first := l.peek()
	return first == "island" || first == "block"
}

// program reads the main routine, and each block and island under its heading, before or after that.
func (p *parser) program() ([]paths.Routine, error) {
	margin := 0
	if len(p.lines) > 0 {
		margin = p.lines[0].indent
	}
	isOfMain := func(l sourceLine) bool { return l.indent == margin && !l.startsRoutine() }
	for slices.ContainsFunc(p.lines, isOfMain) && p.lines[0].startsRoutine() {
		if err := p.routine(p.takeLine()); err != nil {
			return nil, err
		}
	}

	main, err := p.sequence(margin, scope{})
	if err != nil {
		return nil, err
	}
	p.routines[0].Path = p.closed(main, "H", 0)

	for len(p.lines) > 0 {
		l := p.takeLine()
		if isOfMain(l) {
			return nil, l.failAtNext(phrase.New("the main path must be in one piece, before the blocks or after them"))
		}
		if !l.startsRoutine() || l.indent > margin {
			return nil, l.failAtNext(errMisaligned)
		}
		if err := p.routine(l); err != nil {
			return nil, err
		}
	}

	for i, r := range p.routines {
		if r.Path == nil {
			return nil, p.mentions[i-1].fail(phrase.New("no island or block is called this"))
		}
	}

	// Any comments that are left are at the end of the text, and further left than the last body.
	p.endBody(0)
	return inTreeOrder(p.routines), nil
}

// routine reads the heading of a block or an island, and its body.
func (p *parser) routine(l sourceLine) error {
	readIndex := p.islandIndex
	if l.next() == "block" {
		readIndex = p.blockIndex
	}
	i, err := readIndex(&l)
	if err != nil {
		return err
	}
	if p.routines[i].Path != nil {
		return l.fail(phrase.New("this is given twice"))
	}

	p.beginHeading(l)
	inputs, err := p.inputs(&l, p.routines[i])
	if err != nil {
		return err
	}
	body, err := p.arm(l, scope{})
	if err != nil {
		return err
	}
	p.routines[i].Path = slices.Concat(inputs, body)
	return nil
}

// blockName reads the name of a block.
func (l *lexer) blockName() (string, error) { return l.blockNameOf(l.next()) }

// blockNameOf takes the latest token as the name of a block. Unlike other words, that keeps its letter case.
func (l *lexer) blockNameOf(token string) (string, error) {
	if isString(token) {
		call, err := gridfile.ParseInstr("K" + token)
		if err != nil {
			return "", l.fail(err)
		}
		return call.Callee(), nil
	}
	name := l.typed()
	if !plainName.MatchString(name) {
		return "", l.fail(phrase.New("expected a name, but found %s", describe(token)))
	}
	if err := instr.CheckName(name); err != nil {
		return "", l.fail(err)
	}
	return name, nil
}

// inputs reads the rest of a routine's heading, and returns the tiles that take the inputs which it names.
func (p *parser) inputs(l *sourceLine, r paths.Routine) (paths.Path, error) {
	if !r.IsBlock() || !l.accept("(") {
		return nil, l.expect(endOfLine)
	}
	if l.accept(")") {
		return nil, l.expect(endOfLine)
	}
	labels, err := l.nameList()
	if err != nil {
		return nil, err
	}
	for i, name := range labels {
		labels[i] = instr.OwnLabel(r.Name, name)
	}
	st := p.addStatement()
	st.nodes = names.TakeInputs(labels)
	st.last = st.nodes.Last()
	p.latest = st
	return st.nodes, cmp.Or(l.expect(")"), l.expect(endOfLine))
}

// blockIndex reads a name, and returns the index of that block.
func (p *parser) blockIndex(l *sourceLine) (int, error) {
	name, err := l.blockName()
	if err != nil {
		return 0, err
	}
	return p.indexOf("@"+name, paths.Routine{Name: name}, *l), nil
}

// islandIndex reads the number that ends a line, and returns the index of that island.
func (p *parser) islandIndex(l *sourceLine) (int, error) {
	number := l.next()
	if number == endOfLine || strings.Trim(number, "0123456789") != "" {
		return 0, l.fail(phrase.New("expected the number of an island, but found %s", describe(number)))
	}
	if err := l.checkAtEnd(); err != nil {
		return 0, err
	}
	return p.indexOf(number, paths.Routine{}, *l), nil
}

// indexOf returns the index of a routine, and adds the routine if this is its first mention.
func (p *parser) indexOf(key string, r paths.Routine, mention sourceLine) int {
	if _, known := p.indexes[key]; !known {
		p.indexes[key] = len(p.routines)
		p.routines = append(p.routines, r)
		p.mentions = append(p.mentions, mention)
	}
	return p.indexes[key]
}

// inTreeOrder sorts routines as a [paths.Tree] has them, and renumbers their calls to match.
// The routines of a text can then be compared with those of a grid by index.
func inTreeOrder(routines []paths.Routine) []paths.Routine {
	order := routineOrder{unsorted: routines, newIndexes: map[int]int{}}
	order.add(0)

	var blocks []int
	for i, r := range routines {
		if r.IsBlock() {
			blocks = append(blocks, i)
		}
	}
	slices.SortFunc(blocks, func(a, b int) int { return strings.Compare(routines[a].Name, routines[b].Name) })
	for _, i := range blocks {
		order.add(i)
	}

	// The islands that are called come in the order of the calls, and then any that are not.
	order.addCallees()
	for i := range routines {
		order.add(i)
		order.addCallees()
	}
	return order.sorted
}

// A routineOrder is a list of routines that is being put in a new order.
type routineOrder struct {
	unsorted, sorted []paths.Routine
	newIndexes       map[int]int // by the old index
	renumbered       int         // how many of the sorted routines have had their calls renumbered
}

// add appends a routine unless it is there already, and returns its new index.
func (o *routineOrder) add(old int) int {
	if _, added := o.newIndexes[old]; !added {
		o.newIndexes[old] = len(o.sorted)
		o.sorted = append(o.sorted, o.unsorted[old])
	}
	return o.newIndexes[old]
}

// addCallees renumbers the calls of the routines so far, and appends each routine that they call.
func (o *routineOrder) addCallees() {
	for ; o.renumbered < len(o.sorted); o.renumbered++ {
		o.sorted[o.renumbered].Path.Each(func(n *paths.Node) {
			if n.IsLiteralCall() {
				n.Callee = o.add(n.Callee)
			}
		})
	}
}
