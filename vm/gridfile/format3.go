package gridfile

import (
	"maps"
	"math"
	"strconv"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file has the keys that format 3 adds: the names of nodes, the background colour,
// and the tolerances of a case.

// readPaper takes the rest of the line, since a colour may start with #.
func readPaper(s *scanner) (string, error) {
	name := s.text()
	if _, known := vm.ColorOf(vm.Text(name)); !known {
		return "", s.fail(phrase.New("%s is not a colour: use a name such as white, or #rrggbb", excerpt(name)))
	}
	return name, nil
}

// readWithin reads how far a number may be from the one that a case expects.
func readWithin(s *scanner) (float64, error) {
	word := s.word()
	v, isNumber := vm.ParseNumber(word)
	distance := v.Float64()
	if !isNumber || distance < 0 || math.IsInf(distance, 0) {
		return 0, s.fail(phrase.New("within takes a number of 0 or more, but found %s", excerpt(word)))
	}
	return distance, nil
}

func readTrim(s *scanner) (bool, error) {
	word := s.word()
	v, err := vm.ParseValue(word)
	if err != nil || v.Kind() != vm.Boolean {
		return false, s.fail(phrase.New("trim is true or false, not %s", excerpt(word)))
	}
	return v.Truthy(), nil
}

// formatLeniency spells the keys that loosen a case.
func formatLeniency(c Case) (parts []string) {
	if c.Within != 0 {
		parts = append(parts, "within: "+strconv.FormatFloat(c.Within, 'g', -1, 64))
	}
	if c.Trim {
		parts = append(parts, "trim: true")
	}
	return parts
}

// readNodeName reads "3 dx".
func readNodeName(s *scanner, names *vm.NodeNames) error {
	const mostNames = 1000
	index, err := s.integer(0, vm.MaxEntries-1)
	if err != nil {
		return err
	}
	if names.At(int(index)) != "" {
		return s.fail(phrase.New("this is given twice"))
	}
	name := s.word()
	if err := instr.CheckValueName(name); err != nil {
		return s.fail(err)
	}
	if other, taken := names.Index(name); taken {
		return s.fail(phrase.New("node %d is called %s already", other, name))
	}
	if len(maps.Collect(names.All())) >= mostNames {
		return s.fail(phrase.New("at most 1,000 nodes of the list can have names"))
	}
	*names = names.With(int(index), name)
	return nil
}
