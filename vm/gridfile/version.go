package gridfile

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// versionOf returns the oldest format that can hold a file, so that earlier releases can open it.
func versionOf(f File) int {
	switch {
	case needsFormat3(f):
		return 3
	case needsFormat2(f):
		return 2
	}
	return 1
}

// needsFormat3 reports whether a file has names, a background colour, or a case that forgives small differences.
func needsFormat3(f File) bool {
	for _, b := range f.Breakpoints {
		if b.When.subject == byName {
			return true
		}
	}
	isLenient := func(c Case) bool { return c.Within != 0 || c.Trim }
	return f.Paper != "" || slices.ContainsFunc(f.Cases, isLenient) || f.Program.HasNames()
}

// needsFormat2 reports whether a file has any tile or key beyond the paper's language.
func needsFormat2(f File) bool {
	usesNewKeys := len(f.Program.Grid.Blocks()) > 0 ||
		formatScript(f.Script) != nil ||
		f.Stage != (Stage{}) ||
		len(f.Labels) > 0 ||
		slices.ContainsFunc(f.Cases, caseNeedsFormat2)
	if usesNewKeys || slices.ContainsFunc(f.Lesson.Palette, isExtension) {
		return true
	}
	for _, b := range f.Breakpoints {
		if b.When.subject == "ip" {
			return true
		}
	}
	for _, in := range f.Program.Grid.All() {
		if isExtension(in) {
			return true
		}
	}
	return false
}

func caseNeedsFormat2(c Case) bool {
	return c.Printed != nil || c.Drawn != nil || !c.Script.Equal(vm.Script{})
}

// isExtension relies on the order of the ops, in which N is the last of the paper's.
func isExtension(in vm.Instr) bool { return in.Op() > vm.Next }
