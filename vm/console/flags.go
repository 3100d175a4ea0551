package console

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A SetupFlag overrides a part of a file's setup.
type SetupFlag struct{ Name, Usage string }

// SetupFlags returns the flags that every command which runs a program shares.
func SetupFlags() []SetupFlag {
	all := []SetupFlag{
		{"list", "the list's `VALUES`, as in '1 5' or '\"a\" \"b\"'"},
		{"stack", "the data stack's `VALUES`, bottom first"},
		{"input", "the lines of input, as `VALUES`"},
		{"keys", "the key presses, as `VALUES` that are strings"},
		{"seed", "start the random numbers from `N`"},
	}
	for _, p := range vm.Pointers() {
		all = append(all, SetupFlag{p.String(), "start " + p.String() + " on node `N`, counting from 0"})
	}
	return all
}

// Apply replaces the flag's part of a file's setup with what the text gives.
func (s SetupFlag) Apply(f *gridfile.File, text string) (err error) {
	pointer := slices.Index([]string{"prim", "sec", "ter"}, s.Name)
	switch {
	case pointer >= 0:
		f.Setup.Pointers[pointer], err = gridfile.ParseIndex(text)
	case s.Name == "list":
		f.Setup.List, err = gridfile.ParseValues(text)
	case s.Name == "stack":
		f.Setup.Stack, err = gridfile.ParseValues(text)
	default:
		err = gridfile.ParseScriptKey(s.Name, text, &f.Script)
	}
	return err
}
