// Package compile turns a program into Go, and through the Go toolchain into an executable.
//
// The engine translates the program ahead of time and writes its ops as one Go function.
// The rest of the file is the machine's own source, as much of it as is used, so that the
// arithmetic, the limits and every fault are those of the stepper.
//
// An op is one instruction of the engine's register code, and native code is the Go function
// written from those ops. A trial is a short run that guides how that function is written.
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
	}
	if strings.EqualFold(filepath.Ext(path), ".go") {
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

// sourceOf returns the source for some programs, given the statements that end func main.
// Those can refer to the first file as program0 and engine.Compiled0, and so on.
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
	imports := []string{"os", module, module + "/console", module + "/gridfile", module + "/instr"}
	mainSource := header("main", append(imports, module+"/internal/engine")...) +
		"func main() {\nctx, _ := console.Begin()\n" + main + "\n}\n\n" +
		programs.String()
	engineSource := header("engine", "math", "math/bits", module+"/internal/machine", module+"/internal/word") +
		natives.String()
	vmSource := header("vm", module+"/internal/engine") + adoptingSource
	return bundle(map[string]string{
		mainPackage:                 mainSource,
		module + "/internal/engine": engineSource,
		module:                      vmSource,
	})
}

// header returns a package clause and its imports.
func header(name string, imports ...string) string {
	text := "package " + name + "\n"
	for _, path := range imports {
		text += fmt.Sprintf("import %q\n", path)
	}
	return text
}

// adoptingSource is added to package vm, because it needs a method that vm does not export.
const adoptingSource = `
// Adopting returns a function that gives a machine its native code.
func Adopting(native engine.Native) func(*Machine, *Stops) func() {
	return func(m *Machine, stops *Stops) func() {
		e := m.engineFor((*engine.Stops)(stops))
		e.Adopt(native)
		return e.Finish
	}
}`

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
	return phrase.New(
		"the %s at %s cannot be compiled: an executable has only text, one IP and fixed tiles, so export this program as an app",
		grid.At(first).Brief(), first)
}

// translate returns a program's native code, as a function with the given name.
func translate(ctx context.Context, f gridfile.File, name string) string {
	routes := flow.Analyse(ctx, f.Program, f.Setup)
	var waits *engine.Stops
	if vm.UsageOf(f.Program.Grid).Waits {
		waits = engine.NewStops(vm.IsWait)
	}
	blank := machine.New(machine.Program(f.Program), nil, nil, [3]int{})
	next := func(at vm.Pos) []vm.Pose { return successors(routes, at) }
	return codegen.Generate(engine.New(blank, waits), name, next, codegen.Try(ctx, trialMachine(f)))
}

// trialMachine returns a machine with a file's setup and input, which prints nothing.
func trialMachine(f gridfile.File) *machine.Machine {
	m := machine.New(machine.Program(f.Program), f.Setup.List, f.Setup.Stack, f.Setup.Pointers)
	m.Stream = io.Discard
	// A program that reads more lines than the file has gets further on guesses than on none.
	guesses := slices.Repeat([]vm.Value{vm.Int(10)}, 10)
	for _, line := range slices.Concat(f.Script.Input, guesses) {
		m.Tape.Feed(arith.Spelled(word.Word(line)).Text())
	}
	return m
}

// successors returns the poses that the analysis says the IP can go to from a cell.
func successors(routes *flow.Analysis, at vm.Pos) (next []vm.Pose) {
	cell := cmp.Or(routes.At(at), &flow.Cell{})
	for h, exit := range cell.Exits {
		if exit != flow.None {
			next = append(next, vm.Pose{Pos: at, Heading: vm.Heading(h)}.Ahead())
		}
	}
	return append(next, cell.Jumps...)
}

// writeProgram writes a function that returns a file's program and setup.
// It quotes all of the user's text, so that none of it can become code.
func writeProgram(w *strings.Builder, name string, f gridfile.File) {
	fmt.Fprintf(w, "// %s returns the tiles and the setup.\n", name)
	fmt.Fprintf(w, "func %s() (f gridfile.File) {\n", name)
	writeTiles(w, f.Program.Grid)
	writeBlocks(w, f.Program.Grid)

	program := fmt.Sprintf("vm.Program{Grid: grid.Grid().WithBlocks(blocks), UntilPops: %t}", f.Program.UntilPops)
	fmt.Fprintf(w, "f.Program, f.Setup.Pointers = %s, %#v\n", program, f.Setup.Pointers)
	fmt.Fprintf(w, "f.Setup.List, _ = gridfile.ParseValues(%+q)\n", gridfile.FormatValues(f.Setup.List))
	fmt.Fprintf(w, "f.Setup.Stack, _ = gridfile.ParseValues(%+q)\n", gridfile.FormatValues(f.Setup.Stack))
	for index, name := range f.Program.Grid.NodeNames().All() {
		names := fmt.Sprintf("f.Program.Grid.NodeNames().With(%d, %+q)", index, name)
		fmt.Fprintf(w, "f.Program.Grid = f.Program.Grid.WithNodeNames(%s)\n", names)
	}
	if f.Script.Input != nil {
		fmt.Fprintf(w, "_ = gridfile.ParseScriptKey(\"input\", %+q, &f.Script)\n", f.Key("input"))
	}
	if f.Script.Seed != nil {
		fmt.Fprintf(w, "f.Script.Seed = new(uint64(%d))\n", *f.Script.Seed)
	}
	w.WriteString("return f\n}\n\n")
}

// writeTiles writes the statements that declare and fill the variable grid.
func writeTiles(w *strings.Builder, grid vm.Grid) {
	const tilesPerLine = 6
	w.WriteString("var grid vm.Builder\n")
	w.WriteString("for _, tile := range []struct {\nx, y int\nmnemonic string\n}{")
	tiles := maps.Collect(grid.All())
	for i, cell := range slices.SortedFunc(maps.Keys(tiles), vm.Pos.Compare) {
		if i%tilesPerLine == 0 {
			w.WriteString("\n")
		}
		fmt.Fprintf(w, "{%d, %d, %+q},", cell.X, cell.Y, tiles[cell])
	}
	w.WriteString("\n} {\n")
	w.WriteString("in, _ := instr.ParseLabelled(tile.mnemonic)\n")
	w.WriteString("grid.Set(vm.Pos{X: tile.x, Y: tile.y}, in)\n")
	w.WriteString("}\n")
}

// writeBlocks writes the statements that declare and fill the variable blocks.
func writeBlocks(w *strings.Builder, grid vm.Grid) {
	w.WriteString("var blocks []vm.Block\n")
	for _, b := range grid.Blocks() {
		pos := fmt.Sprintf("vm.Pos{X: %d, Y: %d}", b.Entry.Pos.X, b.Entry.Pos.Y)
		entry := fmt.Sprintf("vm.Pose{Pos: %s, Heading: %d}", pos, b.Entry.Heading)
		fmt.Fprintf(w, "blocks = append(blocks, vm.Block{Name: %+q, Entry: %s})\n", b.Name, entry)
	}
}
