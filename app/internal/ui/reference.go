package ui

import (
	"cmp"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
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
func Title(in vm.Instr) string {
	name, _ := explain(in)
	return in.Bare().Brief() + " · " + name
}

// Name returns what to call an instruction where its mnemonic is not the point. In the paper's notation it always is.
func Name(in vm.Instr) string {
	if !style.Colors().Meanings {
		return Title(in)
	}
	if in.Op() == vm.CallBlock {
		return in.Callee()
	}
	if in.Op() == vm.Push && !in.IsCore() {
		return i18n.T("Push %s", strings.TrimPrefix(in.Brief(), "P"))
	}
	name, _ := explain(in)
	return name
}

// explain returns what an instruction is called and what it does. For one with a label, both tell of its role.
func explain(in vm.Instr) (title, help string) {
	_, name := instr.SplitLabel(in.Label())
	switch in.Role() {
	case instr.Uses:
		if in.Op() == vm.Load {
			return i18n.T("Get %s", name), i18n.T("Pushes the value of %s.", name)
		}
		return i18n.T("Set %s", name), i18n.T("Pops a value, and makes it the value of %s.", name)
	case instr.Makes:
		return i18n.T("Make %s", name), i18n.T("Adds the node called %s to the ring. The editor lays these.", name)
	case instr.Walks:
		return i18n.T("Walk to %s", name), i18n.T("One step of the walk to %s. The editor lays these.", name)
	case instr.Keeps:
		return explainKeeping(in.Op(), name)
	}
	return i18n.Of(in.Info().Name), i18n.Of(in.Info().Help)
}

func explainKeeping(op vm.Op, name string) (title, help string) {
	switch op {
	case vm.Load:
		help = i18n.T("Keeps %s on the data stack, because the call ahead may change it. The editor lays these.", name)
		return i18n.T("Keep %s", name), help
	case vm.Store:
		help = i18n.T("Gives %s back the value that it had before the call. The editor lays these.", name)
		return i18n.T("Restore %s", name), help
	}
	help = i18n.T("Moves the kept value of %s past the call's inputs or results. The editor lays these.", name)
	return i18n.T("Keep %s", name), help
}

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
	_, help := explain(in)
	help = cmp.Or(i18n.Translate(r.CallHelp), help)
	if block, _ := instr.SplitLabel(in.Label()); block != "" {
		help += " " + i18n.T("This name belongs to the block %s.", block)
	}
	if style.Colors().Meanings {
		effect = in.Bare().Brief() + " · " + effect // The title leaves out the mnemonic.
	}
	return []*Text{Heading(Name(in)), Caption(effect), NewText(help)}
}

// DescribeBlock returns a block's name, and its stack effect and help if it has them.
func DescribeBlock(b outline.Block) []*Text {
	lines := []*Text{Heading(b.Title())}
	if b.Effect.Known {
		lines = append(lines, Caption(i18n.T("Stack: %s", b.Effect)))
	}
	if b.Help != "" {
		lines = append(lines, NewText(i18n.Translate(b.Help)))
	}
	return lines
}
