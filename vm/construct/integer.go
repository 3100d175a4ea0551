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
func Integer(v vm.Value) ([]vm.Instr, error) {
	if _, digits := v.Abridged(8); v.Kind() != vm.Integer || digits > maxIntegerDigits {
		return nil, phrase.New("only an integer of up to 1,000 digits can be expanded")
	}
	n, _ := new(big.Int).SetString(v.String(), 10)
	var run []vm.Instr
	for word := range strings.FieldsSeq(spell(n)) {
		run = append(run, vm.MustParse(word))
	}
	return run, nil
}

func spellSmall(n int) string { return spell(big.NewInt(int64(n))) }

// spell writes a large number as a square and a rest, which halves its digits.
func spell(n *big.Int) string {
	if n.Sign() < 0 {
		return spell(new(big.Int).Neg(n)) + " Aneg"
	}
	if table := shortSpellings(); n.IsInt64() && n.Int64() < int64(len(table)) {
		return table[n.Int64()]
	}
	root := new(big.Int).Sqrt(n)
	square := spell(root) + " Adup A*"
	if rest := new(big.Int).Sub(n, root.Mul(root, root)); rest.Sign() > 0 {
		return square + " " + spell(rest) + " A+"
	}
	return square
}

// shortSpellings improves the spellings of small numbers from one another
// until none gets shorter.
var shortSpellings = sync.OnceValue(func() []string {
	const size = 1025
	table := make([]string, size)
	cells := make([]int, size)
	improved := false
	offer := func(n, from int, suffix string, extra int) {
		if n < size && cells[from] > 0 && (cells[n] == 0 || cells[from]+extra < cells[n]) {
			table[n] = table[from] + " " + suffix
			cells[n] = cells[from] + extra
			improved = true
		}
	}
	table[0], table[1], cells[0], cells[1] = "P0", "P1", 1, 1
	for improved = true; improved; {
		improved = false
		for n := 1; n < size; n++ {
			offer(n+1, n, "P1 A+", 2)
			offer(n-1, n, "P1 A-", 2)
			offer(2*n, n, "Adup A+", 2)
			offer(n*n, n, "Adup A*", 2)
			offer(3*n, n, "Adup Adup A+ A+", 4)
			offer(n*n+n, n, "Adup Adup A* A+", 4)
			offer(n*n*n, n, "Adup Adup A* A*", 4)
			for factor := 3; factor <= n && factor*n < size; factor++ {
				offer(factor*n, n, table[factor]+" A*", cells[factor]+1)
			}
		}
	}
	return table
})
