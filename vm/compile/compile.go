// Package compile turns a program into Go, and through the Go toolchain into an executable.
//
// The engine translates the program ahead of time and writes its ops as one Go function.
// The rest of the file is the machine's own source, as much of it as is used, so that the
// arithmetic, the limits and every fault are those of the stepper.
package compile

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/codegen"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Target is a system and a processor, as Go names them. Either may be "" for this machine's.
type Target struct{ OS, Arch string }

// Export writes Go source if the path ends in .go, and otherwise an executable.
func Export(ctx context.Context, path string, f gridfile.File, target Target) error {
	source, err := Source(ctx, f)
	if err != nil {
		return err
	} else if strings.EqualFold(filepath.Ext(path), ".go") {
		return gridfile.WriteFile(path, source, 0o666)
	}
	executable, err := build(ctx, source, target)
	if err != nil {
		return err
	}
	return gridfile.WriteProgram(path, executable)
}

// Source returns one Go file that needs only the standard library.
func Source(ctx context.Context, f gridfile.File) ([]byte, error) {
	return sourceOf(ctx, "os.Exit(console.Main(ctx, program0(), os.Args[1:], vm.Adopting(engine.Compiled0)))", f)
}

// sourceOf takes the end of main, which may use several programs.
func sourceOf(ctx context.Context, main string, files ...gridfile.File) ([]byte, error) {
	var natives, programs strings.Builder
	for i, f := range files {
		if err := Check(f.Program.Grid); err != nil {
			return nil, err
		}
		if err := f.Setup.Check(); err != nil {
			return nil, err
		}
		natives.WriteString(translate(ctx, f, fmt.Sprint("Compiled", i)))
		writeProgram(&programs, fmt.Sprint("program", i), f)
	}
	imports := func(paths ...string) (lines string) {
		for _, path := range paths {
			lines += fmt.Sprintf("import %q\n", path)
		}
		return lines
	}
	return bundle(map[string]string{
		mainPackage: "package main\n" + imports("os", module, module+"/console", module+"/gridfile", module+"/internal/engine") +
			"func main() {\nctx, _ := console.Begin()\n" + main + "\n}\n\n" + programs.String(),
		module + "/internal/engine": "package engine\n" + imports("math", "math/bits", module+"/internal/machine", module+"/internal/word") + natives.String(),
		module: "package vm\n" + imports(module+"/internal/engine") + `
// Adopting returns a function that gives a machine its native code.
func Adopting(native engine.Native) func(*Machine, *Stops) func() {
	return func(m *Machine, stops *Stops) func() {
		e := m.engineFor((*engine.Stops)(stops))
		e.Adopt(native)
		return e.Finish
	}
}`,
	})
}

// Check returns the error that names the first tile that cannot be compiled, if there is one.
func Check(grid vm.Grid) error {
	var refused []vm.Pos
	for cell, in := range grid.All() {
		if in.Op() >= vm.Pen || in.Action() == instr.Key {
			refused = append(refused, cell)
		}
	}
	if len(refused) == 0 {
		return nil
	}
	first := slices.MinFunc(refused, vm.Pos.Compare)
	return phrase.New("the %s at %s cannot be compiled: an executable has only text, one IP and fixed tiles, so export this program as an app", grid.At(first).Brief(), first)
}

func translate(ctx context.Context, f gridfile.File, name string) string {
	routes := flow.Analyse(ctx, f.Program, f.Setup)
	var waits *engine.Stops
	if vm.UsageOf(f.Program.Grid).Waits {
		waits = engine.NewStops(vm.IsWait)
	}
	trial := machine.New(machine.Program(f.Program), f.Setup.List, f.Setup.Stack, f.Setup.Pointers)
	trial.Stream = io.Discard
	for _, line := range append(slices.Clip(f.Script.Input), slices.Repeat([]vm.Value{vm.Int(10)}, 10)...) { // a guess gets further than none
		trial.Tape.Feed(arith.Spelled(word.Word(line)).Text())
	}
	return codegen.Generate(engine.New(machine.New(machine.Program(f.Program), nil, nil, [3]int{}), waits), name, func(at vm.Pos) (next []vm.Pose) {
		cell := cmp.Or(routes.At(at), &flow.Cell{})
		for h, exit := range cell.Exits {
			if exit != flow.None {
				next = append(next, vm.Pose{Pos: at, Heading: vm.Heading(h)}.Ahead())
			}
		}
		return append(next, cell.Jumps...)
	}, codegen.Try(ctx, trial))
}

// writeProgram quotes all of the user's text, so that it stays data.
func writeProgram(w *strings.Builder, name string, f gridfile.File) {
	fmt.Fprintf(w, "// %s returns the tiles and the setup.\nfunc %[1]s() (f gridfile.File) {\nvar grid vm.Builder\n", name)
	w.WriteString("for _, tile := range []struct {\nx, y int\nmnemonic string\n}{")
	for n, cell := range slices.SortedFunc(maps.Keys(maps.Collect(f.Program.Grid.All())), vm.Pos.Compare) {
		fmt.Fprintf(w, "%s{%d, %d, %+q},", map[bool]string{true: "\n"}[n%6 == 0], cell.X, cell.Y, f.Program.Grid.At(cell))
	}
	w.WriteString("\n} {\ngrid.Set(vm.Pos{X: tile.x, Y: tile.y}, vm.MustParse(tile.mnemonic))\n}\nvar blocks []vm.Block\n")
	for _, b := range f.Program.Grid.Blocks() {
		fmt.Fprintf(w, "blocks = append(blocks, vm.Block{Name: %+q, Entry: vm.Pose{Pos: vm.Pos{X: %d, Y: %d}, Heading: %d}})\n", b.Name, b.Entry.Pos.X, b.Entry.Pos.Y, b.Entry.Heading)
	}
	fmt.Fprintf(w, "f.Program, f.Setup.Pointers = vm.Program{Grid: grid.Grid().WithBlocks(blocks), UntilPops: %t}, %#v\n", f.Program.UntilPops, f.Setup.Pointers)
	fmt.Fprintf(w, "f.Setup.List, _ = gridfile.ParseValues(%+q)\nf.Setup.Stack, _ = gridfile.ParseValues(%+q)\n", gridfile.FormatValues(f.Setup.List), gridfile.FormatValues(f.Setup.Stack))
	if f.Script.Input != nil {
		fmt.Fprintf(w, "_ = gridfile.ParseScriptKey(\"input\", %+q, &f.Script)\n", f.Key("input"))
	}
	if f.Script.Seed != nil {
		fmt.Fprintf(w, "f.Script.Seed = new(uint64(%d))\n", *f.Script.Seed)
	}
	w.WriteString("return f\n}\n\n")
}
