package gridtest

// These programs have names, and are laid as the editor lays them.
const (
	// Bounce sets dx to 3, and then adds it to x.
	Bounce = `list: 7 8
T1 Nter-"x" Iter"x" Iter"dx" P3 Ster"dx" Lter"dx" Nter-"x" Lter"x" A+ Ster"x" H`

	// Fibonacci leaves fib(count). The block expects ter on the node after its own n.
	Fibonacci = `list: 10
name: 0 count
block: 0 -3 right fib
at 0 0
T1 Nter-"fib.n" Iter"fib.n" Nter+"count" Lter"count" K"fib" H
at 0 -3
Nter-"fib.n" Ster"fib.n" Lter"fib.n" P2 A< F Nter+"count" Q
at 5 -2
T1 X Lter"fib.n" E
at 5 -4
T3 X Lter"fib.n~" Lter"fib.n" P1 A- Nter+"count" K"fib" Aswap"fib.n~" Nter-"fib.n" Ster"fib.n~" ` +
		`Lter"fib.n" P2 A- Nter+"count" K"fib" A+ Nter-"fib.n" E`
)
