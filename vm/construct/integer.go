package construct

import (
	"math/big"
	"strings"
	"sync"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// maxIntegerDigits keeps an expansion to some thousands of cells.
const maxIntegerDigits = 1000

// Integer returns a short run of core instructions that pushes an integer.
// For example, 4 is P1 P1 A+ Adup A+. It refuses any other value, and more than 1,000 digits.
func Integer(v vm.Value) ([]vm.Instr, error) {
	_, digits := v.Abridged(8)
	if v.Kind() != vm.Integer || digits > maxIntegerDigits {
		return nil, phrase.New("only an integer of up to 1,000 digits can be expanded")
	}

	n, _ := new(big.Int).SetString(v.String(), 10)
	var run []vm.Instr
	for mnemonic := range strings.FieldsSeq(spell(n)) {
		run = append(run, vm.MustParse(mnemonic))
	}
	return run, nil
}

func spellSmall(n int) string { return spell(big.NewInt(int64(n))) }

// spell returns the mnemonics that push n. It looks a small number up. It writes a
// large one as a square plus a remainder, each of which has about half as many digits.
func spell(n *big.Int) string {
	if n.Sign() < 0 {
		return spell(new(big.Int).Neg(n)) + " Aneg"
	}
	if n.IsInt64() && n.Int64() < tableSize {
		return shortSpellings()[n.Int64()].mnemonics
	}

	root := new(big.Int).Sqrt(n)
	square := new(big.Int).Mul(root, root)
	remainder := new(big.Int).Sub(n, square)

	mnemonics := spell(root) + " Adup A*"
	if remainder.Sign() > 0 {
		mnemonics += " " + spell(remainder) + " A+"
	}
	return mnemonics
}

// tableSize is how many numbers, from 0 up, have their spelling in a table.
const tableSize = 1025

// A spelling is a run of instructions that pushes a number.
type spelling struct {
	mnemonics string
	cells     int // how many there are; 0 if no spelling is known yet
}

// shortSpellings returns the table. It derives the spellings of numbers from one another until none gets shorter.
var shortSpellings = sync.OnceValue(func() []spelling {
	table := make([]spelling, tableSize)
	table[0] = spelling{"P0", 1}
	table[1] = spelling{"P1", 1}

	improved := true
	// offer spells n as the number from followed by a suffix of so many cells, if that is the best yet.
	offer := func(n, from int, suffix string, suffixCells int) {
		if n >= tableSize || table[from].cells == 0 {
			return
		}
		cells := table[from].cells + suffixCells
		if table[n].cells == 0 || cells < table[n].cells {
			table[n] = spelling{table[from].mnemonics + " " + suffix, cells}
			improved = true
		}
	}

	for improved {
		improved = false
		for n := 1; n < tableSize; n++ {
			offer(n+1, n, "P1 A+", 2)
			offer(n-1, n, "P1 A-", 2)
			offer(2*n, n, "Adup A+", 2)
			offer(n*n, n, "Adup A*", 2)
			offer(3*n, n, "Adup Adup A+ A+", 4)
			offer(n*n+n, n, "Adup Adup A* A+", 4)
			offer(n*n*n, n, "Adup Adup A* A*", 4)
			for factor := 3; factor <= n && factor*n < tableSize; factor++ {
				offer(factor*n, n, table[factor].mnemonics+" A*", table[factor].cells+1)
			}
		}
	}
	return table
})
