package edit

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Signature is what a block takes and gives, by name.
type Signature struct {
	Inputs []string
	Result string // the formula that the block ends by returning, or ""
}

// Signatures returns that of each block of a regular program.
func Signatures(m *paths.Map) map[string]Signature {
	t := m.Tree()
	if t.Irregular != nil {
		return nil
	}
	routines := names.Hide(t.Routines)
	paths.MarkEffects(routines, m.File.Program.UntilPops)
	spell := text.FormulaSpeller(t.Routines, m.Grid.NodeNames())
	signatures := map[string]Signature{}
	for _, r := range routines[1:] {
		signatures[r.Name] = Signature{Inputs: names.InputNames(r), Result: spell(r, resultOf(r).Nodes())}
	}
	return signatures
}

// resultOf returns the formula before the Q or the E that ends a block. It may be empty.
func resultOf(block paths.Routine) paths.Stretch {
	s := paths.Stretch{Path: block.Path, From: len(block.Path), To: len(block.Path)}.WithoutEnd()
	s.From -= text.FormulaLength(block.Path[:s.To])
	return s
}

// SetSignature changes the inputs and the result of a block. An input whose name is new takes over
// from one in the same position whose name is gone. The callers are left as they are.
func SetSignature(m *paths.Map, block string, wanted Signature, context text.Context) (Result, []string, error) {
	old, exists := Signatures(m)[block]
	if !exists {
		missing := phrase.New("there is no block called %s", vm.Text(block))
		return Result{}, nil, cmp.Or[error](m.Tree().Irregular, missing)
	}
	var labels []string
	renames := map[string]string{}
	for i, name := range wanted.Inputs {
		if err := instr.CheckValueName(name); err != nil {
			return Result{}, nil, err
		}
		if slices.Contains(wanted.Inputs[:i], name) {
			return Result{}, nil, phrase.New("there is a value called %s already", name)
		}
		labels = append(labels, instr.OwnLabel(block, name))
		isNew := !slices.Contains(Labels(m), labels[i])
		if isNew && i < len(old.Inputs) && !slices.Contains(wanted.Inputs, old.Inputs[i]) {
			renames[instr.OwnLabel(block, old.Inputs[i])] = labels[i]
		}
	}

	m = paths.Survey(relabelled(m.File, renaming(renames)))
	t := m.Tree()
	routines := names.Hide(t.Routines)
	paths.MarkEffects(routines, context.UntilPops)
	r := &routines[paths.IndexOfBlock(routines, block)]
	r.Path = slices.Concat(names.TakeInputs(labels), r.Path[len(names.Inputs(*r)):])

	var borrowed []string
	if wanted.Result != old.Result {
		site := text.Site{Context: context, Routines: names.Reveal(routines), Cell: r.Path.Last().At.Pos}
		formula, needed, err := text.ParseCondition(wanted.Result, site)
		if err != nil {
			return Result{}, nil, err
		}
		s := resultOf(*r)
		if s.ReachesEnd() {
			return Result{}, nil, phrase.New("the block does not end by returning")
		}
		r.Path = slices.Concat(r.Path[:s.From], formula, r.Path[s.To:])
		borrowed = needed
	}

	laid, err := names.Lay(names.Reveal(routines), m.File, names.Made(t.Routines))
	if err != nil {
		return Result{}, nil, err
	}
	result := relaid(Unchanged(m.File), m, t, laid)
	return result, borrowed, nil
}

// exchangingNames prepares some tiles of one block to become another. The own names that they share with the
// rest of their block become the new block's inputs and results. It returns the new body, and its call.
func exchangingNames(from paths.Routine, part paths.Path, name string) (body, call paths.Path) {
	call = paths.Path{{Instr: vm.CallOf(name)}}
	if !from.IsBlock() {
		return part, call
	}
	takes, gives := names.Exchange(from, part)
	body = slices.Concat(names.TakeInputs(takes), part)
	if !part.Ends() {
		body = append(body, loads(gives)...)
		call = append(call, names.TakeInputs(gives)...)
	}
	return movingBlocks(map[string]string{from.Name: name}).path(body), append(loads(takes), call...)
}

func loads(labels []string) (path paths.Path) {
	for _, label := range labels {
		path = append(path, &paths.Node{Instr: names.Get(label)})
	}
	return path
}
