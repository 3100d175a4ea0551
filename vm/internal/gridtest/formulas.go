package gridtest

import "github.com/grid-programs/gridstudio/vm"

// realLiteral spells an ordinary real, or now and then a value that cancels, overflows, underflows or is no real.
func (g *generator) realLiteral() string {
	if g.IntN(100) < g.faultPercent {
		return g.pick("0.0 1e+200 -1e+200 1e-200 1 0 true 9007199254740993")
	}
	return g.pick("0.5 -0.5 0.25 0.1 -0.3 1.0 -1.0 1.5 -2")
}

// formulas lays a loop over sums of products of reals.
// From the second round on, the engine runs those in forms that are specialised for reals.
func (g *generator) formulas() {
	fill := ""
	for range 3 {
		fill += "P" + g.realLiteral() + " Iprim Sprim "
	}

	at := g.lay(vm.Pose{}, fill+"Msecprim Nsec- Mtersec Nter- R")
	for range 1 + g.IntN(4) {
		at = g.lay(at, g.formula(3)+" "+g.pick("Sprim Ssec Ster Sprim Ssec Ster X B"))
	}
	g.lay(at, "P0 U")
}

// formula spells an expression on reals, nested to at most depth.
func (g *generator) formula(depth int) string {
	switch n := g.IntN(10); {
	case depth == 0 && n < 4:
		return "P" + g.realLiteral()
	case depth == 0:
		return g.pick("Lprim Lsec Lter")
	case n == 0: // one value read twice
		return join(g.formula(depth-1), "Adup", g.pick("A+ A- A*"))
	case n == 1: // and read again later
		return join(g.formula(0), g.formula(depth-1), "Adup Arot", g.pick("A+ A- A*"), "A-")
	}

	left := g.formula(g.IntN(depth))
	right := g.formula(depth - 1)
	return join(left, right, g.pick("A* A* A* A* A+ A+ A+ A- A- A- A/ A<"))
}
