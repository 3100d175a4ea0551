package outline

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Block is a named block as it lies on the grid.
type Block struct {
	vm.Block
	Help    string   // the note on its entry
	Cells   []vm.Pos // its tiles
	Bounds  vm.Rect
	Callers []vm.Pos // the tiles that name it, in reading order
	Effect  Effect
}

// Blocks returns the program's blocks, in the order of their names.
func (m *Map) Blocks() (all []Block) {
	blocks := m.grid.Blocks()
	if len(blocks) == 0 {
		return nil
	}
	callers := map[string][]vm.Pos{}
	for cell, in := range m.grid.All() {
		if in.Op() == vm.CallBlock {
			callers[in.Callee()] = append(callers[in.Callee()], cell)
		}
	}
	effects := m.effects()
	for _, named := range blocks {
		b := Block{Block: named, Help: helpIn(m.file.Notes[named.Entry.Pos]), Callers: callers[named.Name], Effect: effects[named.Name]}
		if Place(m.file, named.Entry.Pos) != "" {
			b.Help = ""
		}
		b.Cells, b.Bounds = m.reachedFrom(named.Entry)
		slices.SortFunc(b.Callers, vm.Pos.Compare)
		all = append(all, b)
	}
	return all
}

// reachedFrom returns the tiles on the paths from a pose, and the bounds of those and of their open ends.
func (m *Map) reachedFrom(entry vm.Pose) (cells []vm.Pos, bounds vm.Rect) {
	seen := map[vm.Pose]bool{entry: true}
	listed := map[vm.Pos]bool{}
	bounds = vm.Span(entry.Pos, entry.Pos)
	for queue := []vm.Pose{entry}; len(queue) > 0; queue = queue[1:] {
		cell := queue[0].Pos
		bounds = bounds.Union(vm.Span(cell, cell))
		if m.grid.Has(cell) && !listed[cell] {
			cells = append(cells, cell)
			listed[cell] = true
		}
		for _, next := range m.exits(queue[0]) {
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return cells, bounds
}

// CheckNewName reports why a new block cannot have a name, if it cannot.
func CheckNewName(g vm.Grid, name string) error {
	if _, taken := g.Entry(name); taken {
		return phrase.New("there is a block called %s already", vm.Text(name))
	}
	return instr.CheckName(name)
}

// FreeName returns a name, with a number after it if that is needed to make it new.
func FreeName(name string, taken func(string) bool) string {
	stem := []rune(name)
	for n := 2; taken(name); n++ {
		name = fmt.Sprint(string(stem[:min(len(stem), instr.MaxName-6)]), " ", n)
	}
	return name
}

// addBlock lays a piece as an island, wherever that keeps the whole program smallest.
func (w *work) addBlock(name string, p Piece) {
	m := w.survey()
	size := func(s *shape) float64 {
		return cost(vm.Span(vm.Pos{}, vm.Pos{X: s.length + 3, Y: s.width()}), s.wires, 0) + float64(s.area())
	}
	s := slices.MinFunc(newPlanner(24, 0.6).snakes(p.path, []float64{1.5, 2.2, 3}, toRight), func(a, b *shape) int { return cmp.Compare(size(a), size(b)) })
	corner := m.freeSpace(s.length, s.width())
	entry := vm.Pose{Pos: corner.Sub(vm.Pos{Y: s.left}), Heading: vm.Right}
	cells := map[*node]vm.Pos{}
	w.set(func(grid *vm.Builder) {
		for cell, n := range s.cells(entry) {
			grid.Set(cell, n.in)
			if !n.wire && !n.in.IsEmpty() {
				cells[n] = cell
			}
		}
	})
	w.file.Program.Grid = w.grid().WithBlocks(append(w.grid().Blocks(), vm.Block{Name: name, Entry: entry}))
	w.record(p, cells)
}

// freeSpace returns the top left corner of a rectangle that is clear of every routine.
func (m *Map) freeSpace(width, height int) (best vm.Pos) {
	const mostTried, growth = 40, 4
	margin := vm.Pos{X: 2, Y: 2}
	whole := m.grid.Bounds().Union(vm.Rect{Min: vm.Pos{Y: -1}})
	boxes := []vm.Rect{}
	for _, entry := range m.entries {
		_, box := m.reachedFrom(entry)
		whole = whole.Union(box)
		boxes = append(boxes, box)
	}
	boxes[0] = boxes[0].Union(vm.Rect{Min: vm.Pos{Y: -1}}) // the start arrow
	neighbours := append(slices.Clone(boxes[max(len(boxes)-mostTried, 0):]), whole)
	for at := range m.stops { // a path grows at its end
		if op := m.grid.At(at.Pos).Op(); op == vm.Empty || op == vm.Halt || op == vm.Return {
			boxes = append(boxes, vm.Span(at.Pos, ahead(at, growth).Pos))
		}
	}
	least := math.Inf(1)
	for _, beside := range append(neighbours, vm.Rect{Min: whole.Min.Sub(vm.Pos{Y: growth}), Max: whole.Max.Add(vm.Pos{X: growth})}) {
		for _, corner := range []vm.Pos{{X: beside.Max.X + 1 + margin.X, Y: beside.Max.Y}, {X: beside.Min.X, Y: beside.Min.Y - 1 - margin.Y}} {
			box := vm.Span(corner, corner.Add(vm.Pos{X: width - 1, Y: 1 - height}))
			around := vm.Rect{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}
			clear := around.Min.InRange() && around.Max.InRange() && !slices.ContainsFunc(boxes, around.Overlaps)
			for range m.grid.Within(around) {
				clear = false
				break
			}
			if c := cost(whole.Union(box), 0, 0); clear && c < least {
				best = corner
				least = c
			}
		}
	}
	return best
}

// NewBlock starts a block that has only a marked place and a Q.
func (m *Map) NewBlock(name string) (Edit, error) {
	if err := CheckNewName(m.grid, name); err != nil {
		return Edit{}, err
	}
	w := m.begin()
	w.addBlock(name, Piece{path: path{place(bodyPlace), tile("Q")}})
	e, err := w.finish()
	e.First, _ = e.File.Program.Grid.Entry(name)
	return e, err
}

// MakeBlock moves the selected stretch to an island of its own, and puts a call in its place.
func (m *Map) MakeBlock(selection vm.Grid, name string) (Edit, error) {
	s, err := m.selected(selection)
	if err = cmp.Or(CheckNewName(m.grid, name), err); err != nil {
		return Edit{}, err
	}
	s = s.withoutEnd()
	body := slices.Clone(s.nodes())
	if early := body.firstOf(vm.Return); early != nil {
		return Edit{}, phrase.New("the Q at %s would return from the new block instead", early.at.Pos)
	}
	loops := 0
	for _, n := range body {
		loops += map[vm.Op]int{vm.Repeat: 1, vm.Until: -1}[n.in.Op()]
		if loops < 0 || n.is(vm.End) {
			return Edit{}, phrase.New("the %s at %s would act on the frame of the call", n.in.Brief(), n.at.Pos)
		}
	}
	if loops > 0 && !body.ends() || len(body) == 0 {
		return Edit{}, errNoStretch
	}
	w := m.begin()
	if err := w.replace(s, Piece{path: path{{in: vm.CallOf(name)}}}); err != nil {
		return Edit{}, err
	}
	w.addBlock(name, Piece{path: body.endedBy("Q"), source: m})
	return w.finish()
}

func (p path) firstOf(op vm.Op) *node {
	nodes := p.flat()
	if i := slices.IndexFunc(nodes, func(n *node) bool { return n.is(op) }); i >= 0 {
		return nodes[i]
	}
	return nil
}

// IslandEntry returns where the island that holds a cell is entered, if it is one
// that literals call, or one that nothing reaches.
func (m *Map) IslandEntry(cell vm.Pos, island vm.Grid) (vm.Pose, bool) {
	for _, at := range m.callers() {
		if cells, _ := m.reachedFrom(m.calls[at].target); slices.Contains(cells, cell) {
			return m.calls[at].target, true
		}
	}
	if m.Ways(cell) != nil {
		return vm.Pose{}, false
	}
	if p, err := m.Lift(island); err == nil && island.Len() > 1 {
		first := p.path[0]
		if len(first.lead) == 0 {
			return first.at, true
		}
		for h := range vm.Heading(4) {
			at := vm.Pose{Pos: first.lead[0], Heading: h}
			if cells, _ := survey(m.file, []vm.Pose{at}).reachedFrom(at); len(cells) == island.Len() && !island.Has(ahead(at, -1).Pos) {
				return at, true
			}
		}
	}
	return vm.Pose{Pos: cell}, true
}

// LiteralCalls counts the calls that three literals aim at a pose.
func (m *Map) LiteralCalls(at vm.Pose) (n int) {
	for _, c := range m.calls {
		if c.target == at {
			n++
		}
	}
	return n
}

// DeleteBlock removes a block's name and its tiles, but not those that another path uses. Its callers stay.
func (m *Map) DeleteBlock(name string) Edit {
	entry, _ := m.grid.Entry(name)
	cells, _ := m.reachedFrom(entry)
	w := m.begin()
	w.file.Program.Grid = m.grid.WithBlocks(slices.DeleteFunc(m.grid.Blocks(), func(b vm.Block) bool { return b.Name == name }))
	rest := Survey(w.file)
	gone := map[vm.Pos]bool{}
	w.set(func(grid *vm.Builder) {
		for _, cell := range cells {
			gone[cell] = rest.Ways(cell) == nil
			if gone[cell] {
				grid.Set(cell, vm.Instr{})
			}
		}
	})
	w.forget(gone)
	e, _ := w.finish() // it has only shrunk
	return e
}

// Rename changes the names of some blocks, with their callers and their cases.
func Rename(f gridfile.File, names map[string]string) gridfile.File {
	grid := f.Program.Grid.Edit()
	blocks := f.Program.Grid.Blocks()
	for cell, in := range f.Program.Grid.All() {
		if to, renamed := names[in.Callee()]; renamed {
			grid.Set(cell, vm.CallOf(to))
		}
	}
	for i, b := range blocks {
		blocks[i].Name = cmp.Or(names[b.Name], b.Name)
	}
	f.Program.Grid = grid.Grid().WithBlocks(blocks)
	f.Cases = slices.Clone(f.Cases)
	for i, c := range f.Cases {
		f.Cases[i].Script.Block = cmp.Or(names[c.Script.Block], c.Script.Block)
	}
	return f
}

// helpIn returns the part of an entry's note that is about the block, and not about its first statement.
func helpIn(note string) string {
	if !strings.Contains(note, statementMark) {
		return note
	}
	c := readNote(note, true)
	return strings.TrimSpace(strings.Join(append(c.aboveHeading, c.besideHeading), "\n"))
}
