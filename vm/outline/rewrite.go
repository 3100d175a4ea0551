package outline

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Rewrite makes the program say what an edited outline does. Only the parts that differ are
// laid out again. The text's comments become the notes of the tiles on the paths. Breakpoints
// stay with their lines, and a block that has been renamed keeps its cases.
// An error in the text is a [*gridfile.Error].
func (m *Map) Rewrite(text string) (Edit, error) {
	text, err := gridfile.ReadText(strings.NewReader(text))
	if err != nil {
		return Edit{}, err
	}
	wanted, err := parseProgram(text)
	if err != nil {
		return Edit{}, err
	}
	if wanted.routines == nil {
		f := m.file
		f.Program.Grid = wanted.file.Program.Grid
		f.Notes = wanted.file.Notes
		f.Comments = m.withoutGenerated(wanted.file.Comments)
		if _, irregular := m.Lines(); irregular == nil { // the text did not show the file's own
			f.Comments = slices.Concat(m.file.Comments, f.Comments)
		}
		return Edit{File: f, To: stays}, nil
	}

	if renames := m.renamesIn(wanted.routines); len(renames) > 0 {
		m = Survey(Rename(m.file, renames))
	}
	e := m.become(wanted.routines)
	after := Survey(e.File)
	e.File = after.annotated(wanted)
	e.File.Breakpoints = m.breakpointsAfter(e, after)
	return e, nil
}

// become changes as little as it can, and otherwise lays everything out afresh.
func (m *Map) become(wanted []routine) Edit {
	if e, ok := m.patch(wanted); ok {
		return e
	}
	old := m.tree()
	if old.fault != nil { // what was a tangle is all replaced, and none of it is left as strays
		bare := m.file
		bare.Program.Grid = vm.Grid{}
		bare.Notes = nil
		bare.Breakpoints = nil
		return Survey(bare).layOut(tree{}, wanted)
	}
	for i, r := range wanted {
		if r.name != "" {
			i = slices.IndexFunc(old.routines, func(other routine) bool { return other.name == r.name })
		}
		if i >= 0 && i < len(old.routines) && old.routines[i].name == r.name {
			inherit(r.path, old.routines[i].path)
		}
	}
	return m.layOut(old, wanted)
}

// Check returns the error that [Map.Rewrite] would find in a text.
func Check(text string) error {
	_, err := parseProgram(text)
	return err
}

// parseProgram refuses the keys that a file may have among its lines, since an edit would drop them.
func parseProgram(text string) (source, error) {
	for i, line := range strings.Split(text, "\n") {
		if l := (lexer{line: line, number: i + 1}); l.next() == "tiles" {
			break
		} else if keyLine.MatchString(line) {
			return source{}, l.fail(phrase.New("this is not a part of the program: the list, the stack and the rest are set under Setup"))
		}
	}
	return parse(text)
}

func stays(p vm.Pos) (vm.Pos, bool) { return p, true }

// patch makes one change after another, and gives up if there are many or if islands come or go.
func (m *Map) patch(wanted []routine) (e Edit, ok bool) {
	const mostChanges = 40
	e = Edit{File: m.file, To: stays}
	for range mostChanges {
		step, done, ok := m.firstChange(wanted)
		if done || !ok {
			return e, done
		}
		earlier := e.To
		e = step
		m = Survey(step.File)
		e.To = func(p vm.Pos) (vm.Pos, bool) {
			if p, kept := earlier(p); kept {
				return step.To(p)
			}
			return p, false
		}
	}
	return Edit{}, false
}

