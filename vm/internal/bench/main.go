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

const rounds = 5

type contender func() (fmt.Stringer, error)

// The columns of the table.
const (
	byEngine = iota
	byLua
	compiled
	byLuaJIT
	byForth
	byHand
	columns
)

func main() {
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "bench")
	if err == nil {
		err = errors.Join(report(dir), os.RemoveAll(dir))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func report(dir string) error {
	fmt.Println("| workload | steps | engine | Lua 5.4 | compiled | LuaJIT | gforth | Go | engine / Lua | compiled / LuaJIT | compiled / Go |\n|---" + strings.Repeat("|--:", 10) + "|")
	names := []string{"sum", "collatz", "fibonacci", "josephus", "nbody", "mandelbrot", "sort", "scan", "factorial"}
	product := [3]float64{1, 1, 1}
	for _, name := range names {
		steps, best, err := compare(name, filepath.Join(dir, name+".exe"))
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Printf("| %s | %d |", name, steps)
		for _, d := range best {
			fmt.Print(map[bool]string{true: fmt.Sprintf(" %d ms", d.Milliseconds())}[d > 0], " |")
		}
		for i, pair := range [][2]int{{byEngine, byLua}, {compiled, byLuaJIT}, {compiled, byHand}} {
			ratio := best[pair[0]].Seconds() / best[pair[1]].Seconds()
			fmt.Print(map[bool]string{true: fmt.Sprintf(" %.2f", ratio)}[best[pair[1]] > 0], " |")
			if best[byLua] > 0 {
				product[i] *= math.Pow(ratio, 1/float64(len(names)-1))
			}
		}
		fmt.Println()
	}
	fmt.Printf("| geometric mean, without the last | | | | | | | | %.2f | %.2f | %.2f |\n", product[0], product[1], product[2])

	var steps int64
	best, err := race([]contender{engine("fibonacci-named", &steps), engine("fibonacci", &steps)})
	if err == nil {
		fmt.Printf("\nFibonacci through K\"fib\" and Q: %d ms, %.2f× that through P P P K\n", best[0].Milliseconds(), best[0].Seconds()/best[1].Seconds())
		best, err = race([]contender{printing, command("lua5.4", "-e", "for n = 1000000, 1, -1 do io.write(n, '\\n') end")})
	}
	if err == nil {
		fmt.Printf("A million lines, as grid run prints them: %d ms, %.2f× Lua\n", best[0].Milliseconds(), best[0].Seconds()/best[1].Seconds())
	}
	return err
}

func compare(name, executable string) (steps int64, best []time.Duration, err error) {
	f, err := load(name)
	if err == nil {
		err = compile.Export(context.Background(), executable, f, compile.Target{})
	}
	if err != nil {
		return 0, nil, err
	}
	contenders := [columns]contender{byEngine: engine(name, &steps), compiled: command(executable), byHand: func() (fmt.Stringer, error) { return native[name](), nil }}
	if lua, err := workloads.ReadFile("workloads/" + name + ".lua"); err == nil {
		contenders[byLua] = command("lua5.4", "-e", "\n"+string(lua))
		contenders[byLuaJIT] = command("luajit", "-e", "\n"+strings.ReplaceAll(string(lua), "//", "/")) // it has only floats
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

func printing() (fmt.Stringer, error) {
	f, err := load("lines")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	s, err := console.Open(f, console.Options{MaxSteps: vm.Unlimited, Out: &out})
	if err == nil {
		err = s.Run(context.Background())
	}
	if err == nil {
		_, err = s.Report()
	}
	return &out, err
}

// race returns each contender's best time. They take turns, so that a busy
// moment on the machine does not fall on one alone.
func race(contenders []contender) ([]time.Duration, error) {
	best := make([]time.Duration, len(contenders))
	want := ""
	for range rounds {
		for i, run := range contenders {
			if run == nil {
				continue
			}
			runtime.GC()
			start := time.Now()
			answer, err := run()
			if took := time.Since(start); best[i] == 0 || took < best[i] {
				best[i] = took
			}
			if err != nil {
				return nil, err
			}
			if got := strings.TrimSpace(answer.String()); want == "" {
				want = got
			} else if got != want {
				return nil, fmt.Errorf("column %d answered %.40s, and the engine %.40s", i+1, got, want)
			}
		}
	}
	return best, nil
}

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

func command(name string, args ...string) contender {
	return func() (fmt.Stringer, error) {
		output, err := exec.Command(name, args...).Output()
		return bytes.NewBuffer(output), err
	}
}
