package text

import (
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// allShared returns every shared name of a program.
func allShared(routines []paths.Routine, ofSetup vm.NodeNames) map[string]bool {
	shared := map[string]bool{}
	for _, name := range ofSetup.All() {
		shared[name] = true
	}
	for _, r := range routines {
		r.Path.Each(func(n *paths.Node) {
			if block, name := instr.SplitLabel(n.Instr.Label()); block == "" && name != "" {
				shared[name] = true
			}
		})
	}
	return shared
}

// scopeOf returns the scope that the parser will find for the text of a routine, whose laid tiles are hidden.
func scopeOf(r paths.Routine, shared map[string]bool) Scope {
	s := Scope{block: r.Name, shared: shared, own: map[string]bool{}}
	if !r.IsBlock() {
		return s
	}
	for _, input := range names.InputNames(r) {
		s.own[input] = true
	}
	r.Path.Each(func(n *paths.Node) {
		block, name := instr.SplitLabel(n.Instr.Label())
		if n.Is(vm.Store) && !n.Doubted && block == r.Name && !shared[name] {
			s.own[name] = true
		}
	})
	return s
}

// spell returns the shortest way to write a label in a scope.
func (s Scope) spell(label string) string {
	block, name := instr.SplitLabel(label)
	if meant, _ := s.labelOf(name); meant == label {
		return name
	}
	if block == "" {
		return sharedKeyword + "." + name
	}
	return spellCallee(block) + "." + name
}

// spellAccess returns the name or the pointer of an L or an S.
func (s Scope) spellAccess(in vm.Instr) string {
	if in.Label() == "" {
		return afterLetter(in)
	}
	return s.spell(in.Label())
}

// spellCallee quotes the name of a block if it would be taken for a word of the outline.
func spellCallee(name string) string {
	_, isOperation := operations[strings.ToLower(name)]
	if isOperation || instr.CheckValueName(name) != nil {
		return vm.Text(name).String()
	}
	return spellName(name)
}

// undeclared returns the shared names that the parser would not know to be shared.
func undeclared(routines []paths.Routine, shared map[string]bool, ofSetup vm.NodeNames) (needed []string) {
	implied := sharedWithoutDeclaration(routines, ofSetup)
	for _, name := range slices.Sorted(maps.Keys(shared)) {
		if !implied[name] {
			needed = append(needed, name)
		}
	}
	return needed
}

// compoundOperator returns the operator of an assignment such as "x += F", and F. It returns "" for any other.
// A pointer is always written out, as in "prim = prim + 1".
func compoundOperator(store *paths.Node, value paths.Path) (operator string, operand paths.Path) {
	label := store.Instr.Label()
	if label == "" || len(value) < 3 || value[0].Instr.Label() != label {
		return "", nil
	}
	operator = operationName(value.Last().Instr) + "="
	operand = value[1 : len(value)-1]
	if assignmentOperators[operator] == "" || FormulaLength(operand) != len(operand) {
		return "", nil
	}
	return operator, operand
}

// FormulaSpeller returns a function that spells a formula of one of some routines, as their outline would.
func FormulaSpeller(routines []paths.Routine, ofSetup vm.NodeNames) func(in paths.Routine, formula paths.Path) string {
	shared := allShared(routines, ofSetup)
	return func(in paths.Routine, formula paths.Path) string { return scopeOf(in, shared).spellFormulas(formula) }
}
