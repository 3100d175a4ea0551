package vm_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Read the paper's factorial, give it an input, and run it.
func Example() {
	file, err := gridfile.Read(strings.NewReader(`
H
Lprim
W     Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E
Lsec`))
	if err != nil {
		log.Fatal(err)
	}
	m, err := vm.New(file.Program, vm.Setup{List: []vm.Value{vm.Int(1), vm.Int(25)}, Pointers: [3]int{vm.Sec: 1}})
	if err != nil {
		log.Fatal(err)
	}
	m.Run(context.Background(), vm.Unlimited)
	fmt.Println(m.Output())
	// Output: 15511210043330985984000000 true
}

// Build a program cell by cell, and follow each step.
func ExampleMachine_Step() {
	var grid vm.Builder
	for y, mnemonic := range []string{"P6", "P7", "A*", "H"} {
		grid.Set(vm.Pos{Y: y}, vm.MustParse(mnemonic))
	}
	m, err := vm.New(vm.Program{Grid: grid.Grid()}, vm.Setup{})
	if err != nil {
		log.Fatal(err)
	}
	for effect, ok := m.Step(); ok; effect, ok = m.Step() {
		fmt.Println(effect.From.Pos, effect.Sentence())
	}
	// Output:
	// (0,0) P6 pushed 6
	// (0,1) P7 pushed 7
	// (0,2) A* took 6 and 7, pushed 42
	// (0,3) H halted the program
}
