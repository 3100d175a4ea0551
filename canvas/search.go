package canvas

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Search returns the choices that a query could mean, best first: what it spells or is the word on,
// then mnemonics that it starts, then names and help that hold it. With nil
// choices it searches every instruction, and a value finds its literal.
func Search(query string, choices []vm.Instr, translate func(string) string) (found []vm.Instr) {
	open := choices == nil
	if open {
		choices = instr.All()
	}
	offer := func(in vm.Instr) {
		if !slices.ContainsFunc(found, in.Equal) && (open || slices.ContainsFunc(choices, in.Equal)) {
			found = append(found, in)
		}
	}
	query = strings.TrimSpace(query)
	for _, in := range spelledBy(query) {
		offer(in)
	}
	query = strings.ToLower(query)
	holds := func(p phrase.Phrase) bool {
		return len(query) > 1 && strings.Contains(strings.ToLower(p.In(translate)), query)
	}
	for _, matches := range []func(vm.Instr) bool{
		func(in vm.Instr) bool { return strings.HasPrefix(strings.ToLower(in.String()), query) },
		func(in vm.Instr) bool {
			return len(query) > 1 && strings.HasPrefix(strings.ToLower(in.Info().Name.In(translate)), query)
		},
		func(in vm.Instr) bool { return holds(in.Info().Name) || holds(in.Info().Category.Name()) },
		func(in vm.Instr) bool { return len(query) > 3 && holds(in.Info().Help) },
	} {
		for _, in := range choices {
			if matches(in) {
				offer(in)
			}
		}
	}
	return found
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
	literal, err := gridfile.ParseInstr(strings.TrimSpace(query))
	if err != nil {
		literal, err = gridfile.ParseInstr("P" + strings.TrimSpace(query))
	}
	if err == nil && literal.Op() == vm.Push && g.offers(literal) && !slices.ContainsFunc(found, literal.Equal) {
		found = slices.Insert(found, 0, literal)
	}
	name, quoted := strings.CutPrefix(strings.ToLower(strings.TrimSpace(query)), `k"`)
	if len(name) < 2 && !quoted && name != "k" {
		return found
	}
	var starting, holding []vm.Instr
	for _, call := range g.Calls {
		switch callee := strings.ToLower(call.Callee()); {
		case slices.ContainsFunc(found, call.Equal) || !g.offers(call):
		case callee == name:
			starting = slices.Insert(starting, 0, call)
		case strings.HasPrefix(callee, name):
			starting = append(starting, call)
		case strings.Contains(callee, name) || name == "k":
			holding = append(holding, call)
		}
	}
	// What the text spells stays first, so that a block's name never hides a mnemonic.
	spelled := 0
	if _, err := gridfile.ParseInstr(query); err == nil {
		spelled = min(len(found), 1)
	}
	return slices.Concat(found[:spelled], starting, found[spelled:], holding)
}

func (g *Grid) offers(in vm.Instr) bool {
	return g.Choices == nil || slices.ContainsFunc(g.Choices, in.Equal) || in.Op() != vm.Blank && g.Allows != nil && g.Allows(in)
}
