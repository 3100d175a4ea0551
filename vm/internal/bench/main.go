// Command bench times the engine and its peers on the same algorithms, checks
// that they agree on each answer, and prints a Markdown table.
package main

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"log"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

//go:embed workloads
var workloads embed.FS

const rounds = 5

type contender func() (fmt.Stringer, error)

func main() {
	log.SetFlags(0)
	fmt.Println("| workload | steps | engine | Lua 5.4 | LuaJIT | gforth | Go | ratio | target |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, w := range []struct {
		name   string
		target float64
	}{{"sum", 1}, {"collatz", 1.5}, {"fibonacci", 1.5}, {"josephus", 1.5}, {"factorial", 1.5}} {
		if err := compare(w.name, w.target); err != nil {
			log.Fatalf("%s: %v", w.name, err)
		}
	}
	var steps int64
	best, err := race([]contender{engine("fibonacci-named", &steps), engine("fibonacci", &steps)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("\nFibonacci through K\"fib\" and Q: %d ms, %.2f× that through P P P K\n", best[0].Milliseconds(), best[0].Seconds()/best[1].Seconds())
}

func compare(name string, target float64) error {
	var steps int64
	contenders := []contender{engine(name, &steps), nil, nil, nil, func() (fmt.Stringer, error) { return native[name](), nil }}
	rival, rivalName := 4, "math/big"
	if lua, err := workloads.ReadFile("workloads/" + name + ".lua"); err == nil {
		forth, err := workloads.ReadFile("workloads/" + name + ".fs")
		if err != nil {
			return err
		}
		rival, rivalName = 1, "Lua"
		contenders[1] = command("lua5.4", "-e", "\n"+string(lua))
		contenders[2] = command("luajit", "-e", "\n"+strings.ReplaceAll(string(lua), "//", "/")) // it has only floats
		contenders[3] = command("gforth-fast", "-e", strings.ReplaceAll(string(forth), "\n", " "))
	}
	best, err := race(contenders)
	if err != nil {
		return err
	}
	fmt.Printf("| %s | %d |", name, steps)
	for _, d := range best {
		if d == 0 {
			fmt.Print(" |")
		} else {
			fmt.Printf(" %d ms |", d.Milliseconds())
		}
	}
	fmt.Printf(" %.2f× %s | %.1f× |\n", best[0].Seconds()/best[rival].Seconds(), rivalName, target)
	return nil
}

// race returns each contender's best time. They take turns, so that a busy
// moment on the machine does not fall on one alone.
func race(contenders []contender) ([]time.Duration, error) {
	best, want := make([]time.Duration, len(contenders)), ""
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
		text, err := workloads.ReadFile("workloads/" + name + ".grid")
		if err != nil {
			return nil, err
		}
		f, err := gridfile.Read(bytes.NewReader(text))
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
