package gridfile

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file has the keys that format 2 adds: named blocks, the stage and the script.

// headingNames is indexed by [vm.Heading].
var headingNames = []string{"up", "right", "down", "left"}

// readNamedBlock reads "3 0 up fib". It accepts an entry on an empty cell, which the analysis reports later.
func (p *parser) readNamedBlock(s *scanner) error {
	at, err := s.position()
	if err != nil {
		return err
	}
	word := s.word()
	heading := slices.Index(headingNames, strings.ToLower(word))
	if heading < 0 {
		return s.fail(phrase.New("expected up, right, down or left, but found %s", excerpt(word)))
	}

	name := s.text()
	if err := instr.CheckName(name); err != nil {
		return s.fail(err)
	}
	if line, taken := p.lineOfName[name]; taken {
		return s.fail(phrase.New("a block is called %s on line %d too; rename one of them", excerpt(name), line))
	}

	entry := vm.Pose{Pos: at, Heading: vm.Heading(heading)}
	p.namedBlocks = append(p.namedBlocks, vm.Block{Name: name, Entry: entry})
	p.lineOfName[name] = s.number
	return nil
}

func writeNamedBlocks(w *bytes.Buffer, g vm.Grid) {
	for _, b := range g.Blocks() {
		start := fmt.Sprintf("block: %d %d %s", b.Entry.Pos.X, b.Entry.Pos.Y, b.Entry.Heading)
		writeLine(w, start, formatText(b.Name))
	}
}

// readStage reads a width and a height.
func readStage(s *scanner, stage *Stage) error {
	for _, side := range []*float64{&stage.Width, &stage.Height} {
		word := strings.TrimSuffix(s.word(), ",")
		v, ok := vm.ParseNumber(word)
		*side = v.Float64()
		if !ok || *side <= 0 || *side > 2*vm.MaxCoord {
			return s.fail(phrase.New("stage takes a width and a height above 0, but found %s", excerpt(word)))
		}
	}
	return nil
}

func formatStage(stage Stage) string {
	return formatDecimal(stage.Width) + " " + formatDecimal(stage.Height)
}

// oneString reads the value of a key that takes exactly one string.
func (s *scanner) oneString(key string) (string, error) {
	values, err := s.values()
	if err != nil {
		return "", err
	}
	if len(values) != 1 || values[0].Kind() != vm.String {
		return "", s.fail(phrase.New("%s takes one string, in double quotes", key))
	}
	return values[0].Content(), nil
}

// readScriptKey reads the value of input, keys or seed. An empty list is stored as empty
// and not as nil, which would mean that the key was not given.
func readScriptKey(key string, s *scanner, script *vm.Script) error {
	if key == "seed" {
		return readSeed(s, script)
	}

	values, err := s.values()
	if err != nil {
		return err
	}
	if key == "input" {
		script.Input = append([]vm.Value{}, values...)
		return nil
	}

	script.Keys = []string{}
	for _, v := range values {
		if v.Kind() != vm.String {
			return s.fail(phrase.New("keys are strings, in double quotes, and %s is not", v))
		}
		script.Keys = append(script.Keys, v.Content())
	}
	return nil
}

func readSeed(s *scanner, script *vm.Script) error {
	word := s.word()
	seed, err := strconv.ParseUint(word, 10, 64)
	script.Seed = &seed
	if err != nil {
		return s.fail(phrase.New("a seed is a whole number from 0 to 18446744073709551615, not %s", excerpt(word)))
	}
	return nil
}

// ParseScriptKey reads the value of input, keys or seed into a script, as a field or a flag gives it.
func ParseScriptKey(key, text string, script *vm.Script) error {
	return parseField(text, func(s *scanner) error { return readScriptKey(key, s, script) })
}

// formatScript returns a "key: value" text for each part of a script that is given.
func formatScript(s vm.Script) (parts []string) {
	if s.Input != nil {
		parts = append(parts, strings.TrimSpace("input: "+FormatValues(s.Input)))
	}
	if s.Keys != nil {
		words := []string{"keys:"}
		for _, key := range s.Keys {
			words = append(words, vm.Text(key).String())
		}
		parts = append(parts, strings.Join(words, " "))
	}
	if s.Seed != nil {
		parts = append(parts, fmt.Sprint("seed: ", *s.Seed))
	}
	return parts
}

// Key spells the value of input, keys, seed, stage or paper, or gives "" if the file has none.
func (f File) Key(key string) string {
	if key == "paper" {
		return f.Paper
	}
	if key == "stage" && f.Stage != (Stage{}) {
		return formatStage(f.Stage)
	}
	for _, part := range formatScript(f.Script) {
		if text, found := strings.CutPrefix(part, key+": "); found {
			return text
		}
	}
	return ""
}

// SetKey is the reverse of [File.Key]. Blank text removes the key.
func (f *File) SetKey(key, text string) error {
	if strings.TrimSpace(text) == "" {
		f.removeKey(key)
		return nil
	}
	changed := *f // so that an error leaves the file alone
	if err := changed.readKey(key, text); err != nil {
		return err
	}
	*f = changed
	return nil
}

func (f *File) readKey(key, text string) error {
	switch key {
	case "stage":
		return parseField(text, func(s *scanner) error { return readStage(s, &f.Stage) })
	case "paper":
		return parseField(text, func(s *scanner) (err error) {
			f.Paper, err = readPaper(s)
			return err
		})
	}
	return ParseScriptKey(key, text, &f.Script)
}

func (f *File) removeKey(key string) {
	switch key {
	case "stage":
		f.Stage = Stage{}
	case "paper":
		f.Paper = ""
	case "seed":
		f.Script.Seed = nil
	case "keys":
		f.Script.Keys = nil
	default:
		f.Script.Input = nil
	}
}
