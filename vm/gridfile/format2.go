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

// This file has the keys that format 2 adds.

func versionOf(f File) int {
	if needsFormat3(f) {
		return 3
	}
	isNew := func(in vm.Instr) bool { return in.Op() > vm.Next }
	scripted := func(c Case) bool { return c.Printed != nil || c.Drawn != nil || !c.Script.Equal(vm.Script{}) }
	if len(f.Program.Grid.Blocks()) > 0 || formatScript(f.Script) != nil || f.Stage != (Stage{}) || len(f.Labels) > 0 ||
		slices.ContainsFunc(f.Cases, scripted) || slices.ContainsFunc(f.Lesson.Palette, isNew) {
		return 2
	}
	for _, b := range f.Breakpoints {
		if b.When.subject == "ip" {
			return 2
		}
	}
	for _, in := range f.Program.Grid.All() {
		if isNew(in) {
			return 2
		}
	}
	return 1
}

// readBlock reads "3 0 up fib". An entry on an empty cell is safe to open: the checks report it.
func (p *parser) readBlock(s *scanner) (err error) {
	var b vm.Block
	b.Entry.Pos, err = s.position()
	if err != nil {
		return err
	}
	word := s.word()
	heading := slices.Index([]string{"up", "right", "down", "left"}, strings.ToLower(word))
	if heading < 0 {
		return s.fail(phrase.New("expected up, right, down or left, but found %s", excerpt(word)))
	}
	b.Entry.Heading = vm.Heading(heading)
	b.Name = s.text()
	if err := instr.CheckName(b.Name); err != nil {
		return s.fail(err)
	}
	if line, taken := p.namedOn[b.Name]; taken {
		return s.fail(phrase.New("a block is called %s on line %d too; rename one of them", excerpt(b.Name), line))
	}
	p.named = append(p.named, b)
	p.namedOn[b.Name] = s.number
	return nil
}

func writeBlocks(w *bytes.Buffer, g vm.Grid) {
	for _, b := range g.Blocks() {
		writeLine(w, fmt.Sprintf("block: %d %d %s", b.Entry.Pos.X, b.Entry.Pos.Y, b.Entry.Heading), formatText(b.Name))
	}
}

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

func (s *scanner) oneString(key string) (string, error) {
	values, err := s.values()
	if err == nil && (len(values) != 1 || values[0].Kind() != vm.String) {
		err = s.fail(phrase.New("%s takes one string, in double quotes", key))
	}
	if err != nil {
		return "", err
	}
	return values[0].Content(), nil
}

func readScriptKey(key string, s *scanner, script *vm.Script) error {
	if key == "seed" {
		word := s.word()
		seed, err := strconv.ParseUint(word, 10, 64)
		script.Seed = &seed
		if err != nil {
			return s.fail(phrase.New("a seed is a whole number from 0 to 18446744073709551615, not %s", excerpt(word)))
		}
		return nil
	}
	values, err := s.values()
	if key == "input" || err != nil {
		script.Input = append([]vm.Value{}, values...)
		return err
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

// ParseScriptKey reads the value of input, keys or seed into a script, as a field or a flag gives it.
func ParseScriptKey(key, text string, script *vm.Script) error {
	return parseField(text, func(s *scanner) error { return readScriptKey(key, s, script) })
}

func formatScript(s vm.Script) (parts []string) {
	if s.Input != nil {
		parts = append(parts, strings.TrimSpace("input: "+FormatValues(s.Input)))
	}
	if s.Keys != nil {
		text := []byte("keys:")
		for _, key := range s.Keys {
			text = append(append(text, ' '), vm.Text(key).String()...)
		}
		parts = append(parts, string(text))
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
		return strconv.FormatFloat(f.Stage.Width, 'f', -1, 64) + " " + strconv.FormatFloat(f.Stage.Height, 'f', -1, 64)
	}
	for _, part := range formatScript(f.Script) {
		if text, found := strings.CutPrefix(part, key+": "); found {
			return text
		}
	}
	return ""
}

// SetKey is the reverse of [File.Key].
func (f *File) SetKey(key, text string) error {
	switch blank := strings.TrimSpace(text) == ""; {
	case !blank && key == "stage":
		return parseField(text, func(s *scanner) error { return readStage(s, &f.Stage) })
	case !blank && key == "paper":
		return parseField(text, func(s *scanner) (err error) {
			f.Paper, err = readPaper(s)
			return err
		})
	case !blank:
		return ParseScriptKey(key, text, &f.Script)
	case key == "stage":
		f.Stage = Stage{}
	case key == "paper":
		f.Paper = ""
	case key == "seed":
		f.Script.Seed = nil
	case key == "keys":
		f.Script.Keys = nil
	default:
		f.Script.Input = nil
	}
	return nil
}
