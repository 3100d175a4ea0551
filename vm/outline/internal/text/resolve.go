package text

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/typo"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file decides what the names of a text refer to, once all of it has been read.
//
// A name is shared if Setup gives it, a "shared" line declares it, or the main routine sets it.
// Any other name that a block sets is the block's own, and so are its inputs.

// A Context is what a text may refer to without defining it.
type Context struct {
	SetupNames vm.NodeNames
	UntilPops  bool
	// Library returns the effects of the ready-made blocks, by name. It may be nil.
	Library func() map[string]paths.Effect
}

// A Scope is the names that may be written in one routine.
type Scope struct {
	block  string          // "" for the main routine and for islands
	shared map[string]bool // is shared by the scopes of a program
	own    map[string]bool
	owners map[string]string // a block for each name that is some block's own; only for errors
}

// storedNames returns the names, without a block, that the tiles of a path set.
func storedNames(path paths.Path) (stored []string) {
	path.Each(func(n *paths.Node) {
		label := strings.TrimPrefix(n.Instr.Label(), explicitlyShared)
		if n.Is(vm.Store) && n.Instr.Role() == instr.Uses && !strings.Contains(label, ".") {
			stored = append(stored, label)
		}
	})
	return stored
}

// sharedWithoutDeclaration returns the names that need no "shared" line.
func sharedWithoutDeclaration(routines []paths.Routine, ofSetup vm.NodeNames) map[string]bool {
	shared := map[string]bool{}
	for _, name := range ofSetup.All() {
		shared[name] = true
	}
	for _, r := range routines {
		if r.IsBlock() {
			continue
		}
		for _, name := range storedNames(r.Path) {
			shared[name] = true
		}
	}
	return shared
}

// resolveNames gives each name of a text its true label.
func resolveNames(source Source, context Context, mentions map[*paths.Node]mention) error {
	shared := sharedWithoutDeclaration(source.Routines, context.SetupNames)
	for _, name := range source.Shared {
		shared[name] = true
	}
	owners := map[string]string{}
	for _, r := range source.Routines[1:] {
		for _, name := range slices.Concat(names.InputNames(r), storedNames(r.Path)) {
			owners[name] = r.Name
		}
	}
	for _, r := range source.Routines {
		s := Scope{block: r.Name, shared: shared, own: map[string]bool{}, owners: owners}
		for _, input := range names.InputNames(r) {
			s.own[input] = true
		}
		if err := s.resolve(r.Path, mentions); err != nil {
			return err
		}
	}
	return nil
}

// resolve adds the names that a path brings into being, and then labels its tiles.
func (s Scope) resolve(path paths.Path, mentions map[*paths.Node]mention) error {
	for _, name := range storedNames(path) {
		switch {
		case s.block == "":
			s.shared[name] = true
		case !s.shared[name]:
			s.own[name] = true
		}
	}
	for _, n := range path.Flat() {
		if n.Instr.Role() != instr.Uses {
			continue
		}
		label, known := s.labelOf(n.Instr.Label())
		if where, written := mentions[n]; written && !known {
			return where.at.fail(s.errUnknown(label))
		}
		n.Instr = n.Instr.Labelled(label)
	}
	return nil
}

// labelOf returns the label that a name stands for, as it is written in this scope.
func (s Scope) labelOf(written string) (label string, known bool) {
	if name, isExplicit := strings.CutPrefix(written, explicitlyShared); isExplicit && !strings.Contains(name, ".") {
		return name, s.shared[name]
	}
	switch {
	case strings.Contains(written, "."):
		return written, true
	case s.own[written]:
		return instr.OwnLabel(s.block, written), true
	}
	return written, s.shared[written]
}

func (s Scope) errUnknown(name string) error {
	if in, isOperation := operations[strings.ToLower(name)]; isOperation && !isCommand(in) {
		return phrase.New("%s is a function, so it needs brackets: %s()", describe(name), name)
	}
	if owner := s.owners[name]; owner != "" {
		return phrase.New("%s belongs to the block %s: to share it, set it in the main path", describe(name), owner)
	}
	known := slices.Concat(slices.Sorted(maps.Keys(s.own)), slices.Sorted(maps.Keys(s.shared)))
	if meant := nearest(name, append(known, "prim", "sec", "ter")); meant != "" {
		return typo.Suggest(phrase.New("nothing sets %s", describe(name)), meant)
	}
	return phrase.New("nothing sets %s: give it a value first, or put it in quotes if it is text", describe(name))
}

// nearest allows more mistakes in a longer word.
func nearest(word string, candidates []string) string {
	return typo.Nearest(word, candidates, 1+utf8.RuneCountInString(word)/5)
}
