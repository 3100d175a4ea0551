package construct

import (
	"io"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const maxCounterInstructions = 20_000

// A counterInstr is one line of a two-counter machine.
type counterInstr struct {
	line    int
	label   string
	words   []string   // inc, dec or halt, and its operands, in lower case
	counter vm.Pointer // prim for c1, and sec for c2
	targets []int      // the indexes of the instructions that may come next
}

// wordCounts is how many words each kind of instruction has, counting its name.
var wordCounts = map[string]int{"halt": 1, "inc": 3, "dec": 4}

// Minsky compiles a two-counter machine into a core program, laid out as in the
// paper's proof of Turing completeness. Each line of the source is one of
//
//	a: inc c1 b
//	b: dec c2 a c
//	c: halt
//
// and the first is the start. A dec goes to its first label if the counter was positive, and
// to its second if it was zero. Each line becomes a gadget, a short run of tiles that a main loop calls.
// The list holds c1, c2 and the index of the next gadget.
func Minsky(source io.Reader) (gridfile.File, error) {
	text, err := gridfile.ReadText(source)
	if err != nil {
		return gridfile.File{}, err
	}
	machine, err := parseCounterMachine(text)
	if err != nil {
		return gridfile.File{}, err
	}

	var grid vm.Builder
	notes := map[vm.Pos]string{{Y: 1}: "The endless loop: call the gadget whose index is at ter."}
	// Gadget i starts at (0, 4i+4), heading right. The loop works that out from ter, by adding 1 and doubling twice.
	while := lay(&grid, vm.Pose{}, "P1")
	lay(&grid, while, "W")
	lay(&grid, while.Turned(1), "P0 Lter P1 A+ Adup A+ Adup A+ P1 K P1 E")
	for i, in := range machine {
		at := vm.Pose{Pos: vm.Pos{Y: 4*i + 4}, Heading: vm.Right}
		notes[at.Pos] = in.label + ": " + strings.Join(in.words, " ")
		in.layGadget(&grid, at)
	}

	return gridfile.File{
		Title: "Two-counter machine",
		About: "The list holds c1, c2 and the index of the next gadget. " +
			"After the paper's proof of Turing completeness.",
		Program: vm.Program{Grid: grid.Grid()},
		Setup:   vm.Setup{List: make([]vm.Value, 3), Pointers: [3]int{0, 1, 2}},
		Notes:   notes,
	}, nil
}

// layGadget lays the tiles that change the counter, store the index of the next gadget at ter, and return.
func (in counterInstr) layGadget(grid *vm.Builder, at vm.Pose) {
	load := " L" + in.counter.String() + " "
	store := " S" + in.counter.String() + " "
	goTo := func(target int) string { return spellSmall(in.targets[target]) + " Ster E" }

	switch in.words[0] {
	case "halt":
		lay(grid, at, "H")
	case "inc":
		lay(grid, at, load+"P1 A+"+store+goTo(0))
	case "dec":
		branch := lay(grid, at, load+"P0 A>")
		lay(grid, branch, "F E")
		lay(grid, branch.Turned(3), "T1 X"+load+"P1 A-"+store+goTo(0))
		lay(grid, branch.Turned(1), "T3 X "+goTo(1))
	}
}

func parseCounterMachine(text string) ([]counterInstr, error) {
	var machine []counterInstr
	indexByLabel := map[string]int{}
	lineNumber := 0
	for line := range strings.Lines(text) {
		lineNumber++
		line, _, _ = strings.Cut(line, "#")
		if strings.TrimSpace(line) == "" {
			continue
		}

		in, err := parseCounterInstr(line)
		label := strings.ToLower(in.label)
		earlier, taken := indexByLabel[label]
		if err == nil && taken {
			err = phrase.New("the label %q was already used on line %d", in.label, machine[earlier].line)
		} else if len(machine) == maxCounterInstructions {
			err = phrase.New("there are more than 20,000 instructions")
		}
		if err != nil {
			return nil, &gridfile.Error{Line: lineNumber, Cause: err}
		}

		in.line = lineNumber
		indexByLabel[label] = len(machine)
		machine = append(machine, in)
	}

	if len(machine) == 0 {
		return nil, &gridfile.Error{Cause: phrase.New("the machine has no instructions")}
	}
	if err := resolveTargets(machine, indexByLabel); err != nil {
		return nil, err
	}
	return machine, nil
}

// resolveTargets turns the labels that each instruction names into indexes.
func resolveTargets(machine []counterInstr, indexByLabel map[string]int) error {
	for i, in := range machine {
		labels := in.words[min(2, len(in.words)):] // they follow the name and the counter
		for _, label := range labels {
			target, known := indexByLabel[label]
			if !known {
				return &gridfile.Error{Line: in.line, Cause: phrase.New("no line has the label %q", label)}
			}
			machine[i].targets = append(machine[i].targets, target)
		}
	}
	return nil
}

func parseCounterInstr(line string) (counterInstr, error) {
	label, body, _ := strings.Cut(line, ":")
	body = strings.ToLower(strings.ReplaceAll(body, ",", " "))
	in := counterInstr{label: strings.TrimSpace(label), words: strings.Fields(body)}

	hasOneLabel := len(strings.Fields(label)) == 1
	hasRightLength := len(in.words) > 0 && len(in.words) == wordCounts[in.words[0]]
	if !hasOneLabel || !hasRightLength {
		return in, phrase.New(`expected "a: inc c1 b", "b: dec c2 a c" or "c: halt"`)
	}
	if in.words[0] == "halt" {
		return in, nil
	}

	switch counter := in.words[1]; counter {
	case "c1":
		in.counter = vm.Prim
	case "c2":
		in.counter = vm.Sec
	default:
		return in, phrase.New("%q is not a counter: use c1 or c2", counter)
	}
	return in, nil
}
