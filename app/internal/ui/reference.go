package ui

import (
	"cmp"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A Reference describes instructions as they behave in one program.
type Reference struct {
	// UntilPops is true if the program's U takes its condition off the stack.
	UntilPops bool
	// CallEffect and CallHelp are those of the block that is called, where they are known.
	CallEffect, CallHelp string
}

// Title returns an instruction's mnemonic and name.
func Title(in vm.Instr) string { return in.Brief() + " · " + i18n.Of(in.Info().Name) }

// Effect returns an instruction's effect on the data stack, or "".
func (r Reference) Effect(in vm.Instr) string {
	if in.Op() == vm.Until && r.UntilPops {
		return "c →"
	}
	if in.Op() == vm.CallBlock {
		return r.CallEffect
	}
	return in.Info().Effect
}

// Describe returns an instruction's title, stack effect and help.
func (r Reference) Describe(in vm.Instr) []*Text {
	effect := i18n.T("Leaves the data stack alone")
	if r.Effect(in) != "" {
		effect = i18n.T("Stack: %s", r.Effect(in))
	} else if in.Op() == vm.CallBlock {
		effect = i18n.T("What it does to the stack depends on the block")
	}
	help := cmp.Or(i18n.Translate(r.CallHelp), i18n.Of(in.Info().Help))
	return []*Text{Heading(Title(in)), Caption(effect), NewText(help)}
}

// DescribeBlock returns a block's name, and its stack effect and help if it has them.
func DescribeBlock(b outline.Block) []*Text {
	lines := []*Text{Heading(b.Name)}
	if b.Effect.Known {
		lines = append(lines, Caption(i18n.T("Stack: %s", b.Effect)))
	}
	if b.Help != "" {
		lines = append(lines, NewText(i18n.Translate(b.Help)))
	}
	return lines
}
