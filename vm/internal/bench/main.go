// Command bench times the engine and its peers on the same algorithms, checks
// that they agree on each answer, and prints a Markdown table.
package main

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/compile"
	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

//go:embed workloads
var workloads embed.FS

// rounds is how many times each contender runs. Its best time counts.
const rounds = 5

// workloadNames lists the rows of the table. The last has no Lua version, and so is left out of the means.
var workloadNames = []string{
	"sum", "collatz", "fibonacci", "josephus", "nbody", "mandelbrot", "sort", "scan", "factorial",
}

// A contender runs one workload in one way, and returns its answer.
// The answer becomes text only after the clock has stopped.
type contender func() (fmt.Stringer, error)

// The columns of times in the table.
const (
	byEngine = iota
	byLua
	byCompiler
	byLuaJIT
	byForth
	byHand
	columns
)

// ratios lists the last columns of the table, each of which divides one time by another.
var ratios = [...]struct{ ours, theirs int }{
	{byEngine, byLua},
	{byCompiler, byLuaJIT},
	{byCompiler, byHand},
}

func main() {
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		log.Fatal(err)
	}

	err = report(dir)
	if err := errors.Join(err, os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
}

// report prints every measurement. It builds executables in dir.
func report(dir string) error {
	if err := reportTable(dir); err != nil {
		return err
	}
	if err := reportNamedCalls(); err != nil {
		return err
	}
	return reportPrinting()
}

func reportTable(dir string) error {
	fmt.Print("| workload | steps | engine | Lua 5.4 | compiled | LuaJIT | gforth | Go ")
	fmt.Println("| engine / Lua | compiled / LuaJIT | compiled / Go |")
	fmt.Println("|---" + strings.Repeat("|--:", 1+columns+len(ratios)) + "|")

	means := [len(ratios)]float64{1, 1, 1}
	weight := 1 / float64(len(workloadNames)-1)
	for _, name := range workloadNames {
		steps, best, err := compare(name, filepath.Join(dir, name+".exe"))
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		printRow(name, steps, best)

		if best[byLua] == 0 {
			continue
		}
		for i, r := range ratios {
			means[i] *= math.Pow(ratio(best[r.ours], best[r.theirs]), weight)
		}
	}
	fmt.Printf("| geometric mean, without the last | | | | | | | | %.2f | %.2f | %.2f |\n",
		means[0], means[1], means[2])
	return nil
}

// printRow leaves a cell empty where there was no contender.
func printRow(name string, steps int64, best []time.Duration) {
	fmt.Printf("| %s | %d |", name, steps)
	for _, d := range best {
		if d > 0 {
			fmt.Printf(" %d ms", d.Milliseconds())
		}
		fmt.Print(" |")
	}
	for _, r := range ratios {
		if best[r.theirs] > 0 {
			fmt.Printf(" %.2f", ratio(best[r.ours], best[r.theirs]))
		}
		fmt.Print(" |")
	}
	fmt.Println()
}

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }

func reportNamedCalls() error {
	var steps int64
	best, err := race([]contender{engine("fibonacci-named", &steps), engine("fibonacci", &steps)})
	if err != nil {
		return err
	}
	fmt.Printf("\nFibonacci through K\"fib\" and Q: %d ms, %.2f× that through P P P K\n",
		best[0].Milliseconds(), ratio(best[0], best[1]))
	return nil
}

func reportPrinting() error {
	lua := command("lua5.4", "-e", "for n = 1000000, 1, -1 do io.write(n, '\\n') end")
	best, err := race([]contender{printing, lua})
	if err != nil {
		return err
	}
	fmt.Printf("A million lines, as grid run prints them: %d ms, %.2f× Lua\n",
		best[0].Milliseconds(), ratio(best[0], best[1]))
	return nil
}

// compare races every version of a workload. It returns the steps
// that the program takes, and the best time in each column.
func compare(name, executable string) (steps int64, best []time.Duration, err error) {
	f, err := load(name)
	if err != nil {
		return 0, nil, err
	}
	if err := compile.Export(context.Background(), executable, f, compile.Target{}); err != nil {
		return 0, nil, err
	}

	contenders := [columns]contender{
		byEngine:   engine(name, &steps),
		byCompiler: command(executable),
		byHand:     func() (fmt.Stringer, error) { return native[name](), nil },
	}
	if lua, err := workloads.ReadFile("workloads/" + name + ".lua"); err == nil {
		source := "\n" + string(lua) // so that a comment on the first line is not taken for an option
		contenders[byLua] = command("lua5.4", "-e", source)
		contenders[byLuaJIT] = command("luajit", "-e", strings.ReplaceAll(source, "//", "/")) // it has only floats
	}
	if forth, err := workloads.ReadFile("workloads/" + name + ".fs"); err == nil {
		contenders[byForth] = command("gforth-fast", "-e", strings.ReplaceAll(string(forth), "\n", " "))
	}

	best, err = race(contenders[:])
	return steps, best, err
}

func load(name string) (gridfile.File, error) {
	text, err := workloads.ReadFile("workloads/" + name + ".grid")
	if err != nil {
		return gridfile.File{}, err
	}
	return gridfile.Read(bytes.NewReader(text))
}

// printing is the contender that prints many lines through the console, as grid run does.
func printing() (fmt.Stringer, error) {
	f, err := load("lines")
	if err != nil {
		return nil, err
	}

	var out bytes.Buffer
	s, err := console.Open(f, console.Options{MaxSteps: vm.Unlimited, Out: &out})
	if err != nil {
		return nil, err
	}
	if err := s.Run(context.Background()); err != nil {
		return nil, err
	}
	_, err = s.Report()
	return &out, err
}

// race returns each contender's best time, or 0 for one that is nil. They take
// turns, so that a busy moment on the machine does not fall on one alone.
func race(contenders []contender) ([]time.Duration, error) {
	best := make([]time.Duration, len(contenders))
	want := ""
	for range rounds {
		for i, run := range contenders {
			if run == nil {
				continue
			}
			got, took, err := timed(run)
			if err != nil {
				return nil, err
			}

			if want == "" {
				want = got
			}
			if got != want {
				return nil, fmt.Errorf("column %d answered %.40s, and the engine %.40s", i+1, got, want)
			}
			if best[i] == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	return best, nil
}

// timed runs a contender once, after clearing away the garbage of the one before.
func timed(run contender) (answer string, took time.Duration, err error) {
	runtime.GC()
	start := time.Now()
	result, err := run()
	took = time.Since(start)
	if err != nil {
		return "", 0, err
	}
	return strings.TrimSpace(result.String()), took, nil
}

// engine returns a contender that runs a workload in this process, and stores the steps that it took.
func engine(name string, steps *int64) contender {
	return func() (fmt.Stringer, error) {
		f, err := load(name)
		if err != nil {
			return nil, err
		}
		m, err := vm.New(f.Program, f.Setup)
		if err != nil {
			return nil, err
		}
		m.Run(context.Background(), vm.Unlimited)
		*steps = m.Steps()
		output, _ := m.Output()
		return output, nil
	}
}

// command returns a contender that runs a program, whose output is the answer.
func command(name string, args ...string) contender {
	return func() (fmt.Stringer, error) {
		output, err := exec.Command(name, args...).Output()
		return bytes.NewBuffer(output), err
	}
}
