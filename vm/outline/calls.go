package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file turns one kind of call into another.

// callAt returns a tree, the stretch of the named call on a cell, and the index of the routine that it calls.
func (m *Map) callAt(cell vm.Pos) (t tree, s stretch, callee int, err error) {
	name := m.grid.At(cell).Callee()
	t = m.tree()
	if t.fault != nil {
		return t, s, 0, t.fault
	}
	callee = slices.IndexFunc(t.routines, func(r routine) bool { return r.name == name })
	if callee <= 0 {
		return t, s, 0, phrase.New("there is no block called %s", vm.Text(name))
	}
	s, found := t.locate(cell)
	if !found {
		err = phrase.New("no path reaches the call at %s", cell)
	}
	return t, s, callee, err
}

// endedByE returns a copy of a block's path with no Q, which it can if each is the last thing that the block does.
func (p path) endedByE() (path, error) {
	p = slices.Clone(p)
	if p.last().is(vm.Return) {
		p[len(p)-1] = &node{in: vm.MustParse("E"), laid: p.last().laid, at: p.last().at}
	} else if p.last().is(vm.If) && p.firstOf(vm.Return) != nil {
		p = append(p, tile("E"))
	}
	if i := len(p) - 2; i >= 0 && p[i].is(vm.If) && p.last().is(vm.End) {
		branch := *p[i]
		branch.arms = slices.Clone(branch.arms)
		for j, arm := range branch.arms {
			var err error
			branch.arms[j], err = arm.endedByE()
			if err != nil {
				return nil, err
			}
		}
		p[i] = &branch
	}
	if early := p.firstOf(vm.Return); early != nil {
		return nil, phrase.New("the block returns early, by the Q at %s, which cannot be done without a Q", early.at.Pos)
	}
	if open := p.openLoop(); open != nil && p.last().is(vm.End) {
		return nil, phrase.New("the block returns from inside the R at %s, which cannot be done without a Q", open.at.Pos)
	}
	return p, nil
}

// openLoop returns an R of a path that has no U.
func (p path) openLoop() *node {
	var open path
	for _, n := range p {
		if n.is(vm.Repeat) {
			open = append(open, n)
		} else if n.is(vm.Until) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return open.firstOf(vm.Repeat)
}

// Inline puts a copy of a block in the place of the call on a cell. The block stays.
func (m *Map) Inline(cell vm.Pos) (Edit, error) {
	t, s, callee, err := m.callAt(cell)
	if err != nil {
		return Edit{}, err
	}
	body, err := t.routines[callee].path.endedByE()
	if err != nil {
		return Edit{}, err
	}
	if !body.last().is(vm.End) {
		return Edit{}, phrase.New("the block does not end by returning")
	}
	body = body[:len(body)-1]
	if len(body) > 0 { // its help stays with the block
		first := *body[0]
		first.laid, body[0] = false, &first
	}
	return m.replace(s, Piece{path: body})
}

// ExpandCall turns the named call on a cell into the paper's three literals and K, and the block's Q tiles into E.
func (m *Map) ExpandCall(cell vm.Pos) (Edit, error) {
	t, s, callee, err := m.callAt(cell)
	if err != nil {
		return Edit{}, err
	}
	k := tile("K")
	k.callee = callee
	expanded := slices.Concat(s.path[:s.from], path{tile("P0"), tile("P0"), tile("P0"), k}, s.path[s.to:])
	t.substitute(s, expanded)
	t.routines[callee].path, err = t.routines[callee].path.endedByE()
	if err != nil {
		return Edit{}, err
	}
	return m.become(t.routines), nil
}

// substitute puts another path in the place of the one that a stretch is of.
func (t tree) substitute(s stretch, with path) {
	same := func(p path) bool { return &p[0] == &s.path[0] }
	if s.owner != nil {
		s.owner.arms[slices.IndexFunc(s.owner.arms, same)] = with
		return
	}
	t.routines[slices.IndexFunc(t.routines, func(r routine) bool { return same(r.path) })].path = with
}

// byName returns a copy of a path in which calls by literals go by name, where nameOf gives one.
func (p path) byName(nameOf func(callee int) string) (named path) {
	for _, n := range p {
		twin := *n
		twin.arms = nil
		for _, arm := range n.arms {
			twin.arms = append(twin.arms, arm.byName(nameOf))
		}
		if n.callee != 0 && nameOf(n.callee) != "" {
			named = named.withoutPlaces()
			named, twin.in, twin.callee = named[:len(named)-3], vm.CallOf(nameOf(n.callee)), 0
		}
		named = append(named, &twin)
	}
	return named
}

// CallByName turns the calls that literals aim at a block into named ones.
func (m *Map) CallByName(name string) (Edit, error) {
	t := m.tree()
	if t.fault != nil {
		return Edit{}, t.fault
	}
	wanted := slices.Clone(t.routines)
	for i, r := range wanted {
		wanted[i].path = r.path.byName(func(callee int) string { return map[bool]string{true: name}[t.routines[callee].name == name] })
	}
	return m.become(wanted), nil
}
