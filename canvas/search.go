package canvas

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Search returns the choices that a query could mean, best first. Those that it spells
// come first, then those whose mnemonic or name it starts, then those that people
// call so, and then those whose name, category or help contains it. With nil choices it
// searches every instruction, and a value finds the tile that pushes it.
func Search(query string, choices []vm.Instr, translate func(string) string) (found []vm.Instr) {
	unrestricted := choices == nil
	if unrestricted {
		choices = instr.All()
	}
	offer := func(in vm.Instr) {
		allowed := unrestricted || slices.ContainsFunc(choices, in.Equal)
		if allowed && !slices.ContainsFunc(found, in.Equal) {
			found = append(found, in)
		}
	}

	query = strings.TrimSpace(query)
	for _, in := range spelledBy(query) {
		offer(in)
	}

	m := matcher{query: folded(query), translate: translate}
	bestFirst := []func(vm.Instr) bool{m.startsMnemonic, m.startsName, m.isCalled, m.inNameOrCategory, m.inHelp}
	for _, matches := range bestFirst {
		for _, in := range choices {
			if matches(in) {
				offer(in)
			}
		}
	}
	return found
}

// A short query would be found in nearly every text, so these are the least lengths that are looked for.
const (
	minNameQuery = 2
	minHelpQuery = 4
)

// A matcher compares a query with instructions, in the user's language and whatever the case.
type matcher struct {
	query     string // folded
	translate func(string) string
}

func (m matcher) lower(p phrase.Phrase) string { return folded(p.In(m.translate)) }

func (m matcher) within(p phrase.Phrase) bool { return strings.Contains(m.lower(p), m.query) }

func (m matcher) startsMnemonic(in vm.Instr) bool {
	return strings.HasPrefix(strings.ToLower(in.String()), m.query)
}

func (m matcher) startsName(in vm.Instr) bool {
	return len(m.query) >= minNameQuery && strings.HasPrefix(m.lower(in.Info().Name), m.query)
}

// isCalled also tries the English name, which is what a tile's face says in every language.
func (m matcher) isCalled(in vm.Instr) bool {
	return IsCalled(m.query, in.Info().Name, m.translate) || IsCalled(m.query, synonyms[synonymKey(in)], m.translate)
}

func (m matcher) inNameOrCategory(in vm.Instr) bool {
	return len(m.query) >= minNameQuery && (m.within(in.Info().Name) || m.within(in.Info().Category.Name()))
}

func (m matcher) inHelp(in vm.Instr) bool {
	return len(m.query) >= minHelpQuery && m.within(in.Info().Help)
}

// spelledBy returns the tiles that a word is the mnemonic of, with or without the first letter.
func spelledBy(word string) (tiles []vm.Instr) {
	for _, letter := range []string{"", "A", "P", "O", "G", "V"} {
		if in, err := gridfile.ParseInstr(letter + word); err == nil {
			tiles = append(tiles, in)
		}
	}
	return tiles
}

// Search is the function [Search] among the grid's choices and calls.
func (g *Grid) Search(query string) []vm.Instr {
	found := Search(query, g.Choices, g.Translate)
	literal, isLiteral := parseLiteral(strings.TrimSpace(query))
	if isLiteral && g.offers(literal) && !slices.ContainsFunc(found, literal.Equal) {
		found = slices.Insert(found, 0, literal)
	}

	// What the text spells stays first, so that a block's name never hides a mnemonic.
	spelled := 0
	if _, err := gridfile.ParseInstr(query); err == nil {
		spelled = min(len(found), 1)
	}
	starting, containing := g.searchCalls(query, found)
	if starting == nil && containing == nil {
		return found
	}
	return slices.Concat(found[:spelled], starting, found[spelled:], containing)
}

// parseLiteral reads a tile that pushes a value, with or without its P.
func parseLiteral(text string) (vm.Instr, bool) {
	in, err := gridfile.ParseInstr(text)
	if err != nil {
		in, err = gridfile.ParseInstr("P" + text)
	}
	return in, err == nil && in.Op() == vm.Push
}

// searchCalls returns the calls, other than those already found, whose block's name
// starts with a query or contains it. The query K finds every call.
func (g *Grid) searchCalls(query string, found []vm.Instr) (starting, containing []vm.Instr) {
	name, quoted := strings.CutPrefix(strings.ToLower(strings.TrimSpace(query)), `k"`)
	everyCall := name == "k"
	if len(name) < minNameQuery && !quoted && !everyCall {
		return nil, nil
	}

	for _, call := range g.Calls {
		if slices.ContainsFunc(found, call.Equal) || !g.offers(call) {
			continue
		}
		callee := strings.ToLower(call.Callee())
		switch {
		case callee == name:
			starting = slices.Insert(starting, 0, call)
		case strings.HasPrefix(callee, name):
			starting = append(starting, call)
		case strings.Contains(callee, name) || everyCall:
			containing = append(containing, call)
		}
	}
	return starting, containing
}

// offers reports whether the user may type an instruction.
func (g *Grid) offers(in vm.Instr) bool {
	if g.Choices == nil || slices.ContainsFunc(g.Choices, in.Equal) {
		return true
	}
	// A name would bring walks with it, which a lesson may not offer.
	return in.Op() != vm.Blank && in.Label() == "" && g.Allows != nil && g.Allows(in)
}
