package gridfile

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file reads and writes the "case:" line, which has keys of its own.

// readCase reads `"name" list: 1 5 sec: 1 output: 120`.
func (p *parser) readCase(s *scanner) error {
	var c Case
	if strings.HasPrefix(s.peek(), `"`) {
		name, err := vm.ParseValue(s.word())
		if err != nil {
			return s.fail(err)
		}
		c.Name = name.Content()
	}

	for word := s.word(); word != ""; word = s.word() {
		key := strings.ToLower(strings.TrimSuffix(word, ":"))
		if err := readCaseKey(key, s, &c); err != nil {
			return err
		}
	}

	expectsNothing := c.Output == nil && len(c.Final) == 0 && c.Printed == nil && c.Drawn == nil
	if expectsNothing {
		return s.fail(phrase.New("the case expects nothing: add output: or final:"))
	}
	if err := c.Setup.Check(); err != nil {
		return s.fail(err)
	}
	p.file.Cases = append(p.file.Cases, c)
	return nil
}

// readCaseKey reads the value of one key of a case, and stops before the next key.
func readCaseKey(key string, s *scanner, c *Case) (err error) {
	switch key {
	case "list", "stack", "prim", "sec", "ter":
		err = readSetupKey(key, s, &c.Setup)
	case "input", "keys", "seed":
		err = readScriptKey(key, s, &c.Script)
	case "block":
		c.Script.Block, err = s.oneString(key)
	case "output":
		c.Output, err = readOutput(s)
	case "final":
		c.Final, err = s.values()
	case "printed":
		c.Printed = new(string)
		*c.Printed, err = s.oneString(key)
	case "drawn":
		c.Drawn, err = readDrawn(s)
	case "within":
		c.Within, err = readWithin(s)
	case "trim":
		c.Trim, err = readTrim(s)
	default:
		err = unknownKey(s, key, caseKeys)
	}
	return err
}

func readOutput(s *scanner) (*vm.Value, error) {
	values, err := s.values()
	if err != nil {
		return nil, err
	}
	if len(values) != 1 {
		return nil, s.fail(phrase.New("output takes exactly one value"))
	}
	return &values[0], nil
}

// formatCase gives the name, then the input, then what is expected.
func formatCase(c Case) string {
	var parts []string
	if c.Name != "" {
		parts = append(parts, vm.Text(c.Name).String())
	}
	if c.Script.Block != "" {
		parts = append(parts, "block: "+vm.Text(c.Script.Block).String())
	}
	parts = append(parts, formatSetup(c.Setup)...)
	parts = append(parts, formatScript(c.Script)...)

	if c.Output != nil {
		parts = append(parts, "output: "+c.Output.String())
	}
	if len(c.Final) > 0 {
		parts = append(parts, "final: "+FormatValues(c.Final))
	}
	if c.Printed != nil {
		parts = append(parts, "printed: "+vm.Text(*c.Printed).String())
	}
	if len(c.Drawn) > 0 {
		parts = append(parts, formatDrawn(c.Drawn))
	}
	parts = append(parts, formatLeniency(c)...)
	return strings.Join(parts, " ")
}