func (m *Map) firstChange(wanted []routine) (e Edit, done, ok bool) {
	t := m.tree()
	named := func(routines []routine, name string) bool {
		return slices.ContainsFunc(routines, func(r routine) bool { return r.name == name })
	}
	if t.fault != nil {
		return e, false, false
	}
	for _, r := range t.routines {
		if r.name != "" && !named(wanted, r.name) {
			return m.DeleteBlock(r.name), false, len(m.calls) == 0
		}
	}
	for _, r := range wanted {
		if r.name != "" && !named(t.routines, r.name) {
			if len(m.calls) > 0 || slices.ContainsFunc(r.path.flat(), func(n *node) bool { return n.callee != 0 }) {
				return e, false, false
			}
			w := m.begin()
			w.addBlock(r.name, Piece{path: r.path.deepCopy(), source: m})
			e, err := w.finish()
			return e, false, err == nil
		}
	}
	if len(t.routines) != len(wanted) {
		return e, false, false
	}
	for i, r := range wanted {
		if s, with, differ := firstDifference(t.routines[i].path, r.path); differ {
			with = with.deepCopy()
			inherit(with, s.nodes())
			e, err := m.replace(s, Piece{path: with, closed: s.to == len(s.path)})
			return e, false, err == nil
		}
	}
	return e, true, true
}

func (p path) deepCopy() (fresh path) {
	for _, n := range p {
		twin := *n
		twin.arms = nil
		twin.laid = false
		for _, arm := range n.arms {
			twin.arms = append(twin.arms, arm.deepCopy())
		}
		fresh = append(fresh, &twin)
	}
	return fresh
}

// alike compares two paths' nodes, but not the literals that aim a call, nor what is in their arms.
func alike(a path, i int, b path, j int) bool {
	aims := func(p path, i int) bool {
		return slices.ContainsFunc(p[i+1:min(i+4, len(p))], func(n *node) bool { return n.callee != 0 })
	}
	if aims(a, i) || aims(b, j) {
		return aims(a, i) == aims(b, j)
	}
	return a[i].sameTile(b[j])
}

// firstDifference returns the first stretch of a path that must change, and what to.
func firstDifference(old, wanted path) (s stretch, with path, differ bool) {
	// Parts that are alike for so long are taken to be the same part.
	const anchor, furthest = 4, 200
	i := 0
	for ; i < min(len(old), len(wanted)) && alike(old, i, wanted, i); i++ {
		for arm := range old[i].arms {
			s, with, differ = firstDifference(old[i].arms[arm], wanted[i].arms[arm])
			if differ {
				return s, with, true
			}
		}
	}
	if i == len(old) && i == len(wanted) {
		return s, nil, false
	}
	if i == len(old) || i == len(wanted) { // an F that ends one path goes on in the other
		i--
	}
	inStep := func(a, b int) bool {
		for k := 0; a+k < len(old) && b+k < len(wanted) && alike(old, a+k, wanted, b+k); k++ {
			if k+1 == anchor || a+k+1 == len(old) && b+k+1 == len(wanted) {
				return true
			}
		}
		return false
	}
	oldEnd := len(old)
	wantedEnd := len(wanted)
search:
	for skipped := 1; skipped <= furthest; skipped++ {
		for a := range skipped + 1 {
			if inStep(i+a, i+skipped-a) {
				oldEnd = i + a
				wantedEnd = i + skipped - a
				break search
			}
		}
	}
	// Both sides must have whole loops and whole calls, so widen them together.
	for {
		a := stretch{old, i, oldEnd, nil}.withWholeLoops().withWholeCalls()
		b := stretch{wanted, i, wantedEnd, nil}.withWholeLoops().withWholeCalls()
		back := i - min(a.from, b.from)
		on := max(a.to-oldEnd, b.to-wantedEnd)
		if back == 0 && on == 0 {
			return a, b.nodes(), true
		}
		i, oldEnd, wantedEnd = i-back, oldEnd+on, wantedEnd+on
		if oldEnd >= len(old) || wantedEnd >= len(wanted) {
			oldEnd = len(old)
			wantedEnd = len(wanted)
		}
	}
}

// inherit makes new nodes stand for the old ones that they resemble, so that those keep their marks.
func inherit(fresh, old path) {
	const furthest = 30
	rest := old.flat()
	for _, n := range fresh.flat() {
		if i := slices.IndexFunc(rest[:min(len(rest), furthest)], n.sameTile); i >= 0 && !n.in.IsEmpty() {
			n.laid = true
			n.at = rest[i].at
			n.lead = rest[i].lead
			rest = slices.Delete(rest, i, i+1)
		}
	}
}
